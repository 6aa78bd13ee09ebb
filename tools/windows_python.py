"""A 64-bit Windows Python with xl_inventory in it, put together on Linux from conda-forge and PyPI."""

import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
VERSION = f"{sys.version_info.major}.{sys.version_info.minor}"
"""That of the Python which runs this, so that it can compile for the other."""
_FOR_WINDOWS = ("pywin32", "tzdata", "colorama")  # pip reads the packages' conditions for this system, and misses these


def need(program: str, source: str) -> None:
    """Stop with a plain message if a program is missing."""
    if shutil.which(program) is None:
        sys.exit(f"{program} is needed, and is not on the PATH. It comes from {source}.")


def make(folder: Path, downloads: Path, *more: str) -> Path:
    """Fill a new folder, with `more` packages beside ours. Gives its site-packages."""
    need("micromamba", "conda-forge")
    conda = ["micromamba", "create", "-qy", "--always-copy", "-r", downloads, "-p", folder, "--platform", "win-64"]
    subprocess.run([*conda, "--override-channels", "-c", "conda-forge", f"python={VERSION}"], check=True)
    shutil.rmtree(folder / "lib", ignore_errors=True)  # pip, laid out for Linux; Windows would take it for Lib
    (folder / "DLLs" / "_wmi.pyd").unlink(missing_ok=True)  # optional, and platform.machine() aborts in it under Wine 8
    packages = folder / "Lib" / "site-packages"
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-compile", "--no-warn-conflicts", "--target", packages]
    subprocess.run([*pip, "--platform", "win_amd64", "--only-binary=:all:", ROOT, *_FOR_WINDOWS, *more], check=True)
    shutil.rmtree(packages / "bin", ignore_errors=True)  # scripts for Linux
    return packages


def compile_all(folder: Path) -> None:
    """Compile beforehand. The results do not go by the files' dates, which copying changes."""
    options = ["-qq", "-f", "-j0", "--invalidation-mode", "unchecked-hash", "-s", folder]
    subprocess.run([sys.executable, "-W", "ignore", "-m", "compileall", *options, folder / "Lib"], check=False)
