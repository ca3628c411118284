"""Runs a program under the stopwatch, and repeats short measurements."""

import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from .results import Time

MOST_RUNS = 3
REPEAT_WITHIN_SECONDS = 0.2


@dataclass(frozen=True)
class Run:
    ending: str  # exit, signal, timeout or memory
    status: int  # the exit status, or the signal
    seconds: float
    memory: int  # peak resident bytes
    output: str
    errors: str


@dataclass(frozen=True)
class Stopwatch:
    program: Path  # stopwatch.c, compiled
    memory: int  # the limit, in bytes

    def run(
        self,
        command: Sequence[str | Path],
        limit: float,
        script: str = "",
        keep_output: bool = False,
    ) -> Run:
        """Streams are files rather than pipes, so Python sleeps while the clock runs."""
        with tempfile.TemporaryDirectory(dir=self.program.parent) as folder:
            given, output, errors, report = (
                Path(folder, name) for name in ("input", "output", "errors", "report")
            )
            given.write_text(script)
            limits = [str(limit), str(self.memory)]
            with (
                given.open() as stdin,
                output.open("w") as stdout,
                errors.open("w") as stderr,
                subprocess.Popen(
                    [self.program, report, *limits, *command],
                    stdin=stdin,
                    stdout=stdout if keep_output else subprocess.DEVNULL,
                    stderr=stderr,
                    cwd=folder,
                ) as child,
            ):
                try:
                    child.wait()
                finally:
                    child.terminate()
            ending, status, seconds, memory = report.read_text().split()
            texts = (path.read_text(errors="replace") for path in (output, errors))
            return Run(ending, int(status), float(seconds), int(memory), *texts)


def best_of(measure: Callable[[], Time]) -> Time:
    """The least of a few runs if they are short. A failure in any run is the result."""
    start = time.perf_counter()
    times: list[float] = []
    for _ in range(MOST_RUNS):
        result = measure()
        if isinstance(result, str):
            return result
        times.append(result)
        if time.perf_counter() - start > REPEAT_WITHIN_SECONDS:
            break
    return min(times)
