"""Placing the add-in where Excel loads it at every start."""

import os
import sys
from importlib.metadata import version
from pathlib import Path

from ...errors import FileError, HostError, InventoryError
from ...jobs.templates import write_templates
from ...lists.files.spreadsheet import Spreadsheet
from ...support.files import PathLike, make_folder, write_bytes
from .files import SETTINGS_SHEET, addin_bytes, with_macros
from .project import is_current

TITLE, FILE_NAME = "Excel", "xl_inventory.xlam"
_MEND = "Close Excel and run xl-inventory addin install."


def build() -> bytes:
    """The add-in, pointed at this Python."""
    return addin_bytes(sys.executable)


def why_absent(profile: Path | None) -> str:
    """Why there is no Excel to work on; empty if there is, or if a profile folder is named."""
    return "" if profile or sys.platform == "win32" else "Its cell functions run on Windows only."


def write_macro_templates(folder: PathLike, overwrite: bool) -> list[Path]:
    """The templates as .xlsm files."""
    return write_templates(folder, with_macros, overwrite)


def _place(profile: Path | None) -> Path:
    roaming = profile or Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
    return roaming / "Microsoft" / "Excel" / "XLSTART" / FILE_NAME


def install(profile: Path | None) -> tuple[list[str], bool]:
    """Write the add-in into Excel's start-up folder."""
    place = _place(profile)
    try:
        make_folder(place.parent)
        write_bytes(place, build())
    except FileError as error:
        raise HostError(f"{error} {_MEND}") from None
    return [f"installed {place}. Start Excel, and look for the Inventory tab."], True


def uninstall(profile: Path | None) -> tuple[list[str], bool]:
    """Delete the add-in, which is all that `install` writes."""
    place = _place(profile)
    if not place.exists():
        return ["the add-in was not installed."], True
    try:
        place.unlink()
    except OSError as error:
        raise HostError(f"{place} cannot be removed: {error.strerror}. Close Excel and try again.") from None
    return [f"removed {place}."], True


def check(profile: Path | None) -> tuple[list[str], bool]:
    """Look at the file, the Python that it names, and xlwings' DLL."""
    place = _place(profile)
    if not place.exists():
        return [f"the add-in is not installed. {_MEND}"], False
    try:
        python = Path(Spreadsheet(place.read_bytes(), place.name).grid(SETTINGS_SHEET).cells[0, 1])
    except InventoryError:
        return [f"{place} is damaged. {_MEND}"], False
    faults = []
    if python != Path(sys.executable):
        faults.append(f"the add-in points at {python}, not at this Python. {_MEND}")
    if not is_current(place):
        faults.append(f"the add-in was built from another version of xl_inventory or xlwings. {_MEND}")
    dll = f"xlwings64-{version('xlwings')}.dll"
    if sys.platform == "win32" and not any((folder / dll).exists() for folder in python.parents[:2]):
        faults.append(f"{dll} is not beside Python. Run pip install --force-reinstall xlwings, without --user.")
    return faults or [f"{place} is in place and points at this Python."], not faults
