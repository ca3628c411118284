"""The build hook: compiles both programs, and puts them and their licences in the wheel."""

import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

NEEDS = (
    "building tricert needs cargo (Rust 1.88 or later), and what FLINT needs; on "
    "Debian: gcc binutils make m4 autoconf automake libtool libgmp-dev libmpfr-dev"
)


class Programs(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        build = ["cargo", "build", "--release", "--locked", "--workspace"]
        if not shutil.which("cargo") or subprocess.call(build, cwd=self.root):
            raise RuntimeError(NEEDS)
        query = ["cargo", "metadata", "--locked", "--format-version=1"]
        query.append("--filter-platform=" + host())
        workspace = json.loads(subprocess.check_output(query, cwd=self.root))
        for program in ("tricert", "tricert-verify"):
            built = os.path.join(workspace["target_directory"], "release", program)
            build_data["force_include"][built] = f"tricert_programs/{program}"
        for crate in workspace["packages"]:
            if crate["source"]:
                build_data["extra_metadata"].update(licences(crate))
        platform = sysconfig.get_platform().replace("-", "_").replace(".", "_")
        build_data.update(tag=f"py3-none-{platform}", pure_python=False)


def host() -> str:
    about = subprocess.check_output(["cargo", "-vV"], text=True)
    return about.split("host: ")[1].split()[0]


def licences(crate: dict[str, Any]) -> dict[str, str]:
    folder = Path(crate["manifest_path"]).parent
    patterns = ("LICEN[CS]E*", "COPYING*", "flint/COPYING*", "flint/AUTHORS")
    files = (file for pattern in patterns for file in folder.glob(pattern))
    return {str(file): f"licenses/{file.relative_to(folder.parent)}" for file in files}
