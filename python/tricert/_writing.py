"""SymPy objects and numbers in the syntax of system files."""

import math
import numbers
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal

import sympy
from sympy.core.function import AppliedUndef
from sympy.core.relational import Relational

from ._errors import InputError
from ._names import Expr, Names, digits

FUNCTIONS = ("sin", "cos", "tan", "cot", "sec", "csc", "exp", "sinh", "cosh", "tanh")
_LISTS = (sympy.And, sympy.Tuple, sympy.FiniteSet)


def members(items: object) -> Iterator[Expr]:
    """The strings and SymPy objects in any nest of lists."""
    if isinstance(items, bool):
        raise InputError(
            f"Python has already decided this to be {items}; write an equation as "
            "Eq(a, b), not a == b, and an inequation as Ne(a, b)"
        )
    if isinstance(items, str):
        yield items
    elif isinstance(items, sympy.Eq) and isinstance(items.lhs, sympy.MatrixBase):
        yield from members(items.lhs - items.rhs)
    elif isinstance(items, sympy.GroebnerBasis):
        yield from members(items.polys)
    elif isinstance(items, sympy.MatrixBase):
        yield from members(list(items))
    elif isinstance(items, (*_LISTS, set, frozenset)):
        unordered = getattr(items, "args", items)
        yield from members(sorted(unordered, key=sympy.default_sort_key))
    elif hasattr(items, "__iter__") and not (
        hasattr(items, "_sympy_") or isinstance(items, sympy.Basic | Mapping | bytes)
    ):
        for item in items:
            yield from members(item)
    else:
        yield expression(items)


def expression(item: Expr) -> Expr:
    """With derivatives worked out, and floats as the decimals that they print as."""
    if isinstance(item, sympy.Poly):
        if item.domain.is_FiniteField:
            raise InputError(f"characteristic {item.get_modulus()} is not supported")
        item = item.as_expr()
    elif isinstance(item, sympy.Basic):
        pass
    elif hasattr(item, "_sympy_"):
        item = item._sympy_()
    elif isinstance(item, numbers.Rational):
        item = sympy.Rational(int(item.numerator), int(item.denominator))
    elif isinstance(item, Decimal) and item.is_finite():
        item = sympy.Rational(*item.as_integer_ratio())
    elif isinstance(item, numbers.Real) and math.isfinite(item):
        item = sympy.Float(float(str(item)))
    else:
        raise InputError(f"{item!r} is no SymPy expression, string or finite number")
    pending = {d for d in item.atoms(sympy.Derivative) if not _is_simple(d)}
    for derivative in pending:
        if not derivative.expr.has(*derivative.variables):
            raise InputError(
                f"in {derivative}, nothing depends on the variable; "
                "make a function with sympy.Function"
            )
    return item.xreplace({d: d.doit() for d in pending}) if pending else item


def _is_simple(derivative: Expr) -> bool:
    function = derivative.expr
    return isinstance(function, AppliedUndef) and set(derivative.variables) == set(
        function.args
    )


def _decimal(value: Expr) -> Decimal:
    """As SymPy prints it, which for a double is 15 digits, and so hides the noise of 0.1 * 0.1."""
    return Decimal(re.sub(r"(\.\d+?)0+(?!\d)", r"\1", str(value)))


class Writer:
    def __init__(self, names: Names) -> None:
        self.names = names

    def relation(self, item: Expr) -> str:
        if isinstance(item, str):
            return item
        if isinstance(item, Relational):
            sign = "=" if item.rel_op == "==" else item.rel_op
            return f"{self.term(item.lhs)} {sign} {self.term(item.rhs)}"
        if isinstance(item, sympy.Or):
            raise InputError(f"{item} is a disjunction; solve each case by itself")
        if item in (sympy.true, sympy.false):
            return "0 = 0" if item else "1 = 0"
        return f"{self.term(item)} = 0"

    def term(self, e: Expr) -> str:
        if e.is_Symbol or isinstance(e, AppliedUndef):
            return self._name(e)
        if e.is_Rational:
            return digits(e.p) if e.q == 1 else f"{digits(e.p)}/{digits(e.q)}"
        if e.is_Float:
            return f"{_decimal(e):f}"
        if e.is_Add:
            return " + ".join(map(self.term, e.args)).replace(" + -", " - ")
        if e.is_Mul:
            coefficient, rest = e.as_coeff_Mul()
            start = {1: "", -1: "-"}.get(coefficient, f"{self.term(coefficient)}*")
            return start + "*".join(map(self._factor, sympy.Mul.make_args(rest)))
        if e.is_Pow:
            return self._power(*e.args)
        if isinstance(e, sympy.Derivative) and _is_simple(e):
            return self._name(e.expr) + "'" * int(e.derivative_count)
        if isinstance(e, sympy.CRootOf):
            powers = (f"({digits(int(c))})*_Z^{n}" for (n,), c in e.poly.terms())
            return f"CRootOf({' + '.join(powers)}, {e.index})"
        if e.is_Function and e.func.__name__ in FUNCTIONS:
            return f"{e.func.__name__}({self.term(e.args[0])})"
        constants = {sympy.I: "I", sympy.pi: "pi", sympy.E: "exp(1)"}
        if e in constants:
            return constants[e]
        raise InputError(f"{e} has no place in a polynomial; add an unknown for it")

    def _name(self, thing: Expr) -> str:
        if thing not in self.names.spellings:
            raise InputError(f"{thing} is not a symbol of the system")
        return self.names.spellings[thing]

    def _factor(self, e: Expr) -> str:
        return f"({self.term(e)})" if e.is_Add or e.is_Number else self.term(e)

    def _power(self, base: Expr, exponent: Expr) -> str:
        if exponent.is_Float:
            exponent = sympy.Rational(*_decimal(exponent).as_integer_ratio())
        if not exponent.is_Rational:
            raise InputError(f"the exponent of {base**exponent} is no rational number")
        text = self.term(base)
        if exponent == sympy.S.Half:
            return f"sqrt({text})"
        if not (base.is_Symbol or base.is_Function or base.is_Derivative):
            text = f"({text})"
        return f"{text}^{exponent}" if exponent.is_Integer else f"{text}^({exponent})"
