"""Solves polynomial and ordinary differential systems, and proves its answers.

>>> import sympy, tricert
>>> x, y = sympy.symbols("x y")
>>> tricert.decompose([x**2 + y**2 - 5, x*y - 2, x > 0], [y, x]).real_solutions
2
"""

from ._calls import certify, decompose, eliminate, prove
from ._errors import Error, InputError, OutOfMemory, TimeLimit, TricertWarning
from ._parts import Case, Component, Coordinate
from ._results import Audit, Consequence, Decomposition
from ._verify import Verification, verify

__all__ = [
    "Audit",
    "Case",
    "Component",
    "Consequence",
    "Coordinate",
    "Decomposition",
    "Error",
    "InputError",
    "OutOfMemory",
    "TimeLimit",
    "TricertWarning",
    "Verification",
    "certify",
    "decompose",
    "eliminate",
    "prove",
    "verify",
]
