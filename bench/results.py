"""The results of a run, and their files."""

import json
from dataclasses import astuple, dataclass, fields
from pathlib import Path
from typing import Any

from .families import member, sizes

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
    tricert: Time = NOT_RUN  # one thread, certificate written and not checked
    older: Time = NOT_RUN  # the same, from the build given to --against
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
    count: str = ""  # of real solutions or of primes, as the verifier shows it
    peer_count: str = ""
    primes: int = 0  # the components that are proved prime

    @property
    def measured(self) -> bool:
        """False while the row holds only the peers' times."""
        return self.tricert != NOT_RUN

    @property
    def certified(self) -> float | None:
        """tricert's seconds, if the verifier proved its certificate."""
        return None if seconds(self.verifier) is None else seconds(self.tricert)

    def peer(self, name: str) -> Time:
        return getattr(self, name)

    def alarms(self) -> list[str]:
        """The outcomes that are bugs rather than slowness."""
        runs = (self.tricert, self.two_threads, self.verifier)
        found = []
        if self.verifier == REJECTED:
            found.append("THE CERTIFICATE WAS REJECTED")
        if ERROR in runs:
            found.append("A PROGRAM FAILED")
        if self.two_threads_digest not in ("", self.digest):
            found.append("TWO THREADS WROTE ANOTHER CERTIFICATE")
        if self.count not in ("", self.peer_count):
            found.append("THE COUNT IS NOT THE PEER'S")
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
            if list(line) != [f.name for f in fields(Row)]:
                raise ValueError(f"{path} has other columns; delete its folder")
            values: list[Any] = [
                (parse_time if f.type == Time else f.type)(line[f.name])  # type: ignore[operator]
                for f in fields(Row)
            ]
            self.rows[line["system"]] = Row(*values)

    def measured(self) -> list[Row]:
        return [row for _, row in sorted(self.rows.items()) if row.measured]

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
        self.eliminations = Table(folder / "eliminations.tsv")
        self.real = Table(folder / "real.tsv")
        self.primes = Table(folder / "primes.tsv")
        self.baseline_path = folder / "baseline.tsv"
        self.baseline = read_baseline(self.baseline_path)
        self.setup_path = folder / "setup.json"
        self.setup: dict[str, Any] = {
            "machine": {},
            "limits": {},
            "planned": [],
            "families": {},  # the last size of each
        }
        if self.setup_path.exists():
            self.setup |= json.loads(self.setup_path.read_text())

    def keep_baseline(self, path: Path) -> None:
        self.baseline_path.write_text(path.read_text())
        self.baseline = read_baseline(path)

    def save_setup(self) -> None:
        self.setup_path.write_text(json.dumps(self.setup, indent=1) + "\n")

    def system_rows(self) -> list[Row]:
        return self.systems.measured()

    def family(self, name: str) -> dict[int, Row]:
        """By size, up to the first miss; larger members are from an earlier build."""
        found = {}
        for size in sizes(name, self.setup["families"][name]):
            row = self.families.rows.get(member(name, size))
            if row and row.measured:
                found[size] = row
            if not row or row.certified is None:
                break
        return found

    def family_rows(self) -> list[Row]:
        return [
            r for name in self.setup["families"] for r in self.family(name).values()
        ]

    def elimination_rows(self) -> list[Row]:
        return [row for _, row in sorted(self.eliminations.rows.items())]

    def measured(self) -> list[Row]:
        others = self.elimination_rows() + self.real.measured() + self.primes.measured()
        return self.system_rows() + self.family_rows() + others

    def unmeasured(self) -> list[str]:
        """The systems that a run was given and did not reach."""
        reached = {row.system for row in self.system_rows()}
        return [name for name in self.setup["planned"] if name not in reached]

    def unfinished_families(self) -> list[str]:
        """Those that reached neither a miss nor their last size."""
        return [
            name
            for name, last in self.setup["families"].items()
            if len(rows := self.family(name)) < len(sizes(name, last))
            and all(row.certified for row in rows.values())
        ]
