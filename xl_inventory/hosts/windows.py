"""What Windows needs beyond other systems. Only the standard library is used, so this can run before numpy loads."""

import ctypes
import os
import subprocess
import sys
from pathlib import Path

from ..errors import FileError
from ..support.files import make_folder, write_bytes

_CONDA_FOLDERS = ("", "Library/mingw-w64/bin", "Library/usr/bin", "Library/bin", "Scripts")
_DOCUMENTS = 5  # CSIDL_PERSONAL


def own_folder(home: Path | None = None) -> Path:
    """Where the user's settings are kept. It is outside AppData, so every Python and Excel see the same files."""
    return (home or Path.home()) / ".xl_inventory"


def is_installers_python() -> bool:
    """Tell whether this Python came with our installer, which puts neither `xl-inventory` nor pip on the PATH."""
    return any(Path(sys.prefix).glob("python*._pth"))  # no other Python has this file, which fixes its path


def reinstall_advice(with_pip: str = "run xl-inventory addin install") -> str:
    """Say how this user mends the installation: with the installer, or else as `with_pip` says."""
    return "run xl_inventory-setup.exe again" if is_installers_python() else with_pip


def own_command() -> str:
    """Give the program that starts xl_inventory in this user's terminal, without any quotes."""
    if is_installers_python():
        return str(Path(sys.prefix).parent / "xl-inventory.cmd")
    return "xl-inventory"


def add_conda_folders() -> None:
    """Let a conda Python that was started without being activated find its environment's DLLs."""
    prefix = Path(sys.base_prefix)
    if (prefix / "conda-meta").is_dir():
        folders = [str(prefix / each) for each in _CONDA_FOLDERS if (prefix / each).is_dir()]
        os.environ["PATH"] = os.pathsep.join([*folders, os.environ.get("PATH", "")])
        for folder in folders if hasattr(os, "add_dll_directory") else ():
            getattr(os, "add_dll_directory")(folder)  # noqa: B009  # Windows only


def documents_folder() -> Path:
    """The user's Documents, also where OneDrive or a policy has moved it."""
    folder = Path.home() / "Documents"
    if windll := getattr(ctypes, "windll", None):
        found = ctypes.create_unicode_buffer(1024)
        if windll.shell32.SHGetFolderPathW(None, _DOCUMENTS, None, 0, found) == 0:
            folder = Path(found.value)
    return folder if folder.is_dir() else Path.home()


def is_store_python() -> bool:
    """Whether this Python is the Microsoft Store's, whose new files under AppData go to a private copy."""
    return "\\windowsapps\\" in sys.base_prefix.lower()


def is_private_copy(path: Path) -> bool:
    """Whether the file that this Python sees at `path` is one that no other program does."""
    return path.exists() and "LocalCache" in path.resolve().parts and "LocalCache" not in path.parts


def _in_shell(command: str, **paths: Path) -> None:
    """A child process is not redirected. The paths go in variables, so that none is read as part of the command."""
    variables = os.environ | {name: str(path) for name, path in paths.items()}
    shell = os.environ.get("COMSPEC", "cmd.exe")
    done = subprocess.run(f'"{shell}" /d /v:off /s /c "{command}"', env=variables, capture_output=True, check=False)
    if done.returncode:
        words = (done.stderr or done.stdout).decode(errors="replace").strip()
        raise FileError(f"{paths['XL_TARGET']} cannot be changed: {words}")


def write_shared(target: Path, content: bytes) -> None:
    """Write a file under AppData, and its folder, where other programs will find it."""
    if not is_store_python():
        write_bytes(make_folder(target.parent) / target.name, content)
        return
    if is_private_copy(target):
        target.resolve().unlink()
    staged = make_folder(own_folder()) / target.name
    try:
        write_bytes(staged, content)
        _in_shell(
            'mkdir "%XL_FOLDER%" 2>nul & copy /y /b "%XL_STAGED%" "%XL_TARGET%"',
            XL_FOLDER=target.parent, XL_STAGED=staged, XL_TARGET=target,
        )  # fmt: skip
    finally:
        staged.unlink(missing_ok=True)
