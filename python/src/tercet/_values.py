"""Python's values as the keys of a study: arrays as lists, times as text and frames as files."""

from __future__ import annotations

import atexit
import datetime
import hashlib
import numbers
import os
import shutil
import sys
import tempfile
import weakref
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any, Union

PathName = Union[str, "os.PathLike[str]"]


class ScratchFile:
    """Text that Java reads as a file, which exists while something refers to this."""

    _folder: Path | None = None
    _by_name: weakref.WeakValueDictionary[str, ScratchFile] = weakref.WeakValueDictionary()

    def __init__(self, text: str, ending: str, name: str) -> None:
        self._text = text
        self._ending = ending
        self.path = self.folder() / name
        self.path.write_bytes(text.encode())
        weakref.finalize(self, _remove, self.path, os.getpid())

    def __reduce__(self) -> Any:
        return ScratchFile.of, (self._text, self._ending)

    @classmethod
    def of(cls, text: str, ending: str) -> ScratchFile:
        """It is named by its content, so that a sweep knows the same inputs again."""
        name = hashlib.sha256(text.encode()).hexdigest()[:16] + ending
        return cls._by_name.get(name) or cls._by_name.setdefault(name, cls(text, ending, name))

    @classmethod
    def folder(cls) -> Path:
        if cls._folder is None:
            cls._folder = Path(tempfile.mkdtemp(prefix="tercet-"))
            atexit.register(_remove, cls._folder, os.getpid())
        return cls._folder

    @classmethod
    def after_fork(cls) -> None:
        """Processes that shared a folder would remove each other's files."""
        cls._folder, cls._by_name = None, weakref.WeakValueDictionary()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=ScratchFile.after_fork)


def _remove(path: Path, owner: int) -> None:
    if os.getpid() == owner and path.is_dir():
        shutil.rmtree(path, ignore_errors=True)
    elif os.getpid() == owner:
        path.unlink(missing_ok=True)


def file_name(file: ScratchFile) -> str:
    """For `json.dumps`, which can write all else that `plain` returns."""
    return str(file.path)


def absolute(path: PathName) -> str:
    """Java keeps the working directory that it started in, so it is told whole paths."""
    return str(Path(path).absolute())


def plain(value: Any, key: str = "") -> Any:
    """A copy that holds only what JSON does, and scratch files."""
    if value is None or isinstance(value, (str, bool)):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, (numbers.Real, Decimal)):
        return float(value)
    if isinstance(value, os.PathLike):
        return absolute(value)
    if isinstance(value, (datetime.date, datetime.time)):
        return value.isoformat()
    if isinstance(value, datetime.tzinfo):
        return str(value)
    if key == "profiles" and _is_pandas(value, "DataFrame"):
        return [_profile_file(value)]
    if _is_pandas(value, "DataFrame"):
        return _csv(value)
    if _is_pandas(value, "Series"):
        return _series(value, key)
    if isinstance(value, Mapping):
        if key == "profiles" and value and all(map(_is_timed_series, value.values())):
            return [_profile_file(series.to_frame(name)) for name, series in value.items()]
        return {str(name): plain(item, str(name)) for name, item in value.items()}
    if hasattr(value, "dtype") and hasattr(value, "tolist"):
        # NumPy would list its finer times as numbers.
        return plain((value.astype("M8[s]") if value.dtype.kind == "M" else value).tolist())
    if isinstance(value, Iterable) and not isinstance(value, bytes):
        return [
            _profile_file(item)
            if key == "profiles" and _is_pandas(item, "DataFrame")
            else plain(item)
            for item in value
        ]
    raise TypeError(f"{key or 'a value'}: Tercet cannot take a {type(value).__name__}")


def _is_pandas(value: Any, kind: str) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, getattr(pandas, kind))


def _has_times(index: Any) -> bool:
    return _is_pandas(index, "DatetimeIndex") or _is_pandas(index, "PeriodIndex")


def _is_timed_series(value: Any) -> bool:
    return _is_pandas(value, "Series") and _has_times(value.index)


def _series(series: Any, key: str) -> Any:
    if _has_times(series.index):
        raise TypeError(
            f"{key or 'a value'}: the times of this Series would be lost. Put it in a frame under"
            " 'profiles', or use .to_numpy() if it has a value for each period."
        )
    by_name = len(series) > 0 and all(isinstance(label, str) for label in series.index)
    return plain(series.to_dict() if by_name else series.to_numpy())


def _profile_file(frame: Any) -> dict[str, Any]:
    """The text of a time keeps its offset, but not the name of its zone."""
    zone = getattr(frame.index, "tz", None)
    name = getattr(zone, "key", None) or getattr(zone, "zone", None)
    return {"file": _csv(frame), **({"time_zone": name} if name else {})}


def _csv(frame: Any) -> ScratchFile:
    if _is_pandas(frame.index, "PeriodIndex"):
        frame = frame.to_timestamp()
    if _has_times(frame.index) and frame.index.name is None:
        frame = frame.rename_axis("time")
    has_labels = any(name is not None for name in frame.index.names)
    return ScratchFile.of(frame.to_csv(index=has_labels), ".csv")
