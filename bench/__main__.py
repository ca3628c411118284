"""Prepares, measures and reports."""

import signal
import subprocess
import sys
import tempfile
from argparse import Namespace
from pathlib import Path

from . import families, install, machine, report, terminal
from .options import parse
from .ours import Tricert
from .results import Results
from .schedule import Schedule, matches
from .timing import Stopwatch


def note_setup(options: Namespace, names: list[str], results: Results) -> None:
    """Keeps every limit that went into these results, across resumed runs."""
    limits = {"memory limit, GB": options.memory / 2**30}
    if names or options.eliminations or options.real or options.primes:
        limits["tricert's limit, s"] = options.timeout
        limits["peers' limit, s"] = options.peer_timeout
        limits["systems at once"] = options.jobs
    if names:
        limits["tricert's limit where no peer finishes, s"] = options.hard_timeout
        limits["systems at once where no peer finishes"] = options.hard_jobs
    if options.families:
        short = min(options.peer_timeout, options.family_timeout)
        limits["on the families, tricert's and msolve's limit, s"] = (
            options.family_timeout
        )
        limits["on the families, the other peers' limit, s"] = short
    known = results.setup["limits"]
    for what, value in limits.items():
        if value:
            values = {*known.get(what, "").split(", "), f"{value:g}"} - {""}
            known[what] = ", ".join(sorted(values, key=float))
    results.setup["planned"] = sorted({*results.setup["planned"], *names})
    results.setup["families"] |= options.families
    results.save_setup()


def measure(options: Namespace, results: Results, folder: Path) -> None:
    from .measure import Measurer  # needs the packages just installed

    names = [n for n in options.systems if matches(n, options.only or ["*"])]
    for pattern in options.only + options.full_timeout:
        if not any(matches(name, [pattern]) for name in options.systems):
            raise ValueError(f"no system matches {pattern}")
    install.install_programs()
    install.copy_tricert(options.bin, folder)
    stopwatch = Stopwatch(install.build_stopwatch(folder), options.memory)
    older = None
    if options.against:
        install.copy_tricert(options.against, folder / "older")
        older = Tricert.at(folder / "older", stopwatch)
    measurer = Measurer(Tricert.at(folder, stopwatch), older)

    options.results.mkdir(parents=True, exist_ok=True)
    if options.baseline:
        results.keep_baseline(options.baseline)
    results.setup["machine"] = machine.describe(folder)
    note_setup(options, names, results)
    if not options.redo and any(r.build != measurer.build for r in results.measured()):
        print("Keeping results of another build; --redo measures them again.")

    signal.signal(signal.SIGALRM, signal.default_int_handler)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    signal.setitimer(signal.ITIMER_REAL, options.stop_after or 0)
    try:
        Schedule(options, measurer, results, folder).run(names)
    except KeyboardInterrupt:
        print("Stopped early. Run again, without --redo, to measure what is missing.")
    signal.setitimer(signal.ITIMER_REAL, 0)


def write_families(last_sizes: dict[str, int], folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for family, last in last_sizes.items():
        for size in families.sizes(family, last):
            print(families.write_member(family, size, folder))


def main() -> int:
    options = parse()
    try:
        if options.write_families:
            write_families(options.families, options.write_families)
            return 0
        results = Results(options.results)
        install.install_python_packages()
        if not options.report:
            with tempfile.TemporaryDirectory(prefix="tricert-bench-") as folder:
                measure(options, results, Path(folder))
        report.write(results, options.docs)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        print(f"bench/run: {error}", file=sys.stderr)
        return 2
    named = terminal.misses(results) + terminal.slowdowns(results.measured())
    print("", report.generate(results), "", *named, sep="\n")
    print(f"Wrote {options.docs / report.PAGE}", flush=True)
    alarms = [terminal.alarm(row) for row in results.measured() if row.alarms()]
    for alarm in alarms:
        print(alarm, file=sys.stderr)
    return 1 if alarms else 0


if __name__ == "__main__":
    sys.exit(main())
