"""One Java process, and the lines that go to it and come back."""

from __future__ import annotations

import json
import logging
import os
import queue
import subprocess
import sys
import threading
import time
from collections import deque
from typing import IO, Any, cast

from . import _java
from ._errors import EngineError

_LOG = logging.getLogger("tercet")

# On Windows, Ctrl-C is noticed only between two waits.
_WAIT_SECONDS = 0.1
_EXIT_SECONDS = 3


class Process:
    """Java ends by itself when its standard input closes, so it cannot outlive Python."""

    def __init__(self) -> None:
        command = _java.command("pipe")
        # Ctrl-C must reach Python alone, so Java gets a session or a console of its own.
        flags = 0
        if sys.platform == "win32":
            flags = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
        try:
            self._java = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                env=_java.environment(),
                start_new_session=os.name == "posix",
                creationflags=flags,
            )
        except OSError as error:
            raise EngineError(f"{command[0]} could not be started: {error.strerror}") from None
        self._input = cast(IO[bytes], self._java.stdin)
        self._replies: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._last_words: deque[str] = deque(maxlen=20)
        self._log_reader = threading.Thread(target=self._read_log, daemon=True)
        self._log_reader.start()
        threading.Thread(target=self._read_replies, daemon=True).start()

    def is_alive(self) -> bool:
        return self._java.poll() is None

    def send(self, line: str) -> None:
        """If Java has ended, the next `receive` says so."""
        rest = memoryview((line + "\n").encode())
        try:
            # Unbuffered, so that a forked child can close its copy without writing.
            while rest:
                rest = rest[os.write(self._input.fileno(), rest) :]
        except OSError:
            self.kill()

    def receive(self, seconds: float = float("inf")) -> dict[str, Any]:
        """The next reply. Raises TimeoutError if none comes, and EngineError if Java ends."""
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            try:
                line = self._replies.get(timeout=_WAIT_SECONDS)
            except queue.Empty:
                continue
            if not line:
                raise EngineError(self.ending())
            return dict(json.loads(line))
        raise TimeoutError

    def ending(self) -> str:
        """How it ended, with the last that it printed."""
        self.close()
        self._log_reader.join(_EXIT_SECONDS)
        code = self._java.returncode
        how = f"was ended by signal {-code}" if code < 0 else f"ended with exit code {code}"
        words = "\n".join(self._last_words)
        if "UnsupportedClassVersionError" in words or "Unrecognized option: -Xlog" in words:
            return "Tercet needs Java 17 or newer. Install it, or point JAVA_HOME at it."
        return f"Tercet's Java process {how}" + (f":\n{words}" if words else "")

    def close(self) -> None:
        self.disown()
        try:
            self._java.wait(_EXIT_SECONDS)
        except subprocess.TimeoutExpired:
            self.kill()

    def kill(self) -> None:
        self._java.kill()
        self._java.wait()

    def disown(self) -> None:
        """Closes this Python process's end of Java's standard input."""
        self._input.close()

    def _read_replies(self) -> None:
        with cast(IO[bytes], self._java.stdout) as lines:
            for line in lines:
                # Native code and JVM flags can print here too.
                if line.startswith(b'{"reply"') and line.endswith(b"\n"):
                    self._replies.put(line)
                elif line.strip():
                    self._last_words.append(line.decode(errors="replace").rstrip())
        self._replies.put(b"")

    def _read_log(self) -> None:
        with cast(IO[bytes], self._java.stderr) as lines:
            for line in lines:
                text = line.decode(errors="replace").rstrip()
                self._last_words.append(text)
                is_warning = text.startswith(("warn: ", "error: "))
                _LOG.log(logging.WARNING if is_warning else logging.INFO, "%s", text)
