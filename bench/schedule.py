"""Decides what to measure, in what order and with what limits."""

import multiprocessing
import signal
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from .counted import PRIMES, REAL, Question
from .families import FAMILIES, sizes, write_member
from .figures import LONG_SECONDS
from .results import MEMORY, NOT_RUN, PEERS, TIMEOUT, Results, Row, Table, Time, seconds
from .terminal import progress

if TYPE_CHECKING:
    from .measure import Measurer  # needs the peers' packages

Task = Callable[[], Row]


def matches(name: str, patterns: list[str]) -> bool:
    forms = (name, name.rpartition("/")[2])
    return any(fnmatchcase(form, pattern) for form in forms for pattern in patterns)


def any_finished(times: Iterable[Time]) -> bool:
    return any(seconds(time) is not None for time in times)


def start_worker() -> None:
    """Only the main process hears Ctrl-C. A worker unwinds, which stops its children."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))


def perform(task: Task) -> Row:
    return task()


def is_hard(row: Row, baseline: dict[str, Time]) -> bool:
    """Whether no peer finished, here or in the baseline."""
    return not any_finished([*baseline.values(), *map(row.peer, PEERS)])


def beside_peers(
    measurer: "Measurer",
    row: Row,
    path: Path,
    baseline: dict[str, Time],
    peer_limits: dict[str, float],
    limit: float,
) -> Row:
    """The peers and then tricert, unless the system turns out to be hard."""
    row = measurer.peers(row, path, peer_limits)
    return row if is_hard(row, baseline) else measurer.ours(row, path, limit, limit)


class Schedule:
    def __init__(
        self, options: Namespace, measurer: "Measurer", results: Results, folder: Path
    ) -> None:
        """The folder takes the families' files."""
        self.options, self.measurer, self.results = options, measurer, results
        self.folder = folder
        self.start = time.monotonic()

    def run(self, names: list[str]) -> None:
        """Hard systems enter no ratio against a peer, so they go last, and together."""
        due = [n for n in names if self.options.redo or not self.row(n).measured]
        self.compared_systems(due)
        for family, last in self.options.families.items():
            self.family(family, last)
        self.eliminations()
        self.counted(REAL, self.options.real, self.results.real)
        self.counted(PRIMES, self.options.primes, self.results.primes)
        self.hard_systems([name for name in due if self.is_hard(name)])

    def row(self, name: str) -> Row:
        return self.results.systems.rows.get(name, Row(name))

    def is_hard(self, name: str) -> bool:
        return is_hard(self.row(name), self.results.baseline.get(name, {}))

    def record(self, tasks: list[Task], table: Table, jobs: int = 1) -> None:
        if not tasks:
            return
        with multiprocessing.get_context("fork").Pool(jobs, start_worker) as pool:
            for row in pool.imap_unordered(perform, tasks):
                table.add(row)
                print(
                    f"{time.monotonic() - self.start:4.0f} s", progress(row), flush=True
                )
            pool.close()
            pool.join()

    def compared_systems(self, names: list[str]) -> None:
        options, table = self.options, self.results.systems
        tasks: list[Task] = []
        for name in names:
            baseline = self.results.baseline.get(name, {})
            limits = {
                peer: options.peer_timeout
                for peer in PEERS
                if name not in table.rows and any_finished([baseline.get(peer, 0.0)])
            }
            if limits or not self.is_hard(name):
                system = (self.row(name), options.systems[name], baseline)
                tasks.append(
                    partial(
                        beside_peers, self.measurer, *system, limits, options.timeout
                    )
                )
        self.record(tasks, table, options.jobs)

    def hard_systems(self, names: list[str]) -> None:
        options = self.options
        favoured = [name for name in names if matches(name, options.full_timeout)]
        limits = dict.fromkeys(favoured, options.timeout)
        for name in names:
            limits.setdefault(name, options.hard_timeout or options.timeout)
        ours = self.measurer.ours
        tasks: list[Task] = [
            partial(ours, self.row(name), options.systems[name], limit, options.timeout)
            for name, limit in limits.items()
        ]
        self.record(tasks, self.results.systems, options.hard_jobs)

    def eliminations(self) -> None:
        options, table = self.options, self.results.eliminations
        limits = (options.timeout, options.peer_timeout)
        tasks: list[Task] = []
        for name, path in options.eliminations.items():
            row = table.rows.get(name, Row(name))
            if options.redo or not row.measured:
                tasks.append(partial(self.measurer.elimination, row, path, *limits))
        self.record(tasks, table, options.jobs)

    def counted(self, question: Question, paths: dict[str, Path], table: Table) -> None:
        """msolve is spared the systems on which it has already failed."""
        options = self.options
        limits = (options.timeout, options.peer_timeout)
        tasks: list[Task] = []
        for name, path in paths.items():
            row = table.rows.get(name, Row(name))
            known = self.results.baseline.get(name, {}).get("msolve", 0.0)
            is_hopeful = question is not REAL or any_finished([known])
            if is_hopeful and (options.redo or name not in table.rows):
                tasks.append(
                    partial(self.measurer.counted, question, row, path, *limits)
                )
        self.record(tasks, table, options.jobs)

    def family(self, family: str, last: int) -> None:
        """Goes up to tricert's first miss. Each peer drops out after its own."""
        options = self.options
        limits = {}
        if FAMILIES[family].with_peers and not options.no_family_peers:
            short = min(options.peer_timeout, options.family_timeout)
            limits = dict.fromkeys(PEERS, short) | {"msolve": options.family_timeout}
        for size in sizes(family, last):
            row = self.member(write_member(family, size, self.folder), limits)
            if row.certified is None:
                return
            limits = {
                peer: limit
                for peer, limit in limits.items()
                if row.peer(peer) not in (TIMEOUT, MEMORY, NOT_RUN)
            }

    def member(self, path: Path, peer_limits: dict[str, float]) -> Row:
        """Each stage can take minutes, so each is stored as it ends."""
        table, measurer = self.results.families, self.measurer
        limit = self.options.family_timeout

        def stage(task: Task) -> Row:
            self.record([task], table)
            return table.rows[path.stem]

        row = table.rows.get(path.stem, Row(path.stem))
        if due := {p: t for p, t in peer_limits.items() if row.peer(p) == NOT_RUN}:
            row = stage(partial(measurer.peers, row, path, due))
        if self.options.redo or not row.measured:
            row = stage(partial(measurer.ours, row, path, limit, limit))
        # Another build's certificate need not be the same.
        comparable = row.two_threads == NOT_RUN and row.build == measurer.build
        if comparable and (row.certified or 0) > LONG_SECONDS:
            row = stage(partial(measurer.two_threads, row, path))
        return row
