"""Breaks a copy of the ABI in each way, to show that the check notices. Run it as `python3 -m ffi.abi.self_test`."""

import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from . import declarations
from .declarations import HOOK, ROOT

FUNCTIONS = [f.name for f in declarations.read(ROOT / "include").functions if f.name != HOOK]


class Check(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        shutil.copytree(ROOT / "include", self.folder / "include")
        self.baseline = Path(shutil.copy(ROOT / "ffi/abi/baseline.txt", self.folder))
        self.link(FUNCTIONS)

    def link(self, symbols: list[str], soname: str = "libstagewire.so.1") -> None:
        """Makes a library that has nothing but these symbols."""
        command = ["cc", "-xc", "-shared", "-nostdlib", f"-Wl,-soname,{soname}", "-o", str(self.folder / "lib.so"), "-"]
        subprocess.run(command, input="".join(f"char {name};" for name in symbols), text=True, check=True)

    def edit(self, header: str, pattern: str, replacement: str) -> None:
        path = self.folder / "include/stagewire" / header
        text, count = re.subn(pattern, replacement, path.read_text(), count=1, flags=re.S)
        self.assertEqual(count, 1, pattern)
        path.write_text(text)

    def expect(self, action: str, status: int, *messages: str) -> None:
        paths = [f"--include={self.folder}/include", f"--library={self.folder}/lib.so", f"--baseline={self.baseline}"]
        command = [sys.executable, "-m", "ffi.abi", action, *paths]
        result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
        self.assertEqual(result.returncode, status, result.stderr)
        for message in messages:
            self.assertIn(message, result.stderr)

    def test_each_break_is_named_and_cannot_be_recorded(self) -> None:
        self.edit("common.h", r"\(-4\)", "(-44)")
        self.edit("msc.h", r"#define STW_MSC_ALL_CALL ", "// ")
        self.edit("common.h", r"stw_strerror\(int32_t", "stw_strerror(int16_t")
        self.edit("common.h", r"0x100UL", "0x10UL")
        self.edit("msc.h", r"uint8_t hours;(.*?)uint8_t minutes;", r"uint8_t minutes;\1uint8_t hours;")
        self.edit("idn.h", r"  int16_t x;", "  uint16_t x;")
        self.edit("ild.h", r"STW_LAYOUT\(stw_ild_reader_t.*?\n", "")
        self.edit("ild.h", r"(struct stw_ild_reader_t {\s*)uint64_t", r"\1uint32_t")
        self.edit("common.h", r"uint32_t stw_version\(void\);", "")
        self.link([name for name in FUNCTIONS if name != "stw_version"], soname="libstagewire.so")
        before = self.baseline.read_text()
        for action in ("check", "record"):
            self.expect(
                action,
                1,
                "changed constant STW_ERR_RANGE: was -4, is -44",
                "removed constant STW_MSC_ALL_CALL",
                "changed function stw_strerror",
                "changed macro STW_MAKE_VERSION",
                "changed field stw_msc_time_t.hours: was uint8_t at 1 1 1, is uint8_t at 2 2 2",
                "changed field stw_idn_point_t.x",
                "changed size stw_ild_reader_t",
                "changed alignment stw_ild_reader_t",
                "removed function stw_version",
                "changed soname",
            )
        self.expect("start", 1, "exists")
        self.assertEqual(self.baseline.read_text(), before)

    def test_a_break_of_32_bit_targets_alone(self) -> None:
        self.edit("common.h", r"(struct stw_text_t {)", r"\1\n#if __SIZEOF_POINTER__ == 4\nchar lead;\n#endif")
        self.edit("common.h", r"#ifndef STW_LAYOUT", "#define STW_LAYOUT(...)\n#ifndef STW_LAYOUT")
        self.expect("check", 1, "changed size stw_text_t: was 8 16 8, is 12 16 12")

    def test_an_addition_passes_only_once_recorded(self) -> None:
        self.edit("common.h", r"(uint32_t stw_version\(void\);)", r"\1 void stw_later(void);\n#define STW_LATER 1")
        self.edit("msc.h", r"uint8_t reserved\[4\];", "uint8_t later; uint8_t reserved[3];")
        self.link([*FUNCTIONS, "stw_later"])
        self.expect(
            "check", 1, "added function stw_later", "added constant STW_LATER", "added field stw_msc_time_t.later"
        )
        self.expect("record", 0)
        self.expect("check", 0)

    def test_a_stray_or_missing_symbol(self) -> None:
        self.link([*FUNCTIONS[1:], "helper"])
        self.expect("check", 1, "helper lacks the prefix", f"{FUNCTIONS[0]} is declared but not exported")

    def test_a_constant_that_needs_a_wide_int(self) -> None:
        self.edit("common.h", r"(#define STW_STRICT)", r"#define STW_LATER (~0U)\n\1")
        self.expect("record", 1, "where int has 16 bits")


if __name__ == "__main__":
    unittest.main()
