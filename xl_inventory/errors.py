"""The one family of errors that the package raises, and how values are shown in them."""

from numbers import Real


class Remedy:
    """What a user can do about a message: with the command's flags, on a list's settings sheet, or in a formula."""

    def __init__(self, command: str, button: str, cell: str) -> None:
        self.words = {"command": command, "python": command, "button": button, "cell": cell}


class InventoryError(Exception):
    """Root of every error of ours. The message is written for the person who gave the input."""

    def __init__(self, problem: str = "", remedy: Remedy | None = None) -> None:
        self.problem, self.remedy = problem, remedy
        super().__init__(self.worded("command"))

    def worded(self, interface: str) -> str:
        """The message for the user of one interface."""
        return self.problem if self.remedy is None else f"{self.problem} {self.remedy.words[interface]}"


class InputError(InventoryError, ValueError):
    """An input breaks a rule. The message names the input, its value and the rule."""

    def after(self, opening: str) -> "InputError":
        """The same error, with some words before it."""
        return InputError(f"{opening} {self.problem}", self.remedy)


class NoOptimumError(InputError):
    """The inputs are legal, but the cost keeps falling as the lot grows."""


class LimitError(InputError):
    """No plan fits inside a shared limit."""


class MissingInputError(InputError):
    """A list lacks inputs that every row needs. `missing` names them, and `sheets` any sheets that have some."""

    def __init__(
        self, message: str, missing: tuple[str, ...] = (), sheets: tuple[str, ...] = (), remedy: Remedy | None = None
    ) -> None:
        super().__init__(message, remedy)
        self.missing, self.sheets = missing, sheets
        self.sales_sheet: str | None = None
        """A sheet of the same workbook that has sales by date."""


class FileError(InventoryError):
    """A file cannot be read, understood or written."""


class HostError(InventoryError):
    """Excel, LibreOffice or an add-in is missing, or did not answer."""


def cannot_load(error: ImportError) -> str:
    """For a library that is missing or broken. numpy puts its reason after a page of advice."""
    reason = str(error).strip().splitlines() or [type(error).__name__]
    return f"a library cannot be loaded ({reason[-1]}). Install xl_inventory again, with a 64-bit Python."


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


def counted(number: float, noun: str) -> str:
    """Such as "1 week" or "1,200 lines"."""
    return f"{number:,.10g} {noun}" if number == 1 else f"{number:,.10g} {noun}s"
