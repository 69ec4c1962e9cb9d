"""What jobs give back."""

from __future__ import annotations

import html
import json
from collections.abc import Iterable
from functools import cached_property
from pathlib import PurePath
from typing import Any

from . import _engine, _tables
from ._tables import Table
from ._values import PathName, absolute


class Results:
    """The files of a result folder, each made when it is asked for."""

    def __init__(self, handle: _engine.Handle, facts: dict[str, Any]) -> None:
        self._handle = handle
        self._facts = facts

    @property
    def status(self) -> str:
        """One of converged, feasible, infeasible and failed."""
        return str(self._facts["status"])

    @property
    def warnings(self) -> list[str]:
        return list(self._facts["warnings"])

    @cached_property
    def summary(self) -> dict[str, Any]:
        """What summary.json holds."""
        return dict(json.loads(self._file("summary")))

    @property
    def tables(self) -> list[str]:
        """The names that `table` takes."""
        return [PurePath(name).stem for name in self._facts["files"] if name.endswith(".csv")]

    def table(self, name: str) -> Table:
        """A CSV file of the results, such as "voltages"."""
        return _tables.from_csv(self._file(PurePath(name).stem + ".csv"))

    def report(self) -> str:
        """The text of report.html."""
        return self._file("report")

    def write(self, folder: PathName, files: Iterable[str] = ()) -> bool:
        """Writes the result folder, or only some files, named without their endings.

        Returns False if nothing was written, because these results failed and earlier ones did not.
        """
        names = [files] if isinstance(files, str) else list(files)
        return bool(_engine.call("write", self._handle, folder=absolute(folder), files=names)[1])

    def _file(self, name: str) -> str:
        return str(_engine.call("file", self._handle, name=name)[1])

    def __str__(self) -> str:
        return str(_engine.call("text", self._handle)[1])

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self.status}; tables {', '.join(self.tables)}>"

    def _repr_html_(self) -> str:
        """A frame keeps the report's styles and scripts apart from the notebook's."""
        if "report.html" not in self._facts["files"]:
            return f"<pre>{html.escape(str(self))}</pre>"
        return (
            '<iframe title="Tercet report" style="width: 100%; height: 800px; border: 0"'
            f' srcdoc="{html.escape(self.report())}"></iframe>'
        )


class PowerFlow(Results):
    """The exact state of a feeder in each period."""

    @property
    def voltages(self) -> Table:
        return self.table("voltages")

    @property
    def branches(self) -> Table:
        return self.table("branches")

    @property
    def periods(self) -> Table:
        return self.table("periods")

    @property
    def switching(self) -> Table:
        return self.table("switching")


class Schedule(PowerFlow):
    """The answer to a study. Limits that cannot be met are a `status`, not an exception."""

    @property
    def objective(self) -> float:
        """The weighted sum of the terms."""
        return float(self._facts["objective"])

    @property
    def setpoints(self) -> Table:
        return self.table("setpoints")

    @property
    def prices(self) -> Table:
        return self.table("prices")

    @property
    def iterations(self) -> Table:
        return self.table("iterations")
