"""Reading and writing users' files without ever damaging one."""

import errno
import hashlib
import os
import re
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import FileError

MOST_BYTES = 1 << 30
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
_NO_WINDOWS_NAME = re.compile(r'[<>:"|?*]|^(con|prn|aux|nul|com[1-9]|lpt[1-9])(\.|$)', re.IGNORECASE)
PathLike = str | os.PathLike[str]


def _advice(error: OSError) -> str:
    if isinstance(error, PermissionError):
        return " Is it open in another program? If so, close it there."
    return " Make room, or write it elsewhere." if error.errno in _NO_ROOM else ""


def read_bytes(path: PathLike) -> bytes:
    """A file's content, with a clear error if it is missing, empty or too large."""
    file = Path(path)
    try:
        if not file.is_file():
            raise FileError(f"{file} is a folder, not a file." if file.is_dir() else f"There is no file {file}.")
        size = file.stat().st_size
        if not 0 < size <= MOST_BYTES:
            raise FileError(f"{file} is {size:,} bytes: the limit is 1 GB." if size else f"{file} is empty.")
        return file.read_bytes()
    except OSError as error:
        raise FileError(f"{file} cannot be read: {error.strerror}.{_advice(error)}") from None


def _checksum(path: Path) -> int:
    with path.open("rb") as file:
        return 1 + int(hashlib.file_digest(file, "sha256").hexdigest(), 16) % 999_999


def _seal(path: Path) -> None:
    """Put a checksum in the microseconds of a file's time. Any later edit or copy breaks it, in any format."""
    stamp = (int(path.stat().st_mtime) - 1) * 10**9 + _checksum(path) * 1000
    with suppress(OSError):
        os.utime(path, ns=(stamp, stamp))


def _is_sealed(path: Path) -> bool:
    """Whether we wrote a file and nobody has changed it since, so that a repeated command may replace it."""
    return path.is_file() and path.stat().st_mtime_ns % 10**9 == _checksum(path) * 1000


def check_target(path: PathLike, source: PathLike | None = None, overwrite: bool = False) -> Path:
    """The path of an output, if writing there would lose nothing that the user wants to keep."""
    target = Path(path)
    if sys.platform == "win32" and _NO_WINDOWS_NAME.search(target.name):
        raise FileError(
            f"{target.name} cannot be a file's name: Windows allows none of < > : \" | ? * in one, "
            "and no device's name, such as CON or NUL."
        )
    try:
        if target.is_dir():
            raise FileError(f"{target} is a folder: give the name of a file.")
        if not target.parent.is_dir():
            raise FileError(f"There is no folder {target.parent} to write {target.name} in.")
        if target.exists() and source is not None and Path(source).exists() and target.samefile(source):
            raise FileError(f"{target} is the input: choose another name for the output.")
        if target.exists() and not overwrite and not _is_sealed(target):
            raise FileError(f"{target} is there, and may hold your work: choose another name, or pass --force.")
    except OSError as error:
        raise FileError(f"{target} cannot be written: {error.strerror}.{_advice(error)}") from None
    return target


@contextmanager
def whole_or_nothing(target: Path) -> Iterator[Path]:
    """A temporary path that becomes `target` only if the block ends well."""
    temporary = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        yield temporary
        _seal(temporary)
        temporary.replace(target)
    except OSError as error:
        raise FileError(f"{target} cannot be written: {error.strerror}.{_advice(error)}") from None
    finally:
        temporary.unlink(missing_ok=True)


def write_bytes(target: Path, content: bytes) -> None:
    """Write a file whole or not at all."""
    with whole_or_nothing(target) as temporary:
        temporary.write_bytes(content)


def make_folder(path: PathLike) -> Path:
    """The folder, made if it is missing."""
    try:
        Path(path).mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(f"The folder {path} cannot be made: {error.strerror}.") from None
    return Path(path)


def check_copy_target(source: PathLike, output: PathLike, overwrite: bool) -> Path:
    """Where a changed copy of a workbook goes. Excel will not open a file whose extension belies its kind."""
    if Path(source).suffix.lower() in (".ods", ".xls", ".xlsb", ".csv"):
        raise FileError(f"{Path(source).name} is not an .xlsx or .xlsm workbook: save it as one.")
    target = check_target(output, source, overwrite)
    if target.suffix.lower() != Path(source).suffix.lower():
        raise FileError(f"{target.name} must end in {Path(source).suffix}, as the workbook that it is a copy of does.")
    return target
