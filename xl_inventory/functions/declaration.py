"""The form in which a cell function is declared, for every host's wrappers and for the reference."""

from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from ..models.core.declarations import REQUIRED, Input

WIZARD_ROOM = 240
"""Excel's function wizard fails when a function's argument names and their commas reach about 254 characters."""


@dataclass(frozen=True)
class Argument:
    """One argument. `short` replaces the name where a function's names are too long together."""

    name: str
    help: str
    required: bool = False
    short: str = ""
    blank_is_zero: bool = False
    """Whether a blank means 0, so that it does no harm if a spreadsheet passes one for the other."""


@dataclass(frozen=True)
class CellFunction:
    """One function. `body` gets every argument in order, None where it is blank."""

    name: str
    help: str
    arguments: tuple[Argument, ...]
    body: Callable[..., Any]
    wants_host: bool = False
    note: Callable[..., Any] | None = None
    """Takes the same arguments, and gives the notes on the answer, each in its result's row."""
    is_elementwise: bool = False
    """Whether columns as arguments give a column of what each row's values give."""

    @property
    def signature(self) -> str:
        """The call as a manual writes it."""
        return f"{self.name}({', '.join(each.name if each.required else f'[{each.name}]' for each in self.arguments)})"


def argument_for(each: Input) -> Argument:
    """An input as a function's argument."""
    return Argument(each.name, each.description, each.if_blank == REQUIRED, each.short, each.default == 0)


def later(place: str) -> Callable[..., Any]:
    """The function at `module.name` in this package, imported when it is first called."""
    module, name = place.split(".")
    return lambda *cells: getattr(import_module(f".{module}", __package__), name)(*cells)


NOTHING_TO_NOTE = "Solved, with nothing to note."
LIST = Argument("inputs", "Input names with values beside them for one item, or a table with headers for many.", True)
MODEL = Argument(
    "model", "The model's name, such as epq or credit, or auto for the simplest that uses every input.", True
)
ONE_ITEM = Argument("inputs", "A range of input names with their values beside them.", True)
