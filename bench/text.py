"""Figures and tables as text."""

from collections.abc import Iterable, Sequence

from .results import NOT_RUN, PEERS, Row, Time


def show_time(time: Time) -> str:
    return time if isinstance(time, str) else f"{time:.3g}"


def show_size(size: int) -> str:
    if size < 1 << 20:
        return f"{size / 2**10:.1f} kB" if size else ""
    return f"{size / 2**20:.1f} MB"


def table(header: Sequence[str], lines: Iterable[Sequence[str]]) -> str:
    cells = [header, ["---"] * len(header), *lines]
    return "\n".join(f"| {' | '.join(line)} |" for line in cells)


def alarm(row: Row) -> str:
    return f"{row.system}: {', '.join(row.alarms())}. {row.message}".strip()


def progress(row: Row) -> str:
    columns = ("tricert", "no_certificate", "verifier", "two_threads", *PEERS)
    times = {column: getattr(row, column) for column in columns}
    cells = [f"{c} {show_time(t)}" for c, t in times.items() if t != NOT_RUN]
    line = f"{row.system}: {', '.join(cells)}"
    return f"{line}\n!!!!!! {alarm(row)}" if row.alarms() else line
