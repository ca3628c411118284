"""Pictures. Curves and regions come from floating point on a grid, and prove nothing."""

from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import sympy
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from ._calls import decompose
from ._errors import InputError
from ._names import Expr
from ._parts import Case, Point
from ._results import Decomposition
from ._verify import verify

Limits = tuple[float, float] | None

_GRID = 500
_LONGEST_LABEL = 60


class Canvas:
    def __init__(
        self,
        axes: Axes | None,
        symbols: Sequence[Expr],
        points: list[Point],
        limits: tuple[Limits, Limits],
    ) -> None:
        self.axes = axes or plt.subplots(layout="constrained")[1]
        self.symbols = symbols
        self.handles: list[Any] = []
        values = [[float(p[symbol]) for p in points] or [0.0] for symbol in symbols]
        spreads = [max(each) - min(each) for each in values]
        # Like scales keep circles round, unless they would squash one axis.
        widest = max(spreads) or 4
        margins = [0.6 * (own if 0 < own < widest / 20 else widest) for own in spreads]
        x, y = (
            given or (min(each) - margin, max(each) + margin)
            for each, margin, given in zip(values, margins, limits, strict=True)
        )
        self.grid = np.meshgrid(np.linspace(*x, _GRID), np.linspace(*y, _GRID))
        labels = [f"${sympy.latex(symbol)}$" for symbol in symbols]
        self.axes.set(xlim=x, ylim=y, xlabel=labels[0], ylabel=labels[1])

    def heights(self, polynomial: Expr) -> Any:
        terms = sympy.Poly(polynomial, *self.symbols).terms()
        (x, y), scale = self.grid, max(abs(c) for _, c in terms) or 1
        return sum(float(c / scale) * x**i * y**j for (i, j), c in terms)

    def curve(self, polynomial: Expr, colour: str, label: str) -> None:
        # A repeated factor does not change sign, and crossing factors blur each other.
        for factor, _ in sympy.factor_list(polynomial, *self.symbols)[1]:
            heights = self.heights(factor)
            if heights.min() < 0 < heights.max():
                self.axes.contour(*self.grid, heights, [0], colors=colour)
        self.handles.append(Line2D([], [], color=colour, label=label))

    def region(self, inside: Any, colour: str, label: str) -> None:
        self.axes.contourf(
            *self.grid, inside * 1.0, [0.5, 2], colors=colour, alpha=0.12
        )
        self.handles.append(Patch(color=colour, alpha=0.12, label=label))

    def dots(self, points: list[Point], colour: str, label: str) -> None:
        x, y = ([float(p[symbol]) for p in points] for symbol in self.symbols)
        self.handles.append(
            self.axes.scatter(x, y, color=colour, label=label, zorder=3)
        )


def plot(
    result: Decomposition, axes: Axes | None, limits: tuple[Limits, Limits]
) -> Axes:
    statement = verify(result, inspect=True, progress=False).statement
    assert statement is not None
    draw = _solutions if result.cases is None else _cases
    canvas = draw(result, statement["system"], axes, limits)
    canvas.axes.legend(
        handles=canvas.handles,
        title=None if result.cases is None else "over the complex numbers",
        loc="upper center",
        bbox_to_anchor=(0.5, -0.14),
        ncols=2,
        frameon=False,
    )
    return canvas.axes


def _label(polynomial: Expr, sign: str) -> str:
    text = sympy.latex(polynomial)
    return (
        f"${text} {sign} 0$" if len(text) <= _LONGEST_LABEL else f"$\\ldots {sign} 0$"
    )


def _solutions(
    result: Decomposition, system: Any, axes: Axes | None, limits: tuple[Limits, Limits]
) -> Canvas:
    names, symbols = result._names, sorted(result.ranking, key=str)
    if len(symbols) != 2 or system["parameters"] or system["derivation"]:
        raise InputError(
            "plot() needs two unknowns, and values for any parameters; or cases"
        )
    if result.kept is None:
        equations = names.polynomials(system["equations"])
        lines = [
            *equations,
            *(sympy.Ne(p, 0) for p in names.polynomials(system["inequations"])),
        ]
        real = (
            result
            if result.points is not None
            else decompose(lines, result.ranking, real=True)
        )
        points, is_finite = real.points or [], real.real_solutions is not None
    else:
        equations = [p for component in result.components for p in component.chain]
        if not equations or any(c.dimension != 1 for c in result.components):
            raise InputError("plot() draws a projection only if it is a curve")
        points, is_finite = (
            decompose([sympy.Mul(*equations)], symbols, real=True).points or [],
            False,
        )
    canvas = Canvas(axes, symbols, points, limits)
    for place, equation in enumerate(equations):
        canvas.curve(equation, f"C{place}", _label(equation, "="))
    bounds = [text.rsplit(" ", 2)[0] for text in system.get("inequalities", ())]
    if bounds:
        inside = np.all(
            [canvas.heights(p) >= 0 for p in names.polynomials(bounds)], axis=0
        )
        canvas.region(inside, "gray", "where the inequalities hold")
    if points and result.kept is None:
        canvas.dots(
            points, "black", "real solutions" if is_finite else "sample solutions"
        )
    return canvas


def _real_values(case: Case, symbols: list[Expr]) -> Decomposition:
    inequations = (sympy.Ne(p, 0) for p in case.nonzero)
    return decompose([*case.chain, *inequations], symbols, real=True)


def _cases(
    result: Decomposition, system: Any, axes: Axes | None, limits: tuple[Limits, Limits]
) -> Canvas:
    symbols = [result._names.object(name) for name in system["parameters"]]
    if len(symbols) != 2:
        raise InputError(
            "plot() draws the cases of two parameters; fix the others with at="
        )
    cases = [(case, _real_values(case, symbols)) for case in result.cases or ()]
    canvas = Canvas(
        axes, symbols, [p for _, real in cases for p in real.points or ()], limits
    )
    for place, (case, real) in enumerate(cases):
        colour, label = f"C{place}", f"case {place + 1}: {case._count()}"
        if real.real_dimension == 2:
            canvas.region(np.ones_like(canvas.grid[0]), colour, label)
        elif real.real_dimension == 1:
            canvas.curve(case.chain[0], colour, label)
        elif real.points:
            canvas.dots(real.points, colour, label)
    return canvas
