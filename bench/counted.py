"""The sections of the page in which tricert and a peer must arrive at one count."""

from dataclasses import dataclass

from . import figures
from .figures import MISS_SECONDS, PEER_SECONDS, SHORT_SECONDS, certified
from .results import PEERS, Row
from .text import paragraph, show_time, table

SHOWN_SECONDS = 0.3


@dataclass(frozen=True)
class Question:
    title: str
    flag: str
    peer: str
    task: str  # what the peer does to a system
    counted: str


REAL = Question(
    "Real solutions",
    "--real",
    "msolve",
    "isolates the real solutions of",
    "real solutions",
)
PRIMES = Question(
    "Prime components", "--primes", "singular", "finds the minimal primes of", "primes"
)


def line(row: Row, peer: str) -> list[str]:
    ours = ["miss", ""]
    if certified(row) is not None:
        ours = [show_time(row.tricert), show_time(row.verifier)]
    return [f"`{row.system}`", row.peer_count, *ours, show_time(row.peer(peer))]


def section(question: Question, measured: list[Row]) -> list[str]:
    theirs, peer = figures.peer_times(measured, question.peer), PEERS[question.peer]
    rows = [row for row in measured if row.system in theirs]
    ours = {row.system: certified(row) or MISS_SECONDS for row in rows}
    done = [row for row in rows if certified(row) is not None]
    overall = figures.summarise({name: ours[name] / theirs[name] for name in ours})
    checking = figures.summarise(
        {row.system: float(row.verifier) / ours[row.system] for row in done}
    )
    if not overall or not checking:
        return []
    agreed = sum(row.count == row.peer_count for row in done)
    lead = (
        f"{peer} {question.task} {len(rows)} systems in {PEER_SECONDS:g} s. "
        f"`tricert decompose {question.flag}` certifies **{len(done)}** of those, with "
        f"{peer}'s count on {agreed}. As a geometric mean it takes "
        f"**{overall.mean:.2g}** of {peer}'s time"
    )
    if window := figures.against(rows, theirs):
        lead += (
            f", or {window.mean:.2g} on the {window.systems} where {peer} takes over "
            f"{SHORT_SECONDS:g} s"
        )
    if question is PRIMES:
        lead += (
            f". The certificates prove **{sum(row.primes for row in done)}** of all "
            f"{sum(int(row.peer_count) for row in rows)} components prime"
        )
    lead += (
        f". The verifier takes {checking.mean:.2g} of the engine's time, and at most "
        f"{checking.worst:.2g} (`{checking.worst_system}`). The table has the systems on "
        f"which either solver takes over {SHOWN_SECONDS:g} s."
    )
    slow = (r for r in rows if max(ours[r.system], theirs[r.system]) > SHOWN_SECONDS)
    header = ["system", question.counted, "tricert, s", "verifier, s", f"{peer}, s"]
    lines = (line(row, question.peer) for row in slow)
    return [f"### {question.title}", paragraph(lead), table(header, lines)]
