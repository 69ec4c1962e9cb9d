"""What feeders, studies and sweeps share."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

from . import _engine
from ._errors import warn
from ._values import plain

_MOST_WARNINGS = 10

# An action of the Java process, and its arguments.
Step = tuple[str, dict[str, Any]]


class Input:
    """An object in the Java process, with the steps that make it again if that process ends."""

    def __init__(self, step: Step, base: Input | None = None) -> None:
        self._steps: tuple[Step, ...] = (*base._steps, step) if base else (step,)
        self._handle: _engine.Handle | None
        self._handle, self._facts = _engine.call(step[0], base._live() if base else None, **step[1])
        self._warn(self.warnings, base.warnings if base else ())

    @property
    def warnings(self) -> list[str]:
        """What is allowed but may not be meant."""
        return list(self._facts["warnings"])

    def _live(self) -> _engine.Handle:
        if self._handle is None or not self._handle.is_alive():
            (first, arguments), *edits = self._steps
            handle, facts = _engine.call(first, **arguments)
            for action, arguments in edits:
                handle, facts = _engine.call(action, handle, **arguments)
            self._handle, self._facts = handle, facts
        return self._handle

    def _job(
        self, action: str, options: Mapping[str, Any], **arguments: Any
    ) -> tuple[_engine.Handle, Any]:
        """Options go as the flags of the command line, which checks them."""
        flags = [
            "--" + name.replace("_", "-") + ("" if value is True else f"={value}")
            for name, value in plain(options).items()
            if value is not None and value is not False
        ]
        handle, facts = _engine.call(action, self._live(), flags=flags, **arguments)
        self._warn(facts["warnings"], self.warnings)
        return handle, facts

    @staticmethod
    def _warn(warnings: list[str], known: Collection[str]) -> None:
        seen = set(known)
        new = [warning for warning in warnings if warning not in seen]
        for warning in new[:_MOST_WARNINGS]:
            warn(warning)
        if len(new) > _MOST_WARNINGS:
            warn(f"{len(new) - _MOST_WARNINGS} more warnings; see .warnings")

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_handle": None}

    def __str__(self) -> str:
        """What was understood and what was left out."""
        return str(_engine.call("text", self._live())[1])
