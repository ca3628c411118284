//! A temporary folder in which the programs run.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};
use std::{env, fs};

use tempfile::TempDir;

pub const TRICERT: &str = env!("CARGO_BIN_EXE_tricert");
pub const CHECKOUT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Sandbox(TempDir);

/// How a program ended. The status is `None` after a signal.
#[derive(Debug)]
pub struct Outcome {
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Sandbox {
    pub fn with(files: &[(&str, &str)]) -> Sandbox {
        let sandbox = Sandbox(TempDir::new().unwrap());
        files
            .iter()
            .for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) {
        fs::write(self.path(name), text).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// The names in the folder, sorted, hidden ones included.
    pub fn listing(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// A program with every stream piped, and both of ours first on its `PATH`.
    pub fn command(&self, program: &str) -> Command {
        let programs = Path::new(TRICERT).parent().unwrap();
        assert!(
            programs.join("tricert-verify").is_file(),
            "run `cargo build --release` first, as scripts/test does"
        );
        let path = format!("{}:{}", programs.display(), env::var("PATH").unwrap());
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).env("PATH", path);
        command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped());
        command
    }

    pub fn shell(&self, script: &str) -> Outcome {
        self.command("bash")
            .args(["-c", script])
            .output()
            .unwrap()
            .into()
    }

    pub fn pipe(&self, input: &str, program: &str, arguments: &[&str]) -> Outcome {
        let mut child = self.command(program).args(arguments).spawn().unwrap();
        child
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        child.wait_with_output().unwrap().into()
    }
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Outcome {
        Outcome {
            status: output.status.code(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Outcome {
    /// Standard output, after this status.
    #[track_caller]
    pub fn expect(self, status: i32) -> String {
        assert_eq!(self.status, Some(status), "{self:#?}");
        self.stdout
    }

    #[track_caller]
    pub fn expect_error(self, status: i32, message: &str) -> String {
        assert!(self.stderr.contains(message), "{self:#?}");
        self.expect(status)
    }

    #[track_caller]
    pub fn expect_json(self, status: i32) -> serde_json::Value {
        serde_json::from_str(&self.expect(status)).unwrap()
    }
}
