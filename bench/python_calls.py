"""Times the installed Python package: `python -m bench.python_calls`."""

import statistics
import time
from collections.abc import Callable

import sympy

import tricert


def seconds(call: Callable[[], object]) -> float:
    started = time.perf_counter()
    call()
    return time.perf_counter() - started


def main() -> None:
    x, y = sympy.symbols("x y")
    small = [x**2 + y**2 - 5, x * y - 2]
    times = [seconds(lambda: tricert.decompose(small, [y, x])) for _ in range(51)]
    print(f"a small call, median of 51: {1000 * statistics.median(times):.1f} ms")
    lower, factors = sympy.symbols("z:5"), sympy.symbols("w:5")
    system = [w - (z + 2) ** 9 for w, z in zip(factors, lower, strict=True)]
    system.append(y - sympy.Mul(*factors))
    started = time.perf_counter()
    (component,) = tricert.eliminate(system, keep=[y, *lower]).components
    print(f"a long answer: {time.perf_counter() - started:.2f} s")
    conversion = seconds(lambda: component.chain)
    print(f"its {len(component.chain[0].args)} terms into SymPy: {conversion:.2f} s")


if __name__ == "__main__":
    main()
