"""Writes the results into the page of benchmarks."""

import textwrap
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from .families import FAMILIES, SIZES
from .results import NOT_RUN, PEERS, TIMEOUT, Results, Row, seconds
from .targets import (
    MISS_SECONDS,
    PEER_SECONDS,
    SHORT_SECONDS,
    Figures,
    certified,
    charged,
    machine_scale,
    peer_times,
    scaled_bpas,
    targets,
)
from .text import alarm, show_size, show_time, table

BEGIN = "<!-- bench/run writes from here -->"
END = "<!-- bench/run writes up to here -->"
PAGE = "benchmarks.md"
PLOT = "benchmarks.svg"
FRICAS_TICK_SECONDS = 0.01


def sentence(lead: str, systems: Iterable[str]) -> str:
    text = f"{lead}: {', '.join(f'`{name}`' for name in systems)}."
    return textwrap.fill(text, 100, break_on_hyphens=False, break_long_words=False)


def rivals(rows: list[Row], results: Results) -> dict[str, Figures]:
    """The times of each peer that finished something, by the name to print."""
    times = {name: peer_times(rows, peer) for peer, name in PEERS.items()}
    times["BPAS (scaled)"] = scaled_bpas(rows, results.baseline)
    return {name: figures for name, figures in times.items() if figures}


def why_missed(row: Row) -> str:
    if row.tricert == TIMEOUT:
        return f"stopped at {row.limit:g} s"
    if isinstance(row.tricert, str):
        return f"engine: {row.tricert}"
    if isinstance(row.verifier, str):
        return f"verifier: {row.verifier}"
    return "over 60 s or 4 GB"


def family_rows(results: Results) -> list[Row]:
    """Each family up to its first miss; larger members are from an earlier build."""
    rows = []
    for family in FAMILIES:
        for size in SIZES:
            row = results.families.rows.get(f"{family}-{size}")
            if row:
                rows.append(row)
            if not row or row.certified is None:
                break
    return rows


def alarms(results: Results) -> list[str]:
    rows = [*results.systems.rows.values(), *family_rows(results)]
    return [alarm(row) for row in rows if row.alarms()]


def target_section(rows: list[Row], results: Results) -> list[str]:
    lines = [
        [t.what, t.goal, str(t.systems), t.measured, "met" if t.met else "**missed**"]
        if t.systems
        else [t.what, t.goal, "0", "", "not measured"]
        for t in targets(rows, results.baseline)
    ]
    count = sum(certified(row) is not None for row in rows)
    parts = [f"tricert certifies {count} of {len(rows)} systems."]
    if left := results.unmeasured():
        parts.append(sentence("**The run is incomplete.** No figure includes", left))
    parts.append(table(["what", "target", "systems", "measured", ""], lines))
    if compared := [row for row in rows if row.two_threads_digest]:
        same = sum(row.two_threads_digest == row.digest for row in compared)
        parts.append(
            f"Two threads wrote the same certificate as one on {same} of "
            f"{len(compared)} systems."
        )
    if scale := machine_scale(rows, results.baseline):
        parts.append(
            f"The peers took {scale[0]:.2f} times as long as in the baseline, over "
            f"{scale[1]} timings. BPAS's times are scaled by that."
        )
    return ["### Targets", *parts, f"![Systems solved against time]({PLOT})"]


def miss_section(rows: list[Row], results: Results) -> list[str]:
    groups = defaultdict(list)
    for row in rows:
        if certified(row) is None:
            times = [*results.baseline.get(row.system, {}).values()]
            times += map(row.peer, PEERS)
            solved = any(seconds(time) is not None for time in times)
            who = "A peer finishes these" if solved else "No peer finishes these"
            groups[f"{who} ({why_missed(row)})"].append(row.system)
    parts = [sentence(lead, names) for lead, names in sorted(groups.items())]
    return ["### Systems that tricert misses", *(parts or ["None."])]


def loss_section(rows: list[Row], results: Results) -> list[str]:
    peers = rivals(rows, results)
    losses, slight = [], []
    for row in rows:
        ours = charged(certified(row))
        faster = {
            name: times[row.system]
            for name, times in peers.items()
            if times.get(row.system, ours) < ours
            and (name != PEERS["fricas"] or ours > FRICAS_TICK_SECONDS)
        }
        if faster and ours <= SHORT_SECONDS:
            slight.append(row.system)
        elif faster:
            shown = "miss" if certified(row) is None else show_time(ours)
            ranked = sorted(faster, key=faster.__getitem__)
            others = ", ".join(f"{name} {show_time(faster[name])}" for name in ranked)
            losses.append((-ours, [f"`{row.system}`", shown, others]))
    parts = []
    if losses:
        header = ["system", "tricert, s", "faster peers, s"]
        parts.append(table(header, (line for _, line in sorted(losses))))
    if slight:
        parts.append(sentence("A peer is faster, but tricert is within 0.02 s", slight))
    return ["### Systems on which a peer is faster", *(parts or ["None."])]


def family_section(rows: list[Row]) -> list[str]:
    peers = [p for p in PEERS if any(row.peer(p) != NOT_RUN for row in rows)]
    header = ["system", "tricert, s", "memory", "certificate", "verifier, s"]
    lines = [
        [
            f"`{row.system}`",
            f"over {row.limit:g}" if row.tricert == TIMEOUT else show_time(row.tricert),
            show_size(row.memory),
            show_size(row.certificate_size),
            *(
                "" if time == NOT_RUN else show_time(time)
                for time in (row.verifier, *map(row.peer, peers))
            ),
        ]
        for row in rows
    ]
    return ["### Families", table(header + [f"{PEERS[p]}, s" for p in peers], lines)]


def setup_section(rows: list[Row], results: Results) -> list[str]:
    facts = results.setup["machine"] | results.setup["limits"]
    if (builds := len({row.build for row in rows})) > 1:
        facts["builds of tricert measured"] = builds
    lines = ([name, str(value)] for name, value in facts.items())
    return ["### Hardware, versions and limits", table(["what", "value"], lines)]


def draw(rows: list[Row], results: Results, path: Path) -> None:
    from . import plot  # needs a package that may only just have been installed

    ours = [time for row in rows if (time := certified(row)) is not None]
    curves = {"tricert": (ours, MISS_SECONDS)}
    for name, times in rivals(rows, results).items():
        curves[name] = ([t for t in times.values() if t <= PEER_SECONDS], PEER_SECONDS)
    plot.draw(curves, len(rows), path)


def splice(page: str, generated: str) -> str:
    """The page with new text between its markers, which are added if need be."""
    before, _, rest = page.partition(BEGIN)
    after = rest.partition(END)[2] or "\n"
    return f"{before}{BEGIN}\n\n{generated}\n\n{END}{after}"


def write(results: Results, folder: Path) -> None:
    rows = sorted(results.systems.rows.values(), key=lambda row: row.system)
    members = family_rows(results)
    folder.mkdir(parents=True, exist_ok=True)
    parts = [
        f"**{row.system}: {', '.join(row.alarms())}.**"
        for row in rows + members
        if row.alarms()
    ]
    if rows:
        for section in (target_section, miss_section, loss_section):
            parts += section(rows, results)
        draw(rows, results, folder / PLOT)
    if members:
        parts += family_section(members)
    parts += setup_section(rows + members, results)
    page = folder / PAGE
    old = page.read_text() if page.exists() else ""
    page.write_text(splice(old, "\n\n".join(parts)))
