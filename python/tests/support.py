"""What the tests share."""

from __future__ import annotations

import json
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import tercet
from tercet import _engine


def rows(table) -> list[dict]:
    return table if isinstance(table, list) else table.to_dict("records")


def java_pid() -> int:
    return _engine._process._java.pid


class WithExample(unittest.TestCase):
    """Each class of tests has the IEEE 13 example in a folder whose name is not ASCII."""

    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="tercet é ")
        cls.addClassCleanup(scratch.cleanup)
        cls.folder = tercet.example("ieee13", scratch.name)
        cls.file = cls.folder / "day-ahead.yaml"
        cls.study = tercet.Study.read(cls.file)

    def scratch(self) -> Path:
        return Path(tempfile.mkdtemp(dir=self.folder.parent))

    def command(self, *arguments, **options) -> subprocess.CompletedProcess:
        """The command line, which is the reference for figures and messages."""
        words = [sys.executable, "-m", "tercet", *map(str, arguments)]
        return subprocess.run(words, capture_output=True, encoding="utf-8", **options)

    def summary_of(self, *arguments) -> dict:
        return json.loads(self.command(*arguments, "--json", "--out", self.scratch()).stdout)

    def village(self, **keys) -> tercet.Study:
        """A battery on a stiff feeder, so that its best schedule can be worked out by hand."""
        feeder = self.folder / "stiff.dss"
        feeder.write_text(
            "New Circuit.stiff basekv=11 bus1=sub mvasc3=1e9 mvasc1=1e9\n"
            "New Line.main bus1=sub bus2=01 r1=1e-5 x1=1e-5 r0=1e-5 x0=1e-5 c1=0 c0=0\n"
            "New Load.homes bus1=01 kv=11 kw=100 kvar=0\n"
            "Set voltagebases=[11]\nCalcvoltagebases\n"
        )
        battery = {"name": "-b", "bus": "01", "max_kw": 50, "capacity_kwh": 100}
        return tercet.Study.from_dict({"feeder": feeder, "storage": [battery], **keys})
