"""The two programs. This is apart from `tricert` so that starting one imports no SymPy."""

import os
import sys


def path(program: str) -> str:
    return os.path.join(os.path.dirname(__file__), program)


def _become(program: str) -> None:
    import signal

    # Python ignores these, and the program would inherit that.
    for ignored in (signal.SIGPIPE, signal.SIGXFSZ):
        signal.signal(ignored, signal.SIG_DFL)
    os.execv(path(program), [program, *sys.argv[1:]])


def solver() -> None:
    _become("tricert")


def verifier() -> None:
    _become("tricert-verify")
