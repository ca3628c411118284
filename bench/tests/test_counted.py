"""What the page says of real solutions and of primes."""

import unittest

from bench.counted import PRIMES, REAL, section
from bench.results import TIMEOUT, Row


def row(name, ours, theirs, counts=("2", "2")):
    verifier = ours if ours == TIMEOUT else ours / 2
    return Row(
        name,
        ours,
        verifier=verifier,
        msolve=theirs,
        count=counts[0],
        peer_count=counts[1],
    )


class Counted(unittest.TestCase):
    def test_a_miss_counts_as_the_limit(self):
        rows = [
            row("s/quick", 0.001, 0.01),
            row("s/odd", 1.0, 3.0, ("3", "2")),
            row("s/missed", TIMEOUT, 2.0, ("", "5")),
            Row("s/infinite"),
        ]
        text = " ".join(" ".join(section(REAL, rows)).split())
        self.assertIn("of 3 systems", text)
        self.assertIn("**2** of those, with msolve's count on 1", text)
        self.assertIn("**1** of msolve's time, or 3.2 on the 2", text)
        self.assertIn("| `s/missed` | 5 | miss |", text)
        self.assertNotIn("| `s/quick`", text)

    def test_the_primes_of_a_miss_are_not_proved(self):
        rows = [
            Row(
                "s/a",
                0.1,
                verifier=0.1,
                singular=0.4,
                count="3",
                peer_count="3",
                primes=2,
            ),
            Row("s/b", TIMEOUT, singular=1.0, peer_count="4"),
        ]
        text = " ".join(" ".join(section(PRIMES, rows)).split())
        self.assertIn("**1** of those, with Singular's count on 1", text)
        self.assertIn("prove **2** of all 7 components", text)

    def test_another_count_is_an_alarm(self):
        self.assertEqual(row("s/a", 1.0, 1.0).alarms(), [])
        self.assertEqual(row("s/a", TIMEOUT, 1.0, ("", "2")).alarms(), [])
        self.assertIn("COUNT", row("s/a", 1.0, 1.0, ("3", "2")).alarms()[0])
