"""The tercet command, run from the package's jar."""

import os
import signal
import subprocess
import sys

from . import _java
from ._errors import EngineError

BAD_INPUT = 2


def main() -> int:
    try:
        command = _java.command(*sys.argv[1:])
    except EngineError as error:
        print(f"tercet: {error}", file=sys.stderr)
        return BAD_INPUT
    if os.name == "posix":
        os.execve(command[0], command, _java.environment())
    # Ctrl-C reaches Java too, and Java decides when to end.
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call(command, env=_java.environment())


if __name__ == "__main__":
    sys.exit(main())
