"""The installed add-in's first answer under Wine, beside its Python starting and importing numpy."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from tools.make_installer import make_installer
from tools.windows_python import ROOT
from tools.wine import Wine, windows_path

from .timing import Line, no_longer

_NUMPY = (
    "import subprocess, sys, time; start = time.perf_counter(); "
    "subprocess.run([sys.executable, '-c', 'import numpy'], input=b'', capture_output=True, check=True); "
    "print(time.perf_counter() - start)"
)


def first_answer() -> Iterator[Line]:
    if not all(map(shutil.which, ("wine", "makensis", "micromamba"))):
        return
    with tempfile.TemporaryDirectory() as folder, Wine(Path(folder)) as wine:
        wine.run(make_installer(Path(folder)), "/S")
        python = next(wine.user.glob("AppData/Local/Programs/xl_inventory/runtime/python.exe"))
        sides = [windows_path(ROOT / "tests/hosts/excel/as_vba.py")], ["-c", _NUMPY]
        times = [[float(wine.run(python, *side).words.split()[0]) for side in sides] for _ in range(7)]
    ours, theirs = map(min, zip(*times, strict=True))
    yield no_longer("Excel's first answer under Wine, beside importing numpy", ours, theirs, 2)
