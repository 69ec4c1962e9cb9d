"""The text of a result file as a table."""

from __future__ import annotations

import csv
import io
import math
import re
from collections.abc import Sequence
from typing import Any

# A pandas DataFrame where pandas is installed, and otherwise a list with a dictionary for each row.
Table = Any

# These stay text even if every value looks like a number, as bus 633 does.
_NAMES = set(
    "bus from_bus to_bus phase phases branch device connection limit where message".split()
)
_COUNTS = set("period run iteration iterations on line_search pareto".split())

# The files put an apostrophe before text that a spreadsheet would run as a formula.
_GUARD = re.compile(r"^'(?=\s*[=+\-@＝＋－＠])")


def from_csv(text: str) -> Table:
    header, *rows = csv.reader(io.StringIO(text, newline=""))
    return from_columns(
        {name: _column(name, [row[i] for row in rows]) for i, name in enumerate(header)}
    )


def from_columns(columns: dict[str, list[Any]]) -> Table:
    try:
        import pandas
    except ImportError:
        return [dict(zip(columns, row)) for row in zip(*columns.values())]
    frame = pandas.DataFrame(columns)
    if "time" in frame:
        # The offset changes with daylight saving time, and a column can have only one.
        has_offsets = any(re.search(r"(Z|[+-]\d\d:\d\d)$", time) for time in columns["time"][:1])
        frame["time"] = pandas.to_datetime(frame["time"], utc=has_offsets)
    return frame


def _column(name: str, cells: Sequence[str]) -> list[Any]:
    if name not in _NAMES:
        number = int if name in _COUNTS else float
        try:
            return [number(cell) if cell else math.nan for cell in cells]
        except ValueError:
            pass
    texts = {cell: _GUARD.sub("", cell) for cell in set(cells)}
    return [texts[cell] for cell in cells]
