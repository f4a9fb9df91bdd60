"""Shows that each check fails on a deliberate fault. Run with `python3 ffi/budgets/test_checks.py`."""

import unittest
from pathlib import Path

from budgets import Report, select
from emulator import painted_stack
from image import ROOT, TARGET, CheckError, link, reaches_panic, run
from stack import bounds

FAULTS = Path(__file__).resolve().with_name("faults")
ARCHIVE = ROOT / f"target/cross/{TARGET}/firmware/libfaults.a"


def setUpModule() -> None:
    manifest = FAULTS / "Cargo.toml"
    run(ROOT / "ffi/budgets/cross-cargo", "build", TARGET, "--profile", "firmware", "--manifest-path", manifest)


def bound(function: str) -> int:
    return bounds(ARCHIVE, link(ARCHIVE, [function], "fault"), [function], [])[function].total()


class Contents(unittest.TestCase):
    def test_a_panic_fails_the_link(self) -> None:
        self.assertTrue(reaches_panic(ARCHIVE, ["stw_panics"]))
        self.assertFalse(reaches_panic(ARCHIVE, ["stw_sound"]))

    def test_forbidden_code_is_named(self) -> None:
        for function, kinds in {
            "stw_sound": [],
            "stw_allocates": ["an allocator"],
            "stw_formats": ["core::fmt"],
            "stw_multiplies_floats": ["float routines"],
        }.items():
            with self.subTest(function):
                self.assertEqual(list(link(ARCHIVE, [function], "fault", allow_panic=True).forbidden()), kinds)

    def test_global_variables_are_counted(self) -> None:
        self.assertGreater(link(ARCHIVE, ["stw_allocates"], "fault").static_ram(), 0)


class Stack(unittest.TestCase):
    def test_bound_and_paint_agree_with_known_frames(self) -> None:
        painted = painted_stack(ARCHIVE, FAULTS / "deep.c")
        for function, arrays in {"stw_nests_frames": 1200, "stw_calls_through_pointer": 2000}.items():
            with self.subTest(function):
                self.assertLessEqual(arrays, painted[function])
                self.assertLessEqual(painted[function], bound(function))
                self.assertLess(bound(function), arrays + 128)

    def test_what_has_no_bound_is_refused(self) -> None:
        for function, reason in {
            "stw_recurses": "recursion",
            "stw_recurses_through_pointer": "recursion",
            "stw_realigns_stack": "not a known constant",
        }.items():
            with self.subTest(function), self.assertRaisesRegex(CheckError, reason):
                bound(function)


class Limits(unittest.TestCase):
    def test_a_figure_is_held_to_its_target_or_ceiling(self) -> None:
        for value, ceiling, fails, verdict in [
            (100, None, False, "met"),
            (101, None, True, "missed"),
            (110, 110, False, "missed"),
            (111, 110, True, "missed"),
            (100, 110, True, "met"),
        ]:
            with self.subTest(value=value, ceiling=ceiling):
                report = Report()
                report.add("figure", value, 100, ceiling)
                self.assertEqual(bool(report.failures), fails)
                self.assertIn(verdict, report.rows[0])

    def test_a_stale_name_is_refused(self) -> None:
        with self.assertRaisesRegex(CheckError, "stw_old"):
            select(["stw_new"], ["stw_new", "stw_old"])


if __name__ == "__main__":
    unittest.main()
