"""Times the other solvers on one system."""

import re
import signal
import sys
import tempfile
from functools import partial
from pathlib import Path

from . import tri
from .blad import blad
from .install import msolve_program
from .results import MEMORY, TIMEOUT, UNSUPPORTED, Time
from .timing import Run, Stopwatch, best_of

CONVERSION_SECONDS = 10
# Allowed on top of the limit, since a peer's own clock starts later than ours.
SINGULAR_START_SECONDS = 0.3
FRICAS_START_SECONDS = 1.5

SINGULAR_SCRIPT = """\
LIB "triang.lib"; system("--ticks-per-sec", 1000000); option(redSB);
ring R = 0, ({unknowns}), dp;
ideal I = {equations};
int t = rtimer; ideal G = std(I); if (dim(G) != 0) {{quit;}}
ring S = 0, ({unknowns}), lp; ideal J = fglm(R, G); list L = triangMH(J);
"MICROSECONDS", rtimer - t; quit;
"""

ELIMINATION_SCRIPT = """\
system("--ticks-per-sec", 1000000);
ring R = {field}, ({unknowns}), dp;
ideal I = {equations};
int t = rtimer; ideal J = eliminate(I, {product});
"MICROSECONDS", rtimer - t; quit;
"""

# With no solution, the list holds the unit ideal.
PRIMES_SCRIPT = """\
LIB "primdec.lib"; system("--ticks-per-sec", 1000000);
ring R = 0, ({unknowns}), dp;
ideal I = {equations};
int t = rtimer; list L = minAssGTZ(I); t = rtimer - t;
int n = size(L); if (n == 1) {{if (dim(std(L[1])) < 0) {{n = 0;}}}}
"MICROSECONDS", t, n; quit;
"""

# The first `zeroSetSplit` loads the library's code before the clock starts.
FRICAS_SCRIPT = """\
)set message type off
)set message prompt none
ls:List Symbol:=[{unknowns}];
V:=OVAR(ls);
P:=NSMP(Integer,V);
T:=REGSET(Integer,INDE V,V,P);
G:List POLY INT:=[{equations}];
F:List P:=[retract(g)$P for g in G];
zeroSetSplit([x0::P],true)$T;
)set message time on
L:=zeroSetSplit(F,true)$T;
)set message time off
output(concat("COUNT ",string(#L)))
)quit
"""


def failure(run: Run) -> str:
    return run.ending if run.ending in (TIMEOUT, MEMORY) else UNSUPPORTED


def run_singular(script: str, stopwatch: Stopwatch, limit: float) -> tuple[Time, str]:
    """Its own time, and any number that it prints after that."""
    limit += SINGULAR_START_SECONDS
    run = stopwatch.run(["Singular", "-q"], limit, script, keep_output=True)
    found = re.search(r"MICROSECONDS (\d+) ?(\d*)", run.output)
    if not found or "? " in run.output + run.errors:
        return failure(run), ""
    return int(found[1]) / 1e6, found[2]


def singular(system: tri.System, stopwatch: Stopwatch, limit: float) -> Time:
    unknowns, equations = system.renamed
    script = SINGULAR_SCRIPT.format(unknowns=unknowns, equations=equations)
    if system.eliminated:
        script = ELIMINATION_SCRIPT.format(
            field=f"({','.join(['0', *system.renamed_parameters])})",
            unknowns=unknowns,
            equations=equations,
            product="*".join(unknowns.split(",")[: system.eliminated]),
        )
    return run_singular(script, stopwatch, limit)[0]


def fricas(system: tri.System, stopwatch: Stopwatch, limit: float) -> Time:
    unknowns, equations = system.renamed
    equations = equations.replace("\n", "")
    script = FRICAS_SCRIPT.format(unknowns=unknowns, equations=equations)
    limit += FRICAS_START_SECONDS
    run = stopwatch.run(["fricas", "-nosman"], limit, script, keep_output=True)
    found = re.search(r"Time:.*?([\d.]+)\s+sec.*COUNT \d+", run.output, re.DOTALL)
    return float(found[1]) if found else failure(run)


def run_msolve(
    system: tri.System, stopwatch: Stopwatch, limit: float, parametrisation: str
) -> tuple[Time, str]:
    """Its time, and its answer if the solutions are finitely many."""
    unknowns, equations = system.renamed
    with tempfile.NamedTemporaryFile("w", dir=stopwatch.program.parent) as file:
        print(unknowns, 0, equations, sep="\n", file=file, flush=True)
        command = [str(msolve_program()), "-P", parametrisation, "-f", file.name]
        run = stopwatch.run(command, limit, keep_output=True)
    finite = re.search(r"^\[0, .*", run.output, re.MULTILINE | re.DOTALL)
    if finite and run.ending == "exit":
        return run.seconds, finite[0]
    return failure(run), ""


def msolve(system: tri.System, stopwatch: Stopwatch, limit: float) -> Time:
    return run_msolve(system, stopwatch, limit, "2")[0]


def msolve_real(
    system: tri.System, stopwatch: Stopwatch, limit: float
) -> tuple[Time, str]:
    """The time to find a box for each real solution, and their number."""
    time, answer = run_msolve(system, stopwatch, limit, "0")
    sides = len(re.findall(r"\[[^][]+,[^][]+\]", answer))
    return time, str(sides // len(system.renamed[0].split(","))) if answer else ""


def singular_primes(
    system: tri.System, stopwatch: Stopwatch, limit: float
) -> tuple[Time, str]:
    """The time to find the minimal primes, and their number."""
    unknowns, equations = system.renamed
    script = PRIMES_SCRIPT.format(unknowns=unknowns, equations=equations)
    return run_singular(script, stopwatch, limit)


def count(
    peer: str, path: Path, stopwatch: Stopwatch, limit: float
) -> tuple[Time, str]:
    """msolve's real solutions, or Singular's primes."""
    system, number = convert(path), ""
    if system is None or not system.is_plain:
        return UNSUPPORTED, ""
    counter = {"msolve": msolve_real, "singular": singular_primes}[peer]

    def once() -> Time:
        nonlocal number
        time, number = counter(system, stopwatch, limit)
        return time

    time = best_of(once)
    return TIMEOUT if not isinstance(time, str) and time > limit else time, number


SOLVERS = {"singular": singular, "fricas": fricas, "blad": blad, "msolve": msolve}


def convert(path: Path) -> tri.System | None:
    """The system, unless SymPy cannot read it in time."""

    def give_up(*_: object) -> None:
        raise TimeoutError(f"not converted in {CONVERSION_SECONDS} s")

    signal.signal(signal.SIGALRM, give_up)
    signal.alarm(CONVERSION_SECONDS)
    try:
        return tri.read(path)
    except Exception as error:  # noqa: BLE001 (SymPy raises all kinds)
        print(f"{path.name}: the peers are left out: {error}", file=sys.stderr)
        return None
    finally:
        signal.alarm(0)


def takes(peer: str, system: tri.System) -> bool:
    if peer == "singular" and system.eliminated:
        return not (system.derivation or system.inequations)
    return system.is_plain or peer == "blad"


def measure(
    path: Path,
    limits: dict[str, float],
    stopwatch: Stopwatch,
    kept: list[str] | None = None,
) -> dict[str, Time]:
    """The times of the peers that have a limit; none if the conversion fails."""
    system = convert(path) if limits else None
    if system is None:
        return {}
    if kept:
        system = system.keeping(kept)
    times: dict[str, Time] = {}
    for peer, limit in limits.items():
        time: Time = UNSUPPORTED
        if takes(peer, system):
            time = best_of(partial(SOLVERS[peer], system, stopwatch, limit))
        times[peer] = TIMEOUT if not isinstance(time, str) and time > limit else time
    return times
