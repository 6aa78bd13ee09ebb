"""Source code in other languages, which ships inside the package."""

from importlib.resources import files


def source_file(package: str, *path: str) -> str:
    """A text file of one of our packages."""
    return files(package).joinpath(*path).read_text(encoding="utf-8")
