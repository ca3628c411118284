"""Points with cube roots and the like, which a claim file cannot hold, as roots of one polynomial."""

import sympy

from ._errors import InputError
from ._names import Expr, digits

_DIGITS = 60
_ROOT = sympy.Dummy("root")


def _is_high(point: list[Expr]) -> bool:
    if not all(value.is_number for value in point):
        return False
    powers = sympy.Tuple(*point).atoms(sympy.Pow)
    is_nested = (
        p.exp.is_Rational and p.exp.q > 1 and (p.exp.q > 2 or not p.base.is_Rational)
        for p in powers
    )
    return any(is_nested)


def _text(polynomial: Expr, variable: str) -> str:
    terms = polynomial.terms()
    return " + ".join(
        f"({digits(c.p)}/{digits(c.q)})*{variable}^{n}" for (n,), c in terms
    )


def with_root_of(points: list[list[Expr]]) -> list[list[Expr] | None]:
    """One of each set of conjugates stands for all, as text, and the others become None.

    Which points are conjugate is found from 60 digits. The certificate states the chains."""
    found: list[list[Expr] | None] = list(points)
    waiting = {
        place: [value.evalf(_DIGITS) for value in point]
        for place, point in enumerate(points)
        if _is_high(point)
    }
    while waiting:
        first = next(iter(waiting))
        try:
            minimal, _, lists = sympy.primitive_element(
                points[first], _ROOT, ex=True, polys=True
            )
        except sympy.polys.polyerrors.NotAlgebraic as error:
            raise InputError(f"{points[first]} is no algebraic point") from error
        values = [
            sympy.Poly(coefficients or [0], _ROOT, domain="QQ")
            for coefficients in lists
        ]
        for root in minimal.nroots(n=2 * _DIGITS, maxsteps=2000):
            conjugate = [value.as_expr().subs(_ROOT, root).expand() for value in values]
            places = [
                place
                for place, near in waiting.items()
                if all(
                    abs(a - b) <= (1 + abs(a)) * 10.0 ** (10 - _DIGITS)
                    for a, b in zip(near, conjugate, strict=True)
                )
            ]
            if not places:
                raise InputError(
                    f"{points[first]} is listed without all its conjugates, which a chain over the rationals holds too"
                )
            for place in places:
                found[place] = None
                del waiting[place]
        if found[first] is not None:
            raise InputError(
                f"{points[first]} could not be matched with a root of its polynomial"
            )
        root_of = f"RootOf({_text(minimal, '_Z')})"
        found[first] = [_text(value, root_of) for value in values]
    return found
