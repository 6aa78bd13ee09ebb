"""Builds xl_inventory-setup.exe in the folder that is named. It runs on Linux, with micromamba and Debian's nsis."""

import json
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))

from tools import windows_python
from tools.windows_python import ROOT, VERSION

FILE_NAME = "xl_inventory-setup.exe"
_LIBRARIES = ("ffi-*.dll", "libbz2.dll", "libexpat.dll", "liblzma.dll")
_CONDA_LEFT_OUT = ("ca-certificates", "libsqlite", "openssl", "packaging", "pip", "setuptools", "tk", "tzdata", "wheel")
_UNUSED = """Library Scripts Tools bin conda-meta etc include libs share *.pdb DLLs/_test* DLLs/_tkinter.pyd
    DLLs/_hashlib.pyd DLLs/_sqlite3.pyd DLLs/_ssl.pyd
    Lib/ensurepip Lib/idlelib Lib/lib2to3 Lib/pydoc_data Lib/test Lib/tkinter Lib/turtledemo Lib/venv"""
_UNUSED_PACKAGES = """PyWin32.chm adodbapi isapi pythonwin pywin32.pth *.whl xlwings*.dll */**/tests win32/[Dd]emos
    win32/test win32com/[Dd]emos win32com/HTML win32com/test win32comext/*/[Dd]emos win32comext/*/test **/*.pyi
    **/*.lib */direct_url.json"""
_NOT_OPEN_SOURCE = "xlwings/pro xlwings/xlwingslib* xlwings-*/LICENSE_PRO.txt"  # xlwings works without its paid part
_PATH = (".", "DLLs", "Lib", r"Lib\site-packages", r"Lib\site-packages\win32", r"Lib\site-packages\win32\lib")
_LICENCE = re.compile(r"licen[cs]e|copying|notice", re.IGNORECASE)


def _remove(folder: Path, patterns: str) -> None:
    for path in [path for pattern in patterns.split() for path in folder.glob(pattern)]:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def _gather_licences(runtime: Path, packages: Path, target: Path) -> None:
    """A folder for each conda package and each wheel."""
    records = [json.loads(path.read_text()) for path in (runtime / "conda-meta").glob("*.json")]
    homes = {
        f"{each['name']}-{each['version']}": Path(each["extracted_package_dir"], "info")
        for each in records
        if each["files"] and each["name"] not in _CONDA_LEFT_OUT
    }
    homes |= {path.stem: path for path in packages.glob("*.dist-info") if not path.name.startswith("xl_inventory")}
    for name, home in homes.items():
        found = [path.relative_to(home) for path in home.rglob("*") if path.is_file()]
        texts = [path for path in found if _LICENCE.search(str(path)) and path.parts[0] != "recipe"]
        if not texts:
            sys.exit(f"{name} has no licence file, so it cannot be bundled.")
        for path in texts:
            (target / name / path).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(home / path, target / name / path)


def _lay_out(stage: Path, downloads: Path) -> None:
    """The file ending in ._pth shuts the Python off from the registry, the environment and the user's packages."""
    runtime = stage / "runtime"
    packages = windows_python.make(runtime, downloads)
    _remove(packages, _NOT_OPEN_SOURCE)
    _gather_licences(runtime, packages, stage / "licences")
    for library in [path for pattern in _LIBRARIES for path in (runtime / "Library" / "bin").glob(pattern)]:
        shutil.copy(library, runtime / "DLLs")
    for library in (packages / "pywin32_system32").glob("*.dll"):
        shutil.move(library, runtime)
    _remove(runtime, _UNUSED)
    _remove(packages, _UNUSED_PACKAGES)
    (runtime / f"python{VERSION.replace('.', '')}._pth").write_text("\n".join(_PATH) + "\n", newline="\r\n")
    windows_python.compile_all(runtime)


def make_installer(folder: Path) -> Path:
    """Everything is put together in a temporary folder, and only the finished file is kept."""
    windows_python.need("makensis", "Debian's package nsis")
    version = re.findall(r'__version__ = "(.*)"', (ROOT / "xl_inventory" / "__init__.py").read_text())[0]
    with tempfile.TemporaryDirectory() as scratch:
        stage, made = Path(scratch, "stage"), Path(scratch, FILE_NAME)
        _lay_out(stage, Path(scratch, "downloads"))
        settings = {"STAGE": stage, "SAMPLES": ROOT / "workbooks", "VERSION": version, "OUTPUT": made}
        defined = [f"-D{name}={value}" for name, value in settings.items()]
        subprocess.run(["makensis", "-V2", "-WX", *defined, ROOT / "tools" / "installer.nsi"], check=True)
        folder.mkdir(parents=True, exist_ok=True)
        return Path(shutil.move(made, folder / FILE_NAME))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("Name the folder for the installer, as in: python tools/make_installer.py dist")
    built = make_installer(Path(sys.argv[1]))
    print(f"Wrote {built}, {built.stat().st_size / 1e6:.0f} MB")
