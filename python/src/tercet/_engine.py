"""Calls into the Java process, which starts at the first call and again after it ends."""

from __future__ import annotations

import atexit
import itertools
import json
import os
import threading
from collections import deque
from typing import Any

from ._errors import DivergenceError, EngineError, InputError, TercetError, warn
from ._process import Process
from ._values import file_name

# A job that has not stopped this long after Ctrl-C is ended with its process.
_CANCEL_SECONDS = 5

_lock = threading.RLock()
_numbers = itertools.count(1)
_process: Process | None = None
_unused: deque[int] = deque()


class Handle:
    """An object in the Java process, which is released when this is."""

    def __init__(self, process: Process) -> None:
        self.process = process
        self.number = next(_numbers)
        self._unused = _unused

    def __del__(self) -> None:
        self._unused.append(self.number)

    def __reduce__(self) -> Any:
        raise TypeError("results and loops live in the Java process; pickle their tables instead")

    def is_alive(self) -> bool:
        return self.process is _process and self.process.is_alive()


def call(action: str, on: Handle | None = None, **arguments: Any) -> tuple[Handle, Any]:
    """Returns the Java object that the action made, if it made one, and its answer."""
    with _lock:
        if on is not None and not on.is_alive():
            raise EngineError("the Java process that held this has ended; run the job again")
        process = on.process if on else _running()
        made = Handle(process)
        request = {
            "action": action,
            "on": on.number if on else None,
            "as": made.number,
            "release": [_unused.popleft() for _ in range(len(_unused))],
            **arguments,
        }
        reply = _exchange(process, json.dumps(request, default=file_name))
    if reply["reply"] == "input":
        raise InputError(reply["message"], reply["mistakes"])
    if reply["reply"] != "done":
        raise (DivergenceError if reply["reply"] == "divergence" else TercetError)(reply["message"])
    return made, reply["answer"]


def shutdown() -> None:
    """Ends the Java process and frees its memory. The next call starts another."""
    with _lock:
        _stop()


def _stop() -> None:
    global _process
    process, _process = _process, None
    if process is not None:
        process.close()


def _running() -> Process:
    global _process
    if _process is not None and not _process.is_alive():
        ended, _process = _process, None
        warn(f"{ended.ending()}\nAnother is started.")
    if _process is None:
        _process = Process()
    return _process


def _exchange(process: Process, request: str) -> dict[str, Any]:
    is_sent = False
    try:
        process.send(request)
        is_sent = True
        return process.receive()
    except EngineError:
        _stop()
        raise
    except BaseException:
        _cancel(process, _CANCEL_SECONDS if is_sent else 0)
        raise


def _cancel(process: Process, seconds: float) -> None:
    """Leaves no reply behind that could be taken for the next call's."""
    has_stopped = False
    try:
        process.send("cancel")
        process.receive(seconds)
        has_stopped = True
    except (TimeoutError, EngineError):
        pass
    finally:
        if not has_stopped:
            process.kill()
            _stop()


def _after_fork() -> None:
    """The child must neither speak on its parent's pipe nor hold it open."""
    global _lock, _process
    if _process is not None:
        _process.disown()
    _lock, _process = threading.RLock(), None


atexit.register(_stop)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
