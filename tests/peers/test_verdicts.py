"""Seeded random systems with inequalities, whose answers Z3 has to confirm.

TRICERT_SEEDS=FIRST:LAST runs other seeds, and TRICERT_DEGREE=N other degrees.
"""

import itertools
import json
import multiprocessing
import os
import random
import subprocess
import tempfile
import unittest
from pathlib import Path

import z3

CHECKOUT = Path(__file__).parents[2]
TRICERT = CHECKOUT / os.environ.get("CARGO_TARGET_DIR", "target") / "release/tricert"
SEEDS = range(*map(int, os.environ.get("TRICERT_SEEDS", "0:120").split(":")))
DEGREE = int(os.environ.get("TRICERT_DEGREE", "2"))
# Z3 can ignore its own limits, so it runs in a process that can be killed.
Z3_SECONDS = 2
RELATIONS = {
    "=": lambda a, b: a == b,
    "!=": lambda a, b: a != b,
    "<": lambda a, b: a < b,
    "<=": lambda a, b: a <= b,
    ">": lambda a, b: a > b,
    ">=": lambda a, b: a >= b,
}


def satisfiable(formulas):
    """None if Z3 does not decide it in time."""
    verdicts = [z3.unsat, z3.sat, z3.unknown]

    def check():
        solver = z3.SolverFor("QF_NRA")
        solver.add(*formulas)
        os._exit(10 + verdicts.index(solver.check()))

    process = multiprocessing.get_context("fork").Process(target=check)
    process.start()
    process.join(Z3_SECONDS)
    process.kill()
    process.join()
    return {10: False, 11: True}.get(process.exitcode)


class Draft:
    """Random expressions, each as text and as a term of Z3's."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.names = "xyz"[: self.random.choice([1, 2, 2, 3, 3])]
        self.variables = {name: z3.Real(name) for name in self.names}
        self.divisors = []

    def polynomial(self, degree):
        monomials = [
            monomial
            for size in range(degree + 1)
            for monomial in itertools.combinations_with_replacement(self.names, size)
        ]
        chosen = self.random.sample(
            monomials, min(len(monomials), self.random.randint(2, 4))
        )
        terms = [(self.random.choice([-3, -2, -1, -1, 1, 1, 2, 3]), m) for m in chosen]
        text = " + ".join("*".join([f"({c})", *m]) for c, m in terms)
        values = [
            z3.Product(z3.RealVal(c), *(self.variables[n] for n in m)) for c, m in terms
        ]
        return f"({text})", z3.Sum(values)

    def expression(self):
        """Squares and products make the tangencies that dense polynomials rarely have."""
        (a, p), (b, q) = self.polynomial(DEGREE), self.polynomial(1)
        shape = self.random.randrange(10)
        if shape == 0:
            return f"{a}^2 + {b}^2", p * p + q * q
        if shape == 1:
            return f"{a}*{b}", p * q
        if shape == 2:
            return f"{b}^2*{a}", q * q * p
        if shape == 3:
            self.divisors.append(q != 0)
            return f"{a}/{b}", p / q
        return (b, q) if shape == 4 else (a, p)

    def relation(self, signs):
        (text, term), sign = self.expression(), self.random.choice(signs)
        right = self.random.choice([0, 0, 0, 1, -2])
        return f"{text} {sign} {right}", RELATIONS[sign](term, right)

    def system(self):
        equations = self.random.randint(0, len(self.names))
        signs = [["="]] * equations + [
            ["<", "<=", ">", ">=", ">=", "!="]
        ] * self.random.randint(1, 4)
        lines, formulas = zip(*map(self.relation, signs), strict=True)
        header = "variables: " + " > ".join(
            self.random.sample(self.names, len(self.names))
        )
        return "\n".join([header, *lines]), z3.And(*formulas, *self.divisors)

    def inside(self, point):
        sides = ((self.variables[name], side) for name, side in point.items())
        return z3.And(
            *(
                z3.And(z3.RealVal(s["low"]) <= x, x <= z3.RealVal(s["high"]))
                for x, s in sides
            )
        )


class Verdicts(unittest.TestCase):
    def setUp(self):
        self.asked = self.confirmed = 0

    def tricert(self, text, *arguments):
        with tempfile.TemporaryDirectory() as folder:
            command = [
                TRICERT,
                *arguments,
                "-",
                "--real",
                "--format",
                "json",
                "--timeout",
                "60",
            ]
            run = subprocess.run(
                command,
                input=text,
                cwd=folder,
                capture_output=True,
                text=True,
                check=False,
            )
        self.assertIn(run.returncode, (0, 1), f"{text}\n{run.stderr}")
        self.assertTrue(run.stdout, f"{text}\n{run.stderr}")
        answer = json.loads(run.stdout)
        self.assertTrue(answer["checked"], text)
        return answer

    def expect(self, is_satisfiable, *formulas):
        verdict = satisfiable(formulas)
        self.asked += 1
        if verdict is not None:
            self.confirmed += 1
            self.assertEqual(verdict, is_satisfiable, formulas)

    def test_solutions(self):
        dimensions = set()
        for seed in SEEDS:
            with self.subTest(seed=seed):
                draft = Draft(seed)
                text, formula = draft.system()
                answer = self.tricert(text, "decompose")
                boxes = [draft.inside(point) for point in answer["points"]]
                dimensions.add(answer["real_dimension"])
                for box in boxes:
                    self.expect(True, formula, box)
                has_others = answer["real_solutions"] is None
                # An infinite set may be a short arc, but not one that fits into these boxes.
                self.expect(has_others, formula, *map(z3.Not, boxes))
        self.assertEqual(dimensions, {-1, 0, 1, 2, 3})
        self.assertGreater(self.confirmed, 0.9 * self.asked)

    def test_goals(self):
        verdicts = set()
        for seed in SEEDS:
            with self.subTest(seed=seed):
                draft = Draft(f"goal {seed}")
                text, formula = draft.system()
                goal, wanted = draft.relation(list(RELATIONS))
                answer = self.tricert(text, "prove", "--goal", goal)
                verdicts.add(answer["verdict"])
                denied = [formula, *draft.divisors, z3.Not(wanted)]
                if answer["verdict"] == "true":
                    self.expect(False, *denied)
                else:
                    self.expect(True, *denied, draft.inside(answer["counterexample"]))
        self.assertEqual(verdicts, {"true", "false"})
        self.assertGreater(self.confirmed, 0.9 * self.asked)
