"""Installing the extension through LibreOffice's own extension manager."""

import json
import math
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from ... import __version__
from ..live_check import Observed
from ..windows import reinstall_advice
from .office import BASIC_MODULE, IDENTIFIER, NOT_FOUND, PROTOCOL, find_office, run_in_office, usual_profile

FILE_NAME = "xl_inventory.oxt"
_MEND = f"Close LibreOffice and {reinstall_advice()}."
_SECONDS = 120
_TEST_FORMULA = "=INV_EPQ_QUANTITY(100,2,1,B1)"  # B1 is empty, and must be taken as blank
_TEST_ANSWER = 20


def build() -> bytes:
    """The extension, pointed at this Python."""
    from .oxt import extension_bytes

    return extension_bytes()


def why_absent(profile: Path | None) -> str:
    """Why there is no LibreOffice to work on; empty if there is."""
    return "" if find_office() else NOT_FOUND


def add_extension(profile: Path, content: bytes) -> None:
    """Install an .oxt in a profile, in place of any other version."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, FILE_NAME)
        path.write_bytes(content)
        run_in_office(profile, "install", path.resolve().as_uri(), seconds=_SECONDS)


def install(profile: Path | None) -> tuple[list[str], bool]:
    """Install, then start LibreOffice once more to see a cell answer."""
    add_extension(profile or usual_profile(), build())
    lines, is_well = check(profile)
    return ["installed. Start Calc, and look for the Inventory menu."] if is_well else lines, is_well


def uninstall(profile: Path | None) -> tuple[list[str], bool]:
    """Remove the extension and its Basic module."""
    home = profile or usual_profile()
    removed = home.is_dir() and run_in_office(home, "uninstall", IDENTIFIER, BASIC_MODULE, seconds=_SECONDS)
    for copy in home.glob(f"user/extensions/*/extensions/*/{FILE_NAME}"):  # LibreOffice keeps these, and backups
        shutil.rmtree(copy.parent, ignore_errors=True)
    for backup in home.glob(f"user/pack/**/{BASIC_MODULE}.pack"):
        backup.unlink()
    return ["removed the extension and its Basic module." if removed else "the extension was not installed."], True


def _inspect(profile: Path) -> Any:
    """What the extension is, and what it answers in a saved workbook. A new one would escape the macro security."""
    from openpyxl import Workbook

    workbook = Workbook()
    workbook.worksheets[0]["A1"] = _TEST_FORMULA
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        path = Path(folder, "check.xlsx")
        workbook.save(path)
        return run_in_office(profile, "inspect", IDENTIFIER, path.resolve().as_uri(), seconds=_SECONDS)


def check(profile: Path | None) -> tuple[list[str], bool]:
    """Have a cell of a saved workbook call the installed extension."""
    from .oxt import basic_source, worker_command

    home = profile or usual_profile()
    found = home.is_dir() and _inspect(home)
    if not found:
        return [f"the extension is not installed. {_MEND}"], False
    faults = []
    python = json.loads(found["settings.json"])["command"][0]
    if python != sys.executable:
        faults.append(f"the extension points at {python}, not at this Python. {_MEND}")
    if found["version"] != __version__:
        faults.append(
            f"the extension was built by another version of xl_inventory, {found['version']}, "
            f"and this is {__version__}. {_MEND}"
        )
    elif found["functions.bas"] != basic_source():
        faults.append(f"the extension was built by another version of xl_inventory, with other functions. {_MEND}")
    if not faults and not math.isclose(found["answer"], _TEST_ANSWER):
        faults.append(
            f'a test cell in a saved workbook shows "{found["shown"]}", not {_TEST_ANSWER}. See that macros are not '
            f"turned off altogether, and that this prints ready: {subprocess.list2cmdline(worker_command())}"
        )
    if faults:
        return faults, False
    return ["the extension is installed, and a test cell in a saved workbook gives the right answer."], True


def try_live(profile: Path | None, book: Path, verdict: tuple[str, str], presses: list[tuple[str, str]]) -> Observed:
    """Work through a scratch workbook in a headless LibreOffice, with the user's own profile."""
    addresses = [(sheet, PROTOCOL + action) for sheet, action in presses]
    return Observed(*run_in_office(profile or usual_profile(), "try_live", book.as_uri(), verdict, addresses))
