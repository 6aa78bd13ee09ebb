"""The versions of everything that the Windows installer bundles. Run this file to renew them.

    python tools/windows_pins.py          keeps the Python's minor version
    python tools/windows_pins.py 3.13     moves to another

It writes the newest versions that fit `pyproject.toml` into `windows_pins.toml`. It needs micromamba.
"""

import json
import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[1]
PINS_FILE = Path(__file__).with_suffix(".toml")
CONDA_FORGE = ("--override-channels", "-c", "conda-forge")
_ONLY_ON_WINDOWS = ("pywin32", "tzdata", "colorama")  # pip reads the packages' conditions for Linux, and misses these
_HEADING = """\
# Everything that the Windows installer bundles. The tests in tests/wine run on these same versions.
# To renew them, run `python tools/windows_pins.py` and then `pytest --slow tests/wine`, and commit if that passes.
"""


class Pins(NamedTuple):
    """Versions by package name. A conda package's has its build too, as in `1.0.8=h0ad9c76_8`."""

    conda: dict[str, str]
    wheels: dict[str, str]

    @property
    def python(self) -> str:
        """The Python's minor version, such as 3.11."""
        return ".".join(self.conda["python"].split(".")[:2])


def read_pins() -> Pins:
    return Pins(**tomllib.loads(PINS_FILE.read_text(encoding="utf-8")))


def pip_for_windows(python: str, target: Path) -> list[str]:
    """The start of a command that installs wheels for a 64-bit Windows Python in a folder."""
    platform = ["--platform", "win_amd64", "--python-version", python, "--only-binary=:all:"]
    return [sys.executable, "-m", "pip", "install", "-q", *platform, "--target", str(target)]


def _newest_conda_packages(python: str, scratch: Path) -> dict[str, str]:
    create = ["micromamba", "create", "--dry-run", "--json", "-r", scratch / "downloads", "-p", scratch / "python"]
    answer = subprocess.check_output([*create, "--platform", "win-64", *CONDA_FORGE, f"python={python}"])
    packages = json.loads(answer)["actions"]["LINK"]
    return {package["name"]: f"{package['version']}={package['build']}" for package in packages}


def _newest_wheels(python: str, scratch: Path) -> dict[str, str]:
    report = scratch / "report.json"
    pip = pip_for_windows(python, scratch / "packages")
    subprocess.run([*pip, "--dry-run", "--report", report, ROOT, *_ONLY_ON_WINDOWS], check=True)
    versions = {}
    for wheel in json.loads(report.read_text(encoding="utf-8"))["install"]:
        name = re.sub(r"[-_.]+", "-", wheel["metadata"]["name"]).lower()
        versions[name] = wheel["metadata"]["version"]
    del versions["xl-inventory"]
    return versions


def renew(python: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        conda = _newest_conda_packages(python, Path(scratch))
        wheels = _newest_wheels(python, Path(scratch))
    text = _HEADING
    for table, versions in Pins(conda, wheels)._asdict().items():
        text += f"\n[{table}]\n"
        for name, version in sorted(versions.items()):
            text += f'"{name}" = "{version}"\n'
    PINS_FILE.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    renew(sys.argv[1] if sys.argv[1:] else read_pins().python)
    print(f"Wrote {PINS_FILE}. Now run: pytest --slow tests/wine")
