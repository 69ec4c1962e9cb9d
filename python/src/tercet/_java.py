"""Finds Java and the jar."""

from __future__ import annotations

import os
import re
import shutil
from pathlib import Path

from ._errors import EngineError

# The JVM also takes flags from these.
_JVM_VARIABLES = ("TERCET_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")


def command(*arguments: str) -> list[str]:
    """The command line that runs the jar with these arguments."""
    flags = ["-Xlog:disable", "-XX:+DisplayVMOutputToStderr", "-XX:-UsePerfData"]
    # The JVM refuses to start with two collectors named.
    if not any(re.search(r"-XX:\+Use\w*GC", os.environ.get(name, "")) for name in _JVM_VARIABLES):
        flags.append("-XX:+UseSerialGC")
    flags += os.environ.get("TERCET_JAVA_OPTS", "").split()
    return [_java(), *flags, "-jar", str(_jar()), *arguments]


def environment() -> dict[str, str]:
    """In the C locale Java 17 cannot open a file whose name is not ASCII."""
    variables = dict(os.environ)
    locale = variables.get("LC_ALL") or variables.get("LC_CTYPE") or variables.get("LANG") or "C"
    if os.name == "posix" and locale in ("C", "POSIX"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def _java() -> str:
    home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if found:
        return found
    if home:
        raise EngineError(
            f"JAVA_HOME is {home}, which has no bin/java. Point it at Java 17 or newer."
        )
    raise EngineError("Java was not found. Install Java 17 or newer, or set JAVA_HOME.")


def _jar() -> Path:
    named = os.environ.get("TERCET_JAR")
    jar = Path(named).absolute() if named else Path(__file__).with_name("tercet.jar")
    if jar.is_file():
        return jar
    if named:
        raise EngineError(f"TERCET_JAR is {named}, which is not a file.")
    raise EngineError(f"There is no {jar}. Install the wheel, or set TERCET_JAR to the jar's path.")
