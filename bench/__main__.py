"""Prepares, measures and reports."""

import signal
import subprocess
import sys
import tempfile
from argparse import Namespace
from pathlib import Path

from . import install, machine, report
from .options import parse
from .ours import Tricert, digest
from .results import Results
from .targets import targets
from .timing import Stopwatch


def note_setup(options: Namespace, names: list[str], results: Results) -> None:
    """Keeps every limit that went into these results, across resumed runs."""
    limits = {"memory limit, GB": options.memory / 2**30, "jobs": options.jobs}
    if names:
        limits["tricert's limit, s"] = options.timeout
        limits["the same where no peer finishes, s"] = options.hard_timeout
        limits["peers' limit, s"] = options.peer_timeout
    if options.families:
        limits["limit on the families, s"] = options.family_timeout
    known = results.setup["limits"]
    for what, value in limits.items():
        if value:
            values = {*known.get(what, "").split(", "), f"{value:g}"} - {""}
            known[what] = ", ".join(sorted(values, key=float))
    results.setup["planned"] = sorted({*results.setup["planned"], *names})
    results.save_setup()


def measure(options: Namespace, results: Results, folder: Path) -> None:
    from .schedule import Schedule, matches  # needs the packages just installed

    names = [n for n in options.systems if matches(n, options.only or ["*"])]
    for pattern in options.only + options.full_timeout:
        if not any(matches(name, [pattern]) for name in options.systems):
            raise ValueError(f"no system matches {pattern}")
    install.install_programs()
    install.copy_tricert(options.bin, folder)
    build = digest(*(folder / program for program in install.PROGRAMS))
    stopwatch = Stopwatch(install.build_stopwatch(folder), options.memory)

    options.results.mkdir(parents=True, exist_ok=True)
    if options.baseline:
        results.keep_baseline(options.baseline)
    results.setup["machine"] = machine.describe(folder)
    note_setup(options, names, results)
    rows = [*results.systems.rows.values(), *results.families.rows.values()]
    if not options.redo and any(row.build != build for row in rows):
        print("Keeping results of another build; --redo measures them again.")

    signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, options.stop_after or 0)
    try:
        Schedule(options, Tricert(folder, build, stopwatch), results).run(names)
    except KeyboardInterrupt:
        print("Stopped early. Run again, without --redo, to measure what is missing.")
    signal.setitimer(signal.ITIMER_REAL, 0)


def summarise(results: Results) -> None:
    for target in targets(list(results.systems.rows.values()), results.baseline):
        if target.systems:
            verdict = "met   " if target.met else "MISSED"
            figure = target.measured.replace("*", "").replace("`", "")
            print(f"{verdict} {target.what} ({target.systems} systems): {figure}")
    if left := results.unmeasured():
        print(f"INCOMPLETE: {len(left)} systems have not been measured")


def main() -> int:
    options = parse()
    results = Results(options.results)
    try:
        install.install_python_packages()
        if not options.report:
            with tempfile.TemporaryDirectory(prefix="tricert-bench-") as folder:
                measure(options, results, Path(folder))
        report.write(results, options.docs)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        print(f"bench/run: {error}", file=sys.stderr)
        return 2
    summarise(results)
    print(f"Wrote {options.docs / report.PAGE}")
    alarms = report.alarms(results)
    for alarm in alarms:
        print(f"!!!!!! {alarm}", file=sys.stderr)
    return 1 if alarms else 0


if __name__ == "__main__":
    sys.exit(main())
