"""Times BLAD in a fork of this process, which has SymPy and the system in memory."""

import gc
import os
import resource
import signal
import time
from pathlib import Path

import sympy
from DifferentialAlgebra import BaseFieldExtension, DifferentialRing

from .results import TIMEOUT, UNSUPPORTED, Time
from .timing import Stopwatch
from .tri import System

PREPARATION_SECONDS = 10


def decompose(system: System, limit: float) -> float:
    """The seconds of `RosenfeldGroebner`. Past the limit, SIGALRM ends the process."""
    signal.setitimer(signal.ITIMER_REAL, PREPARATION_SECONDS)
    parameters = [sympy.Symbol(name) for name in system.parameters]
    fixed = [sympy.Symbol(name) for name in system.constants] + parameters
    kind = sympy.Function if system.derivation else sympy.Symbol
    blocks = [[kind(name) for name in block] for block in system.blocks] + fixed
    attributes = ["autoreduced", "primitive", "squarefree"]
    if system.derivation:
        t = sympy.Symbol(system.derivation)
        ring = DifferentialRing(derivations=[t], blocks=blocks, parameters=fixed)
        attributes += ["differential", "coherent"]
    else:
        ring = DifferentialRing(derivations=[], blocks=blocks)
    options = {"attributes": attributes}
    if parameters:
        options["basefield"] = BaseFieldExtension(generators=parameters, ring=ring)
    nonzero = [sympy.Ne(p, 0, evaluate=False) for p in system.inequations]

    signal.setitimer(signal.ITIMER_REAL, limit)
    start = time.perf_counter()
    ring.RosenfeldGroebner(system.equations + nonzero, **options)
    return time.perf_counter() - start


def prepare_child(memory: int) -> None:
    """Sets the limits, and pays for a first call, which is slower after a fork."""
    gc.freeze()
    for number in (signal.SIGALRM, signal.SIGTERM):
        signal.signal(number, signal.SIG_DFL)
    pages = int(Path("/proc/self/statm").read_text().split()[0])
    room = pages * resource.getpagesize() + memory
    resource.setrlimit(resource.RLIMIT_AS, (room, room))
    trivial = System(blocks=[["x"]], equations=[sympy.Symbol("x") ** 2 - 2])
    decompose(trivial, PREPARATION_SECONDS)


def blad(system: System, stopwatch: Stopwatch, limit: float) -> Time:
    reader, writer = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            prepare_child(stopwatch.memory)
            os.write(writer, str(decompose(system, limit)).encode())
        finally:
            os._exit(0)
    os.close(writer)
    try:
        with os.fdopen(reader) as pipe:
            answer = pipe.read()
    finally:
        os.kill(child, signal.SIGKILL)
        _, status = os.waitpid(child, 0)
    if answer:
        return round(float(answer), 6)
    timed_out = os.waitstatus_to_exitcode(status) == -signal.SIGALRM
    return TIMEOUT if timed_out else UNSUPPORTED
