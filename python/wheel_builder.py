"""A build backend for pip, which needs nothing from a package index: pip wheel ./python"""

from __future__ import annotations

import base64
import hashlib
import shutil
import subprocess
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

CHECKOUT = Path(__file__).resolve().parent.parent
PACKAGE = CHECKOUT / "python" / "src" / "tercet"

METADATA = """\
Metadata-Version: 2.1
Name: tercet
Version: {version}
Summary: Three-phase unbalanced optimal power flow for distribution feeders
Requires-Python: >=3.9
Requires-External: Java (>=17)
Provides-Extra: pandas
Requires-Dist: pandas; extra == "pandas"
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: tercet\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
ENTRY_POINTS = "[console_scripts]\ntercet = tercet.__main__:main\n"


def build_wheel(
    wheel_directory: str, config_settings: object = None, metadata_directory: object = None
) -> str:
    version = ElementTree.parse(CHECKOUT / "pom.xml").findtext("{*}version")
    info = f"tercet-{version}.dist-info"
    sources = [*sorted(PACKAGE.glob("*.py")), PACKAGE / "py.typed"]
    files = {f"tercet/{source.name}": source.read_bytes() for source in sources}
    files["tercet/tercet.jar"] = _build_jar()
    files[f"{info}/METADATA"] = METADATA.format(version=version).encode()
    files[f"{info}/WHEEL"] = WHEEL.encode()
    files[f"{info}/entry_points.txt"] = ENTRY_POINTS.encode()
    record = "".join(f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = f"tercet-{version}-py3-none-any.whl"
    with zipfile.ZipFile(Path(wheel_directory, wheel), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return wheel


def _build_jar() -> bytes:
    """In a folder of its own, so that it never disturbs another build."""
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Maven (mvn) was not found. It builds the jar; install 3.8 or newer.")
    with tempfile.TemporaryDirectory() as folder:
        flags = ["-B", "-q", "-Dquick", "-Dmaven.test.skip", f"-Dbuild.folder={folder}"]
        subprocess.run([maven, *flags, "package"], cwd=CHECKOUT, check=True)
        return Path(folder, "tercet.jar").read_bytes()


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
