"""Writes the results into the page of benchmarks."""

from pathlib import Path

from . import counted, eliminations, sections
from .figures import MISS_SECONDS, PEER_SECONDS, certified, rivals
from .results import Results

BEGIN = "<!-- bench/run writes from here -->"
END = "<!-- bench/run writes up to here -->"
PAGE = "benchmarks.md"
PLOT = "benchmarks.svg"


def generate(results: Results) -> str:
    rows, members = results.system_rows(), results.family_rows()
    parts = sections.warnings(results)
    if rows:
        parts += sections.coverage(rows, results.baseline)
        parts.append(f"![Systems solved against time]({PLOT})")
        parts += sections.speed(rows, results.baseline)
        parts += sections.losses(rows, results.baseline)
    if members:
        parts += sections.families(results)
    parts += sections.checking(rows, members)
    parts += eliminations.section(results.elimination_rows())
    parts += counted.section(counted.REAL, results.real.measured())
    parts += counted.section(counted.PRIMES, results.primes.measured())
    parts += sections.setup(results)
    return "\n\n".join(parts)


def draw(results: Results, path: Path) -> None:
    from . import plot  # needs a package that may only just have been installed

    rows = results.system_rows()
    ours = [time for row in rows if (time := certified(row)) is not None]
    curves = {"tricert": (ours, MISS_SECONDS)}
    for name, times in rivals(rows, results.baseline).items():
        curves[name] = ([t for t in times.values() if t <= PEER_SECONDS], PEER_SECONDS)
    plot.draw(curves, len(rows), path)


def splice(page: str, generated: str) -> str:
    """The page with new text between its markers, which are added if need be."""
    before, _, rest = page.partition(BEGIN)
    after = rest.partition(END)[2] or "\n"
    return f"{before}{BEGIN}\n\n{generated}\n\n{END}{after}"


def write(results: Results, folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    if results.system_rows():
        draw(results, folder / PLOT)
    page = folder / PAGE
    old = page.read_text() if page.exists() else ""
    page.write_text(splice(old, generate(results)))
