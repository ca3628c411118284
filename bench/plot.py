"""Draws the number of systems solved against time."""

from pathlib import Path

import matplotlib
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, NullLocator

LEAST_SECONDS = 0.001


def draw(curves: dict[str, tuple[list[float], float]], total: int, path: Path) -> None:
    """Each solver has its times, and its limit, where its curve ends."""
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for solver, (times, limit) in curves.items():
        steps = sorted(max(time, LEAST_SECONDS) for time in times)
        axes.step(
            [LEAST_SECONDS, *steps, max([limit, *steps])],
            [*range(len(steps) + 1), len(steps)],
            where="post",
            label=f"{solver}: {len(steps)}",
            linewidth=2.4 if solver == "tricert" else 1.2,
            linestyle="--" if "scaled" in solver else "-",
        )
    axes.set_xscale("log")
    axes.set_xlim(left=LEAST_SECONDS)
    axes.set_ylim(0, total * 1.02)
    axes.set_xlabel("seconds allowed for each system")
    axes.set_ylabel(f"systems solved, of {total}")
    axes.xaxis.set_major_formatter(FuncFormatter(lambda x, _: f"{x:g}"))
    axes.xaxis.set_minor_locator(NullLocator())
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right upper", frameon=False)
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "tricert"}):
        figure.savefig(path, metadata={"Date": None, "Creator": None})
