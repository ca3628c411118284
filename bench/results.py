"""The results of a run, and their files."""

import json
from dataclasses import astuple, dataclass, fields
from pathlib import Path
from typing import Any

# Seconds, or one of the words below.
Time = float | str

NOT_RUN = "not run"
UNSUPPORTED = "-"  # a peer does not take this kind of system, or failed on it
TIMEOUT = "timeout"
MEMORY = "memory"
ERROR = "error"
REJECTED = "rejected"

PEERS = {"singular": "Singular", "fricas": "FriCAS", "blad": "BLAD", "msolve": "msolve"}


@dataclass
class Row:
    """One system. Sizes are in bytes."""

    system: str
    tricert: Time = NOT_RUN  # one thread, certificate written
    no_certificate: Time = NOT_RUN
    two_threads: Time = NOT_RUN
    verifier: Time = NOT_RUN  # seconds only if the certificate is proved
    singular: Time = NOT_RUN
    fricas: Time = NOT_RUN
    blad: Time = NOT_RUN
    msolve: Time = NOT_RUN
    limit: float = 0.0  # the seconds that tricert was allowed
    memory: int = 0
    verifier_memory: int = 0
    certificate_size: int = 0
    digest: str = ""  # of the certificate
    two_threads_digest: str = ""
    build: str = ""  # a digest of the two programs
    message: str = ""  # what a failing program said

    @property
    def certified(self) -> float | None:
        """tricert's seconds, if the verifier proved its certificate."""
        return None if seconds(self.verifier) is None else seconds(self.tricert)

    def peer(self, name: str) -> Time:
        return getattr(self, name)

    def alarms(self) -> list[str]:
        """The outcomes that are bugs rather than slowness."""
        runs = (self.tricert, self.no_certificate, self.two_threads, self.verifier)
        found = []
        if self.verifier == REJECTED:
            found.append("THE CERTIFICATE WAS REJECTED")
        if ERROR in runs:
            found.append("A PROGRAM FAILED")
        if self.two_threads_digest not in ("", self.digest):
            found.append("TWO THREADS WROTE ANOTHER CERTIFICATE")
        return found


# Each system's time in each column of a baseline file.
Baseline = dict[str, dict[str, Time]]


def seconds(time: Time | None) -> float | None:
    return None if time is None or isinstance(time, str) else float(time)


def parse_time(text: str) -> Time:
    try:
        return float(text)
    except ValueError:
        return text


def read_tsv(path: Path) -> list[dict[str, str]]:
    """The complete lines of a table, by column name; none if there is no file."""
    if not path.exists():
        return []
    lines = [line.split("\t") for line in path.read_text().splitlines()]
    return [dict(zip(lines[0], x)) for x in lines[1:] if len(x) == len(lines[0])]


def read_baseline(path: Path) -> Baseline:
    return {
        line["system"]: {
            column.removesuffix("-closure"): parse_time(text)
            for column, text in line.items()
            if column != "system"
        }
        for line in read_tsv(path)
    }


class Table:
    """Rows in a file that only grows. A system's last line is the one that counts."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.rows: dict[str, Row] = {}
        for line in read_tsv(path):
            values: list[Any] = [
                (parse_time if f.type == Time else f.type)(line[f.name])  # type: ignore[operator]
                for f in fields(Row)
            ]
            self.rows[line["system"]] = Row(*values)

    def add(self, row: Row) -> None:
        self.rows[row.system] = row
        with self.path.open("a") as file:
            if file.tell() == 0:
                file.write("\t".join(f.name for f in fields(Row)) + "\n")
            file.write("\t".join(map(str, astuple(row))) + "\n")


class Results:
    """A folder that holds all that the report needs."""

    def __init__(self, folder: Path) -> None:
        self.systems = Table(folder / "systems.tsv")
        self.families = Table(folder / "families.tsv")
        self.baseline_path = folder / "baseline.tsv"
        self.baseline = read_baseline(self.baseline_path)
        self.setup_path = folder / "setup.json"
        self.setup: dict[str, Any] = {"machine": {}, "limits": {}, "planned": []}
        if self.setup_path.exists():
            self.setup = json.loads(self.setup_path.read_text())

    def keep_baseline(self, path: Path) -> None:
        self.baseline_path.write_text(path.read_text())
        self.baseline = read_baseline(path)

    def save_setup(self) -> None:
        self.setup_path.write_text(json.dumps(self.setup, indent=1) + "\n")

    def unmeasured(self) -> list[str]:
        """The systems that a run was given and did not reach."""
        return [n for n in self.setup["planned"] if n not in self.systems.rows]
