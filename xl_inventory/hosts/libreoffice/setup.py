"""Installing the extension through LibreOffice's own extension manager."""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from ..live_check import Observed
from ..windows import reinstall_advice
from .office import BASIC_MODULE, IDENTIFIER, NOT_FOUND, PROTOCOL, find_office, run_in_office, usual_profile

FILE_NAME = "xl_inventory.oxt"
_MEND = f"Close LibreOffice and {reinstall_advice()}."
_SECONDS = 120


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


def check(profile: Path | None) -> tuple[list[str], bool]:
    """Have a real cell call the installed extension."""
    from .oxt import basic_source, worker_command

    home = profile or usual_profile()
    found = home.is_dir() and run_in_office(home, "inspect", IDENTIFIER, seconds=_SECONDS)
    if not found:
        return [f"the extension is not installed. {_MEND}"], False
    faults, python = [], json.loads(found["settings.json"])["command"][0]
    if python != sys.executable:
        faults.append(f"the extension points at {python}, not at this Python. {_MEND}")
    if found["functions.bas"] != basic_source():
        faults.append(f"the extension was built from another version of xl_inventory. {_MEND}")
    if not faults and abs(found["answer"] - 20) > 1e-9:
        faults.append(
            f'a test cell shows "{found["shown"]}", not 20. See that macros are not turned off altogether, and that '
            f"this prints ready: {subprocess.list2cmdline(worker_command())}"
        )
    return faults or ["the extension is installed, and a test cell gives the right answer."], not faults


def try_live(profile: Path | None, book: Path, verdict: tuple[str, str], presses: list[tuple[str, str]]) -> Observed:
    """Work through a scratch workbook in a headless LibreOffice, with the user's own profile."""
    addresses = [(sheet, PROTOCOL + action) for sheet, action in presses]
    return Observed(*run_in_office(profile or usual_profile(), "try_live", book.as_uri(), verdict, addresses))
