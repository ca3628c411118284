"""The arithmetic behind the table of targets."""

import tempfile
import unittest
from pathlib import Path
from typing import Any

from bench import report, targets
from bench.results import REJECTED, TIMEOUT, Baseline, Row, Table, Time


def row(name: str, tricert: Time, **columns: Any) -> Row:
    return Row(f"s/{name}", tricert, **{"verifier": 0.01, **columns})


def target(words: str, rows: list[Row], baseline: Baseline | None = None) -> tuple:
    """The number of systems, the figure and the verdict of the first such target."""
    found = next(t for t in targets.targets(rows, baseline or {}) if words in t.what)
    return found.systems, found.measured.split("**")[1], found.met


class Targets(unittest.TestCase):
    def test_a_ratio_is_a_geometric_mean_over_the_window(self) -> None:
        rows = [
            row("a", 0.02, fricas=0.02),
            row("b", 0.2, fricas=5.0),
            row("short", 9.0, fricas=0.01),
            row("long", 9.0, fricas=5.1),
            row("unfinished", 9.0, fricas=TIMEOUT),
        ]
        self.assertEqual(target("FriCAS", rows), (2, "0.2", True))

    def test_every_kind_of_miss_counts_as_a_minute(self) -> None:
        for miss in (
            row("a", TIMEOUT, blad=2.0, limit=5.0),
            row("a", 0.1, blad=2.0, verifier=REJECTED),
            row("a", 0.1, blad=2.0, verifier=TIMEOUT),
            row("a", 0.1, blad=2.0, memory=5 << 30),
            row("a", 90.0, blad=2.0),
        ):
            self.assertEqual(target("against BLAD", [miss]), (1, "30", False))
            self.assertEqual(target("any peer", [miss]), (1, "0", False))

    def test_the_best_peer_is_chosen_before_the_window_applies(self) -> None:
        rows = [
            row("a", 1.0, singular=0.001, fricas=1.0),
            row("b", 1.0, singular=4.0, blad=2.0, msolve=0.1),
        ]
        self.assertEqual(target("the best", rows), (1, "0.5", True))

    def test_a_clock_that_reads_zero_has_finished(self) -> None:
        rows = [row("a", 0.3, fricas=0.0), row("b", 0.3, fricas=0.02)]
        self.assertEqual(target("under 0.02", rows), (1, "1", False))

    def test_bpas_is_scaled_by_the_other_peers(self) -> None:
        rows = [row("a", 0.1, singular=1.0, fricas=0.25, blad=0.001)]
        baseline: Baseline = {"s/a": dict.fromkeys(("singular", "fricas", "blad"), 1.0)}
        baseline["s/a"]["bpas"] = 2.0
        self.assertEqual(target("BPAS", rows, baseline), (1, "0.1", True))

    def test_the_baseline_stands_in_only_where_blad_was_not_run(self) -> None:
        rows = [row("io-a", 1.0), row("io-b", 1.0, blad=4.0), row("c", 1.0)]
        baseline: Baseline = {r.system: {"blad": TIMEOUT} for r in rows}
        self.assertEqual(target("io-", rows, baseline), (1, "1", False))

    def test_our_own_ratios_leave_out_short_runs(self) -> None:
        rows = [
            row("a", 3.0, no_certificate=1.0, verifier=6.0, two_threads=2.0),
            row("b", 0.01, no_certificate=0.01),
        ]
        self.assertEqual(target("against without", rows), (1, "3", False))
        self.assertEqual(target("verifier's time", rows), (1, "2", True))
        self.assertEqual(target("two threads", rows), (1, "1.5", True))


class Files(unittest.TestCase):
    def test_the_last_line_of_a_system_counts(self) -> None:
        last = row("a", 0.5, digest="1e10", memory=7, blad=TIMEOUT)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "systems.tsv")
            Table(path).add(row("a", TIMEOUT))
            Table(path).add(last)
            self.assertEqual(Table(path).rows, {"s/a": last})

    def test_a_report_replaces_only_the_one_before(self) -> None:
        page = "above\n" + report.splice("", "old") + "below\n"
        self.assertEqual(report.splice(page, "new"), page.replace("old", "new"))
