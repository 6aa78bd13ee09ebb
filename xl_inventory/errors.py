"""The one family of errors that the package raises, and how values are shown in them."""

from numbers import Real


class InventoryError(Exception):
    """Root of every error of ours. The message is written for the person who gave the input."""


class InputError(InventoryError, ValueError):
    """An input breaks a rule. The message names the input, its value and the rule."""


class NoOptimumError(InputError):
    """The inputs are legal, but the cost keeps falling as the lot grows."""


class LimitError(InputError):
    """No plan fits inside a shared limit."""


class MissingInputError(InputError):
    """A list lacks inputs that every row needs. `missing` names them, and `sheets` any sheets that have some."""

    def __init__(self, message: str, missing: tuple[str, ...] = (), sheets: tuple[str, ...] = ()) -> None:
        super().__init__(message)
        self.missing, self.sheets = missing, sheets


class FileError(InventoryError):
    """A file cannot be read, understood or written."""


class HostError(InventoryError):
    """Excel, LibreOffice or an add-in is missing, or did not answer."""


def show(value: object) -> str:
    """A user's value as it should read inside a message."""
    if value is None or (isinstance(value, float) and value != value):
        return "blank"
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, Real):
        try:
            return f"{float(value):,.10g}"
        except OverflowError:
            return "too large"
    text = str(value)
    text = text if len(text) <= 60 else text[:57] + "..."
    return f'"{text}"' if isinstance(value, str) else text
