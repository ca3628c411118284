"""What a worker process does for one system. Each method returns a new row."""

from dataclasses import dataclass, replace
from pathlib import Path

from . import peers
from .counted import Question
from .eliminations import ELIMINATION_PEERS, kept_names
from .ours import Tricert
from .results import NOT_RUN, PEERS, Row, seconds

VERIFIER_ALLOWANCE = 3  # times the engine's limit


@dataclass(frozen=True)
class Measurer:
    tricert: Tricert
    older: Tricert | None

    @property
    def build(self) -> str:
        return self.tricert.build

    def peers(self, row: Row, path: Path, limits: dict[str, float]) -> Row:
        row = replace(row)
        for peer, time in peers.measure(path, limits, self.tricert.stopwatch).items():
            setattr(row, peer, time)
        return row

    def ours(self, old: Row, path: Path, limit: float, full_limit: float) -> Row:
        """Keeps only the peers' times of the old row."""
        row = Row(old.system)
        for peer in PEERS:
            setattr(row, peer, old.peer(peer))
        self.tricert.certify(row, path, limit, VERIFIER_ALLOWANCE * full_limit)
        if self.older and (taken := seconds(row.tricert)):
            # A build that needs longer than this one has shown that it is not faster.
            row.older = self.older.engine_time(path, taken)
        return row

    def two_threads(self, row: Row, path: Path) -> Row:
        return self.tricert.on_two_threads(row, path, row.limit)

    def elimination(self, old: Row, path: Path, limit: float, peer_limit: float) -> Row:
        """Keeps the peers' times of the old row, if it has been measured."""
        kept = kept_names(path)
        row = Row(old.system, singular=old.singular, blad=old.blad)
        if not old.measured:
            limits = dict.fromkeys(ELIMINATION_PEERS, peer_limit)
            times = peers.measure(path, limits, self.tricert.stopwatch, kept)
            for peer, time in times.items():
                setattr(row, peer, time)
        tricert = replace(self.tricert, command=("eliminate", "--keep", ",".join(kept)))
        tricert.certify(row, path, limit, VERIFIER_ALLOWANCE * limit)
        return row

    def counted(
        self, question: Question, old: Row, path: Path, limit: float, peer_limit: float
    ) -> Row:
        """tricert runs only where the peer finishes. Its time is kept from the old row."""
        row, time = Row(old.system, peer_count=old.peer_count), old.peer(question.peer)
        if time == NOT_RUN:
            stopwatch = self.tricert.stopwatch
            time, row.peer_count = peers.count(
                question.peer, path, stopwatch, peer_limit
            )
        setattr(row, question.peer, time)
        if seconds(time) is not None:
            tricert = replace(self.tricert, command=("decompose", question.flag))
            tricert.certify(row, path, limit, VERIFIER_ALLOWANCE * limit)
        return row
