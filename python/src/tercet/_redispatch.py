"""The live loop."""

from __future__ import annotations

import json
from typing import Any

from . import _engine
from ._errors import InputError, TercetError, warn
from ._values import plain


class Redispatch:
    """Plans again from each measurement. Close it, or use `with`, to let go of its state file."""

    def __init__(self, handle: _engine.Handle) -> None:
        self._handle: _engine.Handle | None = handle

    def tick(self, **line: Any) -> dict[str, Any]:
        """Takes the keys of a line in, and returns those of the line out.

        A line that is refused raises InputError and changes nothing. A field that is ignored warns.
        """
        answer = dict(json.loads(self._call("tick", line=json.dumps(plain(line)))))
        if answer["status"] == "error":
            raise InputError(answer["message"])
        for left_out in answer.get("ignored", ()):
            warn("{field} was ignored: {reason}".format(**left_out))
        return answer

    def plan(self) -> dict[str, Any]:
        """The answer that is in force: the last tick's, or else the first plan's."""
        return dict(json.loads(self._call("plan")))

    def close(self) -> None:
        if self._handle is not None and self._handle.is_alive():
            self._call("close")
        self._handle = None

    def _call(self, action: str, **arguments: Any) -> str:
        if self._handle is None:
            raise TercetError("the loop is closed")
        return str(_engine.call(action, self._handle, **arguments)[1])

    def __enter__(self) -> Redispatch:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()
