"""Decides what to measure, in what order and with what limits."""

import multiprocessing
import signal
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import partial
from pathlib import Path

from . import peers
from .families import FAMILIES, SIZES
from .ours import VERIFIER_ALLOWANCE, Tricert
from .results import MEMORY, NOT_RUN, PEERS, TIMEOUT, Results, Row, Table, Time, seconds
from .targets import TWO_THREADS_SECONDS
from .text import progress

Task = Callable[[], Row]


def matches(name: str, patterns: list[str]) -> bool:
    forms = (name, name.rpartition("/")[2])
    return any(fnmatchcase(form, pattern) for form in forms for pattern in patterns)


def any_finished(times: Iterable[Time]) -> bool:
    return any(seconds(time) is not None for time in times)


@dataclass(frozen=True)
class Measurer:
    """What a worker process does for one system."""

    options: Namespace
    tricert: Tricert

    def peers(
        self, name: str, path: Path, wanted: list[str], limit: float, old: Row | None
    ) -> Row:
        """A row with only the peers' times, which are the old row's if there is one."""
        row = Row(name)
        if old:
            times = {peer: old.peer(peer) for peer in PEERS}
        else:
            times = peers.measure(path, wanted, self.tricert.stopwatch, limit)
        for peer, result in times.items():
            setattr(row, peer, result)
        return row

    def system(self, name: str, baseline: dict[str, Time], old: Row | None) -> Row:
        options, path = self.options, self.options.systems[name]
        wanted = [peer for peer in PEERS if any_finished([baseline.get(peer, 0.0)])]
        row = self.peers(name, path, wanted, options.peer_timeout, old)
        solved = any_finished([*baseline.values(), *map(row.peer, PEERS)])
        full = solved or matches(name, options.full_timeout)
        limit = options.timeout if full else options.hard_timeout or options.timeout
        self.tricert.certify(row, path, limit, VERIFIER_ALLOWANCE * options.timeout)
        if seconds(row.tricert) is not None:
            self.tricert.without_certificate(row, path, options.timeout)
        elif solved:
            # Shows whether it was the certificate that cost the answer.
            self.tricert.without_certificate(
                row, path, min(limit, options.peer_timeout)
            )
        return row

    def member(self, family: str, size: int, wanted: list[str], old: Row | None) -> Row:
        name, limit = f"{family}-{size}", self.options.family_timeout
        path = self.tricert.folder / f"{name}.tri"
        path.write_text(FAMILIES[family](size))
        if old and all(old.peer(peer) == NOT_RUN for peer in PEERS):
            old = None
        row = self.peers(name, path, wanted, limit, old)
        self.tricert.certify(row, path, limit, VERIFIER_ALLOWANCE * limit)
        return row


def start_worker() -> None:
    """Only the main process hears Ctrl-C. A worker unwinds, which stops its children."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))


def perform(task: Task) -> Row:
    return task()


class Schedule:
    def __init__(self, options: Namespace, tricert: Tricert, results: Results) -> None:
        self.options, self.tricert, self.results = options, tricert, results
        self.measurer = Measurer(options, tricert)
        self.start = time.monotonic()

    def run(self, names: list[str]) -> None:
        """Systems that are likely to use up their limit come last."""
        baseline = self.results.baseline
        hard = [n for n in names if not any_finished(baseline.get(n, {}).values())]
        favoured = [n for n in hard if matches(n, self.options.full_timeout)]
        self.systems([n for n in names if n not in hard])
        self.systems(favoured)
        for family in self.options.families:
            self.family(family)
        self.systems([n for n in hard if n not in favoured])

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

    def systems(self, names: list[str]) -> None:
        options, table = self.options, self.results.systems
        baseline = self.results.baseline
        tasks: list[Task] = [
            partial(self.measurer.system, n, baseline.get(n, {}), table.rows.get(n))
            for n in names
            if options.redo or n not in table.rows
        ]
        self.record(tasks, table, options.jobs)

        # Whatever --jobs says, a run on two threads has the machine to itself.
        measure = self.tricert.on_two_threads
        tasks = [
            partial(measure, row, options.systems[row.system], options.timeout)
            for row in (table.rows[name] for name in names)
            if (row.certified or 0) > TWO_THREADS_SECONDS
            and (row.two_threads, row.build) == (NOT_RUN, self.tricert.build)
        ]
        self.record(tasks, table)

    def family(self, family: str) -> None:
        """Goes up to tricert's first miss. Each peer drops out after its own."""
        table = self.results.families
        wanted = [] if self.options.no_family_peers else list(PEERS)
        for size in SIZES:
            name = f"{family}-{size}"
            old = table.rows.get(name)
            if old is None or self.options.redo:
                task = partial(self.measurer.member, family, size, wanted, old)
                self.record([task], table)
            row = table.rows[name]
            if row.certified is None:
                return
            wanted = [
                peer
                for peer in wanted
                if row.peer(peer) not in (TIMEOUT, MEMORY, NOT_RUN)
            ]
