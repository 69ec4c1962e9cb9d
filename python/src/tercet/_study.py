"""Feeders and studies."""

from __future__ import annotations

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from . import _engine, _tables
from ._input import Input
from ._redispatch import Redispatch
from ._results import PowerFlow, Results, Schedule
from ._sweep import Sweep
from ._tables import Table
from ._values import PathName, ScratchFile, absolute, file_name, plain


def example(name: str, folder: PathName = ".") -> Path:
    """Writes a shipped example, such as "ieee13", inside a folder, and returns its own folder."""
    return Path(_engine.call("example", name=name, folder=absolute(folder))[1])


class Feeder(Input):
    """An OpenDSS script or a MATPOWER case."""

    @classmethod
    def read(cls, path: PathName) -> Feeder:
        return cls(("read_feeder", {"file": absolute(path)}))

    @property
    def buses(self) -> list[str]:
        return list(self._facts["buses"])

    def power_flow(self) -> PowerFlow:
        return PowerFlow(*self._job("power_flow", {}))

    def __repr__(self) -> str:
        return f"<Feeder of {len(self.buses)} buses>"


class Study(Input):
    """What to schedule on a feeder. It never changes: `edit` and `set` return another study."""

    @classmethod
    def read(cls, path: PathName) -> Study:
        """Reads a YAML or JSON study."""
        return cls(("read_study", {"file": absolute(path)}))

    @classmethod
    def from_dict(cls, keys: Mapping[str, Any], folder: PathName = ".") -> Study:
        """Takes the keys of a study file, as if that file were in the folder."""
        return cls(("make_study", {"keys": plain(keys), "folder": absolute(folder)}))

    def edit(self, **changes: Any) -> Study:
        """Lays keys over this study, as a file that extends it would."""
        return Study(("edit", {"keys": plain(changes)}), self)

    def set(self, values: Mapping[str, Any]) -> Study:
        """Sets values by their paths, such as {"storage.es634.max_kw": 200}."""
        return Study(("set", {"keys": plain(values)}), self)

    @property
    def periods(self) -> int:
        return int(self._facts["periods"])

    @property
    def step_minutes(self) -> float:
        return float(self._facts["step_minutes"])

    @property
    def buses(self) -> list[str]:
        return list(_engine.call("buses", self._live())[1])

    @property
    def devices(self) -> Table:
        """The device, kind, bus, phases and max_kw of each device whose power is scheduled."""
        return _tables.from_columns(_engine.call("devices", self._live())[1])

    def solve(
        self,
        *,
        time_limit: float | None = None,
        threads: int | None = None,
        method: str | None = None,
        solver: str | None = None,
        model: str | None = None,
        certify: bool = False,
        **options: Any,
    ) -> Schedule:
        """Finds the optimal schedule. The options are those of `tercet solve`."""
        options.update(time_limit=time_limit, threads=threads, method=method, solver=solver)
        options.update(model=model, certify=certify)
        return Schedule(*self._job("solve", options))

    def power_flow(self) -> PowerFlow:
        """The power flow of each period, with the devices idle."""
        return PowerFlow(*self._job("power_flow", {}))

    def envelopes(self, **settings: Any) -> Results:
        """Operating envelopes. The settings are laid over the study's key `envelopes`."""
        study = self.edit(envelopes=settings) if settings else self
        return Results(*study._job("envelopes", {}))

    def hosting(self, **settings: Any) -> Results:
        """Hosting capacity. The settings are laid over the study's key `hosting`."""
        study = self.edit(hosting=settings) if settings else self
        return Results(*study._job("hosting", {}))

    def redispatch(
        self,
        *,
        window: int | None = None,
        state: PathName | None = None,
        deadline_ms: int | None = None,
        repeat: bool = False,
        **options: Any,
    ) -> Redispatch:
        """Solves a first plan and starts a loop. The options are those of `tercet redispatch`."""
        options.update(window=window, deadline_ms=deadline_ms, repeat=repeat)
        options.update(state=None if state is None else absolute(state))
        return Redispatch(self._job("redispatch", options)[0])

    def sweep(self, vary: Any, **keys: Any) -> Sweep:
        """A sweep of this study, from the other keys of a sweep file."""
        text = _engine.call("yaml", self._live(), folder=str(ScratchFile.folder()))[1]
        study = ScratchFile.of(text, ".yaml")
        document = {**plain({"format": 1, "vary": vary, **keys}), "study": study}
        file = ScratchFile.of(json.dumps(document, default=file_name, indent=1), ".json")
        sweep = Sweep(("read_sweep", {"file": file}))
        sweep._named = (document, self._steps)
        return sweep

    def __repr__(self) -> str:
        return f"<Study of {self.periods} periods of {self.step_minutes:g} minutes>"
