"""Placing the add-in where Excel loads it at every start.

The libraries are imported where they are needed, so that a broken one does not stand in the way of uninstalling.
"""

import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from ... import __version__
from ...errors import FileError, HostError, InventoryError
from ...support.files import PathLike, make_folder, write_bytes
from ..live_check import Observed
from ..windows import is_private_copy, own_folder, reinstall_advice, write_shared
from .obstacles import obstacles
from .places import FAILURE_FILE, FILE_NAME, PYTHON_FILE, addin_path
from .server import ARGUMENTS, READY

_MEND = f"Close Excel and {reinstall_advice()}."
_NO_SUCH_PROGRAM = (-2147221005, -2147221164)  # COM's CO_E_CLASSSTRING and REGDB_E_CLASSNOTREG
_START_SECONDS = 60
_UNSTAMPED_VERSION = "0.1.0"  # the only version that did not write its number into the add-in


class _Settings(NamedTuple):
    """What an add-in says of itself: the Python that it starts, and the version of xl_inventory that built it."""

    python: str
    version: str


def this_python() -> str:
    """The program that opens no console, where there is one."""
    windowless = Path(sys.executable).with_name("pythonw.exe")
    return str(windowless) if os.path.lexists(windowless) else sys.executable


def _is_this_python(python: str) -> bool:
    """A folder may go by several names. The program itself may be a link to one that other environments share."""
    named, ours = Path(python), Path(this_python())
    with suppress(OSError):
        return named.name.casefold() == ours.name.casefold() and named.parent.samefile(ours.parent)
    return False


def build() -> bytes:
    """The add-in, pointed at this Python."""
    from .files import addin_bytes

    return addin_bytes(this_python())


def why_absent(profile: Path | None) -> str:
    """Why there is no Excel to work on; empty if there is, or if a profile folder is named."""
    return "" if profile or sys.platform == "win32" else "Its cell functions run on Windows only."


def _name_this_python(profile: Path | None) -> None:
    write_bytes(make_folder(own_folder(profile)) / PYTHON_FILE, this_python().encode("utf-16"))


def write_macro_templates(folder: PathLike, overwrite: bool, only: Sequence[str] = ()) -> list[Path]:
    """The templates as .xlsm files. They hold no path, so this user's settings are told which Python to use."""
    from ...jobs.templates import write_templates
    from .files import with_macros

    written = write_templates(folder, with_macros, overwrite, only)
    if sys.platform == "win32":
        _name_this_python(None)
    return written


def install(profile: Path | None) -> tuple[list[str], bool]:
    """Write the add-in into Excel's start-up folder."""
    place = addin_path(profile)
    try:
        write_shared(place, build())
        _name_this_python(profile)
    except FileError as error:
        raise HostError(f"{error} {_MEND}") from None
    (own_folder(profile) / FAILURE_FILE).unlink(missing_ok=True)
    blocked = obstacles(place)
    return [f"installed {place}. Start Excel, and look for the Inventory tab.", *blocked], not blocked


def uninstall(profile: Path | None) -> tuple[list[str], bool]:
    """Delete the add-in and the user's settings."""
    place, folder = addin_path(profile), own_folder(profile)
    was_there = place.exists()
    try:
        if is_private_copy(place):
            place.resolve().unlink()
        for path in (place, folder / PYTHON_FILE, folder / FAILURE_FILE):
            path.unlink(missing_ok=True)
    except OSError as error:
        raise HostError(f"{place} cannot be removed: {error.strerror}. Close Excel and try again.") from None
    with suppress(OSError):
        folder.rmdir()
    return [f"removed {place}." if was_there else "the add-in was not installed."], True


def why_not_started(python: str) -> str:
    """Runs the add-in's own command. Gives what Python said if it failed, and nothing if it became ready."""
    command = [python, *ARGUMENTS, str(os.getpid())]
    with tempfile.TemporaryFile() as complaints:
        try:
            process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=complaints)
        except OSError as error:
            return f"{python} cannot be run: {error.strerror}"
        timer = threading.Timer(_START_SECONDS, process.kill)
        timer.start()
        with process:
            is_ready = any(line.strip() == READY.encode() for line in process.stdout or ())
            timer.cancel()
            process.kill()
        complaints.seek(0)
        words = complaints.read().decode(errors="replace").strip() or "it said nothing"
    return "" if is_ready else f"{subprocess.list2cmdline(command)} did not start: {words}"


def _settings_of(addin: Path) -> _Settings:
    from ...reading.files.spreadsheet import Spreadsheet
    from .project import SETTINGS_SHEET

    cells = Spreadsheet(addin.read_bytes(), addin.name).grid(SETTINGS_SHEET).cells
    by_label = {row[0]: str(row[1]) for row in cells}
    return _Settings(python=str(cells[0, 1]), version=by_label.get("Version", _UNSTAMPED_VERSION))


def check(profile: Path | None) -> tuple[list[str], bool]:
    """Look at the file, start the Python that it names, and pass on what Excel last heard from it."""
    from .project import is_current

    place, kept = addin_path(profile), own_folder(profile) / FAILURE_FILE
    heard = kept.read_bytes().decode("utf-16", "replace").strip() if kept.is_file() else ""
    last = [f"when Excel last tried: {heard} Once that is mended, press Reconnect."] if heard else []
    if not place.exists():
        return [f"the add-in is not installed. {_MEND}", *last], False
    if is_private_copy(place):
        return [f"Microsoft Store Python put the add-in in {place.resolve()}, where Excel never looks. {_MEND}"], False
    try:
        python, version = _settings_of(place)
    except InventoryError:
        return [f"{place} is damaged. {_MEND}"], False
    faults = []
    if not _is_this_python(python):
        faults.append(f"the add-in points at {python}, not at this Python. {_MEND}")
    if version != __version__:
        faults.append(
            f"the add-in was built by another version of xl_inventory: by {version}, and this is {__version__}. {_MEND}"
        )
    elif not is_current(place):
        faults.append(f"the add-in has the macros of another version of xl_inventory. {_MEND}")
    if failure := why_not_started(python):
        faults.append(failure)
    faults += obstacles(place)
    return [
        *(faults or [f"{place} is in place, its Python starts, and no setting was found that blocks it."]),
        *last,
    ], not faults


def try_live(profile: Path | None, book: Path, verdict: tuple[str, str], presses: list[tuple[str, str]]) -> Observed:
    """Work through a scratch workbook in a new Excel. One that a program starts loads no add-in by itself."""
    if sys.platform != "win32":
        raise HostError("Excel can be started on Windows only.")
    return _drive_excel(addin_path(profile), book, verdict, presses)


def _drive_excel(addin: Path, book: Path, verdict: tuple[str, str], presses: list[tuple[str, str]]) -> Observed:
    import xlwings

    try:
        with xlwings.App(visible=True) as app:
            app.api.Workbooks.Open(str(addin))
            scratch = app.books.open(str(book))
            app.api.CalculateFull()
            shown, replies = scratch.sheets[verdict[0]].range(verdict[1]).value, []
            for sheet, action in presses:
                scratch.sheets[sheet].api.Activate()
                replies.append(app.macro(f"'{FILE_NAME}'!InvReply")(action))
            return Observed(str(app.version), str(shown), replies, [sheet.name for sheet in scratch.sheets])
    except Exception as error:  # COM raises kinds of its own
        if getattr(error, "hresult", None) in _NO_SUCH_PROGRAM:
            raise HostError("Excel is not installed on this computer, so it cannot be tried.") from None
        raise HostError(f"Excel could not be taken through the check: {error}") from None
