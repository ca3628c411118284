"""Results as plain text, and as LaTeX for a notebook."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import sympy

from ._names import Expr, Names

#: A polynomial with more characters is described, so that printing never converts one.
_LONGEST = 2000
_MOST_LINES = 200


@dataclass
class Line:
    words: str = ""
    #: Each is a left side, a sign and a right side.
    relations: Iterable[tuple[Expr, str, Expr]] = ()
    indent: int = 0


def counted(count: int, noun: str) -> str:
    return f"{count or 'no'} {noun}{'s' * (count > 1)}"


def compared(
    names: Names, texts: Iterable[str], sign: str, indent: int
) -> Iterator[Line]:
    for text in texts:
        if len(text) > _LONGEST:
            terms = counted(text.count(" + ") + text.count(" - ") + 1, "term")
            yield Line(f"(a long polynomial of {terms}) {sign} 0", indent=indent)
        else:
            yield Line("", [(names.polynomial(text), sign, 0)], indent)


class Displayed:
    def _lines(self) -> Iterator[Line]:
        raise NotImplementedError

    def _first_lines(self) -> Iterator[Line]:
        for count, line in enumerate(self._lines()):
            if count == _MOST_LINES:
                yield Line("(and more, which the attributes hold)")
                return
            yield line

    def __repr__(self) -> str:
        def text(line: Line) -> str:
            relations = ", ".join(f"{a} {sign} {b}" for a, sign, b in line.relations)
            return "  " * line.indent + " ".join(filter(None, [line.words, relations]))

        return "\n".join(map(text, self._first_lines()))

    def _repr_latex_(self) -> str:
        signs = {"!=": r"\ne", "≈": r"\approx", ">=": r"\ge"}

        def row(line: Line) -> str:
            words = "".join(" " if c in "\\{}$%&#_^~" else c for c in line.words)
            relations = (
                f"{sympy.latex(a)} {signs.get(sign, sign)} {sympy.latex(b, full_prec=True)}"
                for a, sign, b in line.relations
            )
            start = r"\quad " * line.indent + (rf"\text{{{words} }}" if words else "")
            return start + r",\ ".join(relations)

        rows = r" \\ ".join(map(row, self._first_lines()))
        return rf"$\begin{{array}}{{l}}{rows}\end{{array}}$"
