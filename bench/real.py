"""The section of the page on real solutions."""

from . import figures
from .figures import MISS_SECONDS, PEER_SECONDS, SHORT_SECONDS, certified
from .results import Row, seconds
from .text import paragraph, show_time, table

SHOWN_SECONDS = 0.3


def line(row: Row) -> list[str]:
    ours = ["miss", ""]
    if certified(row) is not None:
        ours = [show_time(row.tricert), show_time(row.verifier)]
    return [f"`{row.system}`", row.msolve_count, *ours, show_time(row.msolve)]


def section(measured: list[Row]) -> list[str]:
    theirs = figures.peer_times(measured, "msolve")
    rows = [row for row in measured if row.system in theirs]
    ours = {row.system: certified(row) or MISS_SECONDS for row in rows}
    done = [row for row in rows if certified(row) is not None]
    overall = figures.summarise({name: ours[name] / theirs[name] for name in ours})
    checking = figures.summarise(
        {row.system: float(row.verifier) / ours[row.system] for row in done}
    )
    if not overall or not checking:
        return []
    agreed = sum(row.real_count == row.msolve_count for row in done)
    lead = (
        f"msolve isolates the real solutions of {len(rows)} systems in {PEER_SECONDS:g} s. "
        f"`tricert decompose --real` certifies **{len(done)}** of those, with msolve's "
        f"count on {agreed}. As a geometric mean it takes **{overall.mean:.2g}** of "
        "msolve's time"
    )
    if window := figures.against(rows, theirs):
        lead += (
            f", or {window.mean:.2g} on the {window.systems} where msolve takes over "
            f"{SHORT_SECONDS:g} s"
        )
    lead += (
        f". The verifier takes {checking.mean:.2g} of the engine's time, and at most "
        f"{checking.worst:.2g} (`{checking.worst_system}`). The table has the systems on "
        f"which either solver takes over {SHOWN_SECONDS:g} s."
    )
    slow = (
        row
        for row in rows
        if max(ours[row.system], seconds(row.msolve) or 0) > SHOWN_SECONDS
    )
    header = ["system", "real solutions", "tricert, s", "verifier, s", "msolve, s"]
    return ["### Real solutions", paragraph(lead), table(header, map(line, slow))]
