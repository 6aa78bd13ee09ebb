"""What a plan has to say besides its figures, and the remedies that it offers in each interface's words."""

import os
import shlex
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum, IntEnum, auto
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from .errors import Remedy

Interface = Literal["command", "python", "button", "cell"]


class Severity(IntEnum):
    """Where a notice is shown. Of the warnings, the more serious come first."""

    REMARK = auto()
    """In the account of how the list was read."""
    NOTE = auto()
    """Beside the items that it is about."""
    WARNING = auto()
    DOUBT = auto()
    """A warning that bears on every row. It joins each row's note where warnings have no place of their own."""


class Kind(Enum):
    """What a notice is about. Code tests this, and never the words."""

    LAYOUT = auto()
    ROW_KIND = auto()
    UNREAD_COLUMN = auto()
    UNUSED_INPUT = auto()
    ASSUMED_UNIT = auto()
    BLANK_CELLS = auto()
    ORDER_RULE = auto()
    REPEATED_CODE = auto()
    CURRENCIES = auto()
    NO_PARTNER = auto()
    SALES = auto()
    FORECAST = auto()
    EARLIER_ESTIMATE = auto()
    WORKLOAD = auto()
    JOINT_ORDER = auto()
    REPLAY = auto()
    HELD_BACK = auto()
    OPEN_ORDERS = auto()
    CUT_SHORT = auto()
    EXPIRY = auto()
    CORRECTED = auto()
    SUPPLIER_MINIMUM = auto()
    SLID_COLUMN = auto()


@dataclass(frozen=True, eq=False)
class Notice:
    """A note has the mask of its `rows`. One that is `about` an input holds only under a model that takes it."""

    kind: Kind
    severity: Severity
    text: Any
    """For a note, either one text or a column with each row's own."""
    remedy: Remedy | None = None
    rows: Any = None
    about: str = ""

    def worded(self, interface: Interface) -> str:
        """The text and the remedy, for the user of one interface."""
        return str(self.text) if self.remedy is None else f"{self.text} {self.remedy.words[interface]}"

    def after(self, opening: str) -> "Notice":
        """The same notice, with some words before it."""
        return replace(self, text=f"{opening} {self.text}")


def remark(kind: Kind, text: str) -> Notice:
    """A line for the account of how the list was read."""
    return Notice(kind, Severity.REMARK, text)


def note(kind: Kind, rows: Any, text: Any, about: str = "") -> Notice:
    """Words beside some items."""
    return Notice(kind, Severity.NOTE, text, rows=rows, about=about)


def warning(kind: Kind, text: str, remedy: Remedy | None = None) -> Notice:
    """Something that the user should check."""
    return Notice(kind, Severity.WARNING, text, remedy)


def doubt(kind: Kind, text: str, remedy: Remedy | None = None) -> Notice:
    """A warning that bears on every row."""
    return Notice(kind, Severity.DOUBT, text, remedy)


def texts_of(notices: Iterable[Notice], interface: Interface, *severities: Severity) -> list[str]:
    """The words of the notices of each severity in turn."""
    found = list(notices)
    return [each.worded(interface) for severity in severities for each in found if each.severity is severity]


def joined_notes(first: NDArray[Any], second: Any) -> NDArray[Any]:
    """Each row's two texts as one. Either may be empty, and `second` may be one text for all rows."""
    second = np.broadcast_to(np.array(second, object), len(first))
    joined = np.where(first == "", second, first)
    both = (first != "") & (second != "")
    joined[both] = first[both] + " " + second[both]
    return joined


def remedy(sentence: str, *means: Remedy) -> Remedy:
    """A sentence with a {} for each of the `means`, which the functions below give."""
    return Remedy(*(sentence.format(*(each.words[name] for each in means)) for name in ("command", "button", "cell")))


PASS = Remedy("pass", "use", "use")
_SETTINGS = {
    "dates": ("Dates", "real dates"),
    "decimal": ("Decimal mark", "real numbers"),
    "working-days": ("Working days", "the argument working_days"),
    "demand-rows": ("Demand rows", "demand_rows in INV_DEMAND_FROM_HISTORY"),
}
"""For each flag, its label in the settings sheet and what does the same in a formula."""


def _quoted(argument: str) -> str:
    """Double quotes serve in every shell, except where a Unix one would read the text as more than text."""
    if os.name != "nt" and set(argument) & set("$`!\\"):
        return shlex.quote(argument)
    return '"' + argument.replace('"', '\\"') + '"'


def map_column(name: str, header: str | None = None) -> Remedy:
    """Read a column as this input: one with that `header`, or whichever the user knows."""
    flag = f"--map {name}=HEADER" if header is None else f"--map {_quoted(f'{name}={header}')}"
    return Remedy(flag, f'"Read as" {name} in List settings', f"the header {name}")


def ignore_column(name: str) -> Remedy:
    """Read no column as this input."""
    return Remedy(f"--map {name}=", '"Read as" not used in List settings', "another header")


def give_value(name: str, value: str | None = None) -> Remedy:
    """Give all rows this value, or one of the user's choice."""
    label = name.replace("_", " ").capitalize()
    if value is None:
        return Remedy(f"--set {name}=VALUE", f"{label} in List settings", f"a column {name}")
    return Remedy(f"--set {name}={value}", f"{label} {value} in List settings", f"a column {name} of {value}")


def choose_unit(name: str, *units: str) -> Remedy:
    """Say in which of these units an input's column is."""
    flags = " or ".join(f"--unit {name}={unit}" for unit in units)
    return Remedy(flags, f'"Unit" {" or ".join(units)} in List settings', "a unit in the header")


def choose_setting(flag: str, *choices: str) -> Remedy:
    """Give one of the `_SETTINGS` one of these values."""
    label, in_cells = _SETTINGS[flag]
    flags = " or ".join(f"--{flag} {choice}" for choice in choices)
    return Remedy(flags, f"{label} {' or '.join(choices)} in List settings", in_cells)


def count_as_demand(*kinds: str) -> Remedy:
    """Count all these kinds of line in a history as demand."""
    label, in_cells = _SETTINGS["demand-rows"]
    flags = " ".join(f"--demand-rows {_quoted(kind)}" for kind in kinds)
    return Remedy(flags, f"{label} {', '.join(kinds)} in List settings", in_cells)


PLAN_BY_PERIOD = Remedy("xl-inventory phase", "the button Plan by period", "INV_PHASED_LIST")
SCHEDULE_MACHINE = Remedy("xl-inventory schedule", "the button Schedule machine", "INV_MACHINE_SCHEDULE")
