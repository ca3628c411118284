"""The command line."""

import argparse
import os
import re
from pathlib import Path

from .eliminations import kept_names
from .families import FAMILIES
from .install import PROGRAMS, ROOT
from .results import read_baseline


def size(text: str) -> int:
    found = re.fullmatch(r"(\d+)([KMG]?)B?", text.upper())
    if not found:
        raise ValueError(text)
    return int(found[1]) << {"": 0, "K": 10, "M": 20, "G": 30}[found[2]]


def positive(text: str) -> float:
    if not float(text) > 0:
        raise ValueError(text)
    return float(text)


def words(text: str) -> list[str]:
    return [word for word in text.split(",") if word]


def last_sizes(text: str) -> dict[str, int]:
    """Reads `katsura:10,linear`. A family with no size goes as far as it can."""
    found = {}
    for word in [] if text == "none" else words(text):
        name, colon, last = word.partition(":")
        if name not in FAMILIES:
            raise argparse.ArgumentTypeError(f"there is no family {name}")
        sizes = FAMILIES[name].sizes
        if colon and not (last.isdecimal() and int(last) >= sizes[0]):
            message = f"in {word}, the size must be a number, at least {sizes[0]}"
            raise argparse.ArgumentTypeError(message)
        found[name] = int(last) if colon else sizes[-1]
    return found


def parser() -> argparse.ArgumentParser:
    result = argparse.ArgumentParser(
        prog="bench/run",
        description="Times tricert beside Singular, FriCAS, BLAD and msolve. "
        "Systems that already have results are skipped, so a run resumes.",
        epilog="GLOBS is a comma-separated list of patterns for NAME or FOLDER/NAME. "
        "Exit status: 1 if a certificate was rejected, differed on two threads, or "
        "tricert or its verifier failed; 2 for bad usage; else 0.",
        allow_abbrev=False,
    )
    add = result.add_argument

    def path(flag: str, kind: str, text: str, default: Path | None = None) -> None:
        add(flag, type=Path, metavar=kind, default=default, help=text)

    def limit(flag: str, text: str, default: float | None = None) -> None:
        text += f" (default {default})" if default else ""
        add(flag, type=positive, metavar="SECONDS", default=default, help=text)

    def globs(flag: str, text: str) -> None:
        add(flag, type=words, metavar="GLOBS", action="extend", default=[], help=text)

    def switch(flag: str, text: str) -> None:
        add(flag, action="store_true", help=text)

    add("folders", nargs="*", type=Path, metavar="FOLDER", help="holds .tri files")
    path("--bin", "FOLDER", "take tricert and tricert-verify from here; do not build")
    path("--against", "FOLDER", "holds an older build: print what has become slower")
    path("--results", "FOLDER", "default bench/results", ROOT / "bench/results")
    path(
        "--docs", "FOLDER", "takes benchmarks.md and .svg (default docs)", ROOT / "docs"
    )
    path("--baseline", "FILE", "earlier times: skip each peer where it did not finish")
    limit("--timeout", "for tricert", 60)
    limit("--peer-timeout", "for each peer", 5)
    limit(
        "--hard-timeout", "for tricert, where no peer finished here or in the baseline"
    )
    globs("--full-timeout", "systems that --hard-timeout does not apply to")
    limit("--family-timeout", "for tricert and msolve on the families", 5)
    limit("--stop-after", "stop measuring this long after the build, and report")
    add("--memory", type=size, metavar="SIZE", default="4G", help="default 4G")
    add("--jobs", type=int, metavar="N", default=1, help="systems at once; noisier")
    add(
        "--hard-jobs",
        type=int,
        metavar="N",
        help="systems at once where no peer finished (default 2, or --jobs if more)",
    )
    globs("--only", "measure only these systems")
    add(
        "--families",
        type=last_sizes,
        metavar="NAME[:LAST],...",
        help=f"some of {','.join(FAMILIES)}, or none (default: all, unless --only)",
    )
    for flag, what in {
        "--eliminate": "time `tricert eliminate`",
        "--real": "compare `tricert decompose --real` with msolve",
        "--primes": "compare `tricert decompose --primes` with Singular",
    }.items():
        add(
            flag,
            nargs="+",
            type=Path,
            metavar="FILE",
            action="extend",
            default=[],
            help=f"systems on which to {what}",
        )
    switch("--no-family-peers", "run only tricert on the families")
    path("--write-families", "FOLDER", "write them as .tri files; measure nothing")
    switch("--redo", "measure tricert again, and keep the peers' times")
    switch("--report", "measure nothing; write the report from the results")
    return result


def parse(arguments: list[str] | None = None) -> argparse.Namespace:
    """The options, with `systems`, `eliminations`, `real` and `primes`: paths, by name."""
    command = parser()
    options = command.parse_args(arguments)
    if options.families is None:
        options.families = last_sizes("none" if options.only else ",".join(FAMILIES))
    if options.hard_jobs is None:
        options.hard_jobs = max(options.jobs, min(2, len(os.sched_getaffinity(0))))
    if min(options.jobs, options.hard_jobs) < 1:
        command.error("--jobs and --hard-jobs must be at least 1")
    for build in (options.bin, options.against):
        if build and not all((build / name).is_file() for name in PROGRAMS):
            command.error(f"{build} must hold {' and '.join(PROGRAMS)}")
    if options.report and not (options.results / "setup.json").exists():
        command.error(f"{options.results} holds no results")
    try:
        if options.baseline and not read_baseline(options.baseline):
            command.error(f"{options.baseline} is missing, or holds no times")
    except (KeyError, OSError, UnicodeError):
        command.error(f"{options.baseline} is not a table with a column `system`")

    options.systems = {}
    for folder in options.folders:
        paths = sorted(folder.resolve().glob("*.tri"))
        if not paths:
            command.error(f"{folder} is not a folder with .tri files")
        for path in paths:
            name = f"{path.parent.name}/{path.stem}"
            if options.systems.setdefault(name, path) != path:
                command.error(f"two systems are named {name}")
    for path in options.real + options.primes:
        if not path.is_file():
            command.error(f"{path} is no file")
    options.real, options.primes = (
        {f"{path.parent.name}/{path.stem}": path for path in map(Path.resolve, paths)}
        for paths in (options.real, options.primes)
    )
    options.eliminations = {}
    for path in map(Path.resolve, options.eliminate):
        try:
            kept_names(path)
        except (OSError, ValueError) as error:
            command.error(str(error))
        options.eliminations[f"{path.parent.name}/{path.stem}"] = path
    return options
