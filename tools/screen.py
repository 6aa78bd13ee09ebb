"""Runs a script of steps in a real LibreOffice window with the extension, on a screen of its own.

It needs Linux with LibreOffice, python3-uno, Xvfb and xdotool.
"""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from xl_inventory.hosts import addins

ROOT = Path(__file__).resolve().parents[1]
_SCREEN = "1366x768x24"


def in_window(script: Path, pictures: Path) -> str:
    """What the script prints. It works on copies of the workbooks, through `window.py`."""
    with tempfile.TemporaryDirectory() as scratch:
        profile, books = Path(scratch, "profile"), shutil.copytree(ROOT / "workbooks", Path(scratch, "books"))
        lines, is_installed = addins.install("libreoffice", profile)
        if not is_installed:
            raise SystemExit("\n".join(lines))
        command = ["Xvfb", "-displayfd", "1", "-screen", "0", _SCREEN]
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
            assert screen.stdout
            # LibreOffice takes the first Python on the PATH for its own.
            environment = {"PATH": os.defpath, "HOME": scratch, "DISPLAY": f":{screen.stdout.readline().strip()}"}
            environment |= {"LANG": "C.UTF-8", "PYTHONPATH": str(ROOT / "tools")}
            steps = ["python3", str(script), profile.as_uri(), str(books), str(pictures)]
            try:
                return subprocess.check_output(steps, env=environment, text=True, timeout=600)
            finally:
                screen.terminate()
