"""Where the add-in and its settings are kept."""

import os
from pathlib import Path

FILE_NAME = "xl_inventory.xlam"
PYTHON_FILE, FAILURE_FILE = "python.txt", "excel_failure.txt"
"""In the user's own folder, as UTF-16: the Python that .xlsm files use, and why Excel last failed to start one."""


def addin_path(profile: Path | None) -> Path:
    """In the folder whose files Excel opens at every start."""
    roaming = profile or Path(os.environ.get("APPDATA") or Path.home() / "AppData" / "Roaming")
    return roaming / "Microsoft" / "Excel" / "XLSTART" / FILE_NAME
