"""The files that a job reads, and the places where it may write."""

from collections.abc import Callable
from pathlib import Path

from ..errors import FileError
from ..reading.sources import SourceFiles
from ..support.files import PathLike, check_target

Progress = Callable[[str, float | None], None]
"""Told each stage as it starts, and the share done where that is known."""


def _recalculated(content: bytes, name: str) -> bytes:
    from ..recalculation import with_values

    return with_values(content, name)


def open_files(
    path: PathLike, outputs: list[PathLike | None], overwrite: bool, progress: Progress
) -> tuple[list[Path | None], SourceFiles]:
    """Where the outputs may be written, and the files that they are made from. None of those may be such a place."""
    targets = [None if each is None else check_target(each, path, overwrite) for each in outputs]
    given = [target for target in targets if target]
    for target in (target for target in given if target.suffix.lower() not in (".csv", ".xlsx")):
        raise FileError(f"{target.name} must end in .xlsx or .csv.")
    if len({target.resolve() for target in given}) < len(given):
        raise FileError(f"{given[0]} is named for both the plan and the orders: give each its own file.")

    def opening(source: Path) -> None:
        for target in given:
            check_target(target, source, overwrite)
        progress(f"Reading {source.name}", None)

    return targets, SourceFiles(path, _recalculated, opening)
