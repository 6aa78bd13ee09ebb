"""A 64-bit Windows Python with xl_inventory in it, put together on Linux from conda-forge and PyPI.

Every version comes from `windows_pins.toml`.
"""

import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tools.windows_pins import CONDA_FORGE, ROOT, pip_for_windows, read_pins

PINS = read_pins()
VERSION = PINS.python


def need(program: str, source: str) -> None:
    """Stop with a plain message if a program is missing."""
    if shutil.which(program) is None:
        sys.exit(f"{program} is needed, and is not on the PATH. It comes from {source}.")


def make(folder: Path, downloads: Path, *more: str) -> Path:
    """Fill a new folder, and return its site-packages. `more` names packages for tests, which need no pins."""
    need("micromamba", "conda-forge")
    conda = ["micromamba", "create", "-qy", "--always-copy", "-r", downloads, "-p", folder, "--platform", "win-64"]
    conda_packages = [f"{name}=={version}" for name, version in PINS.conda.items()]
    subprocess.run([*conda, *CONDA_FORGE, *conda_packages], check=True)
    shutil.rmtree(folder / "lib", ignore_errors=True)  # pip, laid out for Linux; Windows would take it for Lib
    (folder / "DLLs" / "_wmi.pyd").unlink(missing_ok=True)  # optional, and platform.machine() aborts in it under Wine 8

    packages = folder / "Lib" / "site-packages"
    pip = [*pip_for_windows(VERSION, packages), "--no-compile", "--no-warn-conflicts"]
    wheels = [f"{name}=={version}" for name, version in PINS.wheels.items()]
    others = more or ["--no-deps"]  # only the packages for tests may bring others with them
    subprocess.run([*pip, ROOT, *wheels, *others], check=True)
    shutil.rmtree(packages / "bin", ignore_errors=True)  # scripts for Linux
    return packages


@contextmanager
def _linux_python() -> Iterator[Path]:
    """Give a Python that runs here and has the pinned minor version, as no other writes the same bytecode."""
    if sys.version.startswith(f"{VERSION}."):
        yield Path(sys.executable)
        return
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "python")
        create = ["micromamba", "create", "-qy", "-r", Path(scratch, "downloads"), "-p", folder]
        subprocess.run([*create, *CONDA_FORGE, f"python={VERSION}"], check=True)
        yield folder / "bin" / "python"


def compile_all(folder: Path) -> None:
    """Compile beforehand. The results do not go by the files' dates, which copying changes."""
    options = ["-qq", "-f", "-j0", "--invalidation-mode", "unchecked-hash", "-s", folder]
    with _linux_python() as python:
        subprocess.run([python, "-W", "ignore", "-m", "compileall", *options, folder / "Lib"], check=False)
