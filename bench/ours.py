"""Measures tricert and tricert-verify on one system."""

import hashlib
import re
import subprocess
import tempfile
from dataclasses import dataclass, replace
from pathlib import Path

from .install import PROGRAMS
from .results import ERROR, MEMORY, REJECTED, TIMEOUT, Row, Time
from .timing import Run, Stopwatch, best_of

EXIT_REJECTED = 1
EXIT_LIMIT = 3


def digest(*paths: Path) -> str:
    hashed = hashlib.sha256()
    for path in paths:
        with path.open("rb") as file:
            while block := file.read(1 << 20):
                hashed.update(block)
    return hashed.hexdigest()[:16]


def outcome(run: Run, row: Row) -> Time:
    """The run's seconds, or why it failed; a failure's last words go into the row."""
    if run.ending in (TIMEOUT, MEMORY):
        return run.ending
    if (run.ending, run.status) == ("exit", 0):
        return run.seconds
    said = " ".join((run.output[:200] + " " + run.errors[-300:]).split())
    row.message = f"{run.ending} {run.status}: {said}"
    if (run.ending, run.status) == ("exit", EXIT_LIMIT):
        return MEMORY if "memory" in said else "limit"
    return ERROR


@dataclass(frozen=True)
class Tricert:
    folder: Path  # holds the two programs, and takes temporary files
    build: str
    stopwatch: Stopwatch
    no_check: list[str]  # the flag, unless the build has none and never checks
    command: tuple[str, ...] = ("decompose",)

    @classmethod
    def at(cls, folder: Path, stopwatch: Stopwatch) -> "Tricert":
        build = digest(*(folder / program for program in PROGRAMS))
        usage = subprocess.check_output([folder / "tricert", "decompose", "--help"])
        no_check = ["--no-check"] if b"--no-check" in usage else []
        return cls(folder, build, stopwatch, no_check)

    def solve(self, system: Path, certificate: Path, threads: int, limit: float) -> Run:
        certificate.unlink(missing_ok=True)
        command: list[str | Path] = [self.folder / "tricert", *self.command, system]
        command += ["-o", certificate, *self.no_check]
        command += ["--threads", str(threads), "--format", "json"]
        command += ["--memory", str(self.stopwatch.memory)]
        return self.stopwatch.run(command, limit)

    def certify(self, row: Row, system: Path, limit: float, check_limit: float) -> None:
        """Fills in the run on one thread with a certificate, and the verifier's."""
        row.limit, row.build = limit, self.build
        with tempfile.TemporaryDirectory(dir=self.folder) as folder:
            certificate = Path(folder, "system.cert")

            def engine() -> Time:
                run = self.solve(system, certificate, 1, limit)
                row.memory = max(row.memory, run.memory)
                return outcome(run, row)

            def verifier() -> Time:
                command = [self.folder / "tricert-verify", certificate]
                run = self.stopwatch.run(command, check_limit, keep_output=True)
                row.verifier_memory = max(row.verifier_memory, run.memory)
                result = outcome(run, row)
                self.note_counts(row, run.output)
                rejected = (run.ending, run.status) == ("exit", EXIT_REJECTED)
                return REJECTED if rejected else result

            row.tricert = best_of(engine)
            if isinstance(row.tricert, str):
                return
            if certificate.exists():
                row.certificate_size = certificate.stat().st_size
                row.digest = digest(certificate)
            row.verifier = best_of(verifier)

    def note_counts(self, row: Row, verdict: str) -> None:
        if shown := re.search(r"^  real solutions: (.*)", verdict, re.MULTILINE):
            row.count = shown[1]
        if "--primes" in self.command and "\n  covering: ok" in verdict:
            components = len(re.findall(r"^  component \d", verdict, re.MULTILINE))
            lacking = re.findall(r"^  primality: not shown(.*)", verdict, re.MULTILINE)
            row.count = str(components)
            row.primes = components - len(re.findall(r"\d+", "".join(lacking)))

    def engine_time(self, system: Path, limit: float) -> Time:
        """The run on one thread with a certificate, and nothing else."""
        with tempfile.TemporaryDirectory(dir=self.folder) as folder:
            certificate = Path(folder, "system.cert")
            return best_of(
                lambda: outcome(self.solve(system, certificate, 1, limit), Row(""))
            )

    def on_two_threads(self, row: Row, system: Path, limit: float) -> Row:
        row = replace(row)
        with tempfile.TemporaryDirectory(dir=self.folder) as folder:
            certificate = Path(folder, "system.cert")
            row.two_threads = outcome(self.solve(system, certificate, 2, limit), row)
            if not isinstance(row.two_threads, str):
                row.two_threads_digest = digest(certificate)
        return row
