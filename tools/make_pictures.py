"""Takes the manual's pictures in a real LibreOffice window: python tools/make_pictures.py [FOLDER]

It needs Linux with LibreOffice, python3-uno, Xvfb, xdotool, ImageMagick and the font Carlito.
The steps are in `picture_steps.py`.
"""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from xl_inventory.hosts import addins

ROOT = Path(__file__).resolve().parents[1]
_SCREEN = "1366x768x24"


def main(folder: Path) -> None:
    folder.mkdir(exist_ok=True)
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
            steps = ["python3", str(ROOT / "tools" / "picture_steps.py"), profile.as_uri(), str(books), str(folder)]
            try:
                subprocess.run(steps, env=environment | {"LANG": "C.UTF-8"}, check=True, timeout=600)
            finally:
                screen.terminate()


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve() if sys.argv[1:] else ROOT / "docs" / "pictures")
