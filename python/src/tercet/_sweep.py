"""Many variations of a study."""

from __future__ import annotations

from typing import Any

from ._input import Input
from ._results import Results, Schedule
from ._values import PathName, absolute


class Sweep(Input):
    """Get one from `Sweep.read` or `Study.sweep`. Runs count from 1."""

    # The scratch files that this sweep's own file names, which must last as long as it does.
    _named: object = None

    @classmethod
    def read(cls, path: PathName) -> Sweep:
        return cls(("read_sweep", {"file": absolute(path)}))

    def solve(self, folder: PathName | None = None, **options: Any) -> Results:
        """Solves every run; see the table "runs".

        With a folder, each run is kept there as it ends, and a later call goes on from those.
        """
        return Results(*self._job("sweep", options, folder=folder and absolute(folder)))

    def schedule(self, run: int, **options: Any) -> Schedule:
        """One run in full."""
        return Schedule(*self._job("sweep_run", {"run": run, **options}))

    def __len__(self) -> int:
        return int(self._facts["runs"])

    def __repr__(self) -> str:
        return f"<Sweep of {len(self)} runs>"
