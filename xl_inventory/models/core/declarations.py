"""The forms in which inputs and results are declared. Validation, cells, sheets and docs all derive from them."""

from collections.abc import Container
from dataclasses import dataclass
from typing import Literal

import numpy as np

from .arrays import Mask, Num


@dataclass(frozen=True)
class Range:
    """The numbers that an input may take."""

    low: float = -np.inf
    high: float = np.inf
    includes_low: bool = False
    includes_high: bool = False

    def excludes(self, value: Num) -> Mask:
        """Which values lie outside. Blanks do not; infinities always do."""
        too_low = value < self.low if self.includes_low else value <= self.low
        return too_low | (value > self.high if self.includes_high else value >= self.high)

    def __str__(self) -> str:
        parts = []
        if self.low > -np.inf:
            parts.append(f"{self.low:g} or more" if self.includes_low else f"above {self.low:g}")
        if self.high < np.inf:
            parts.append(f"at most {self.high:g}" if self.includes_high else f"below {self.high:g}")
        return " and ".join(parts) or "a finite number"


POSITIVE = Range(0)
NOT_NEGATIVE = Range(0, includes_low=True)
REQUIRED = "required"


@dataclass(frozen=True)
class Input:
    """One input of a model."""

    name: str
    symbol: str
    unit: str
    help: str
    if_blank: str = "0"
    """What a blank means, in words."""
    default: float | str | None = 0.0
    """What a blank becomes; None leaves it blank, for the model to interpret."""
    allowed: Range = NOT_NEGATIVE
    kind: Literal["number", "share", "choice", "breaks", "text"] = "number"
    """A share is a number that people write as a percentage."""
    choices: tuple[str, ...] = ()
    needs_unit_cost: bool = False
    """Whether any value but the default puts a price on `unit_cost`."""
    may_exceed_one: bool = False
    """Whether a share above 100% is plausible, rather than a percentage typed as a whole number."""
    zero_is_unset: bool = False
    """Whether lists write 0 where they mean a blank."""
    short: str = ""
    """A shorter name for Excel's function wizard, which has room for about 250 characters of names."""

    @property
    def label(self) -> str:
        """The name as a sheet shows it."""
        return self.name.replace("_", " ").capitalize()

    @property
    def is_numeric(self) -> bool:
        """Whether the input is a number."""
        return self.kind in ("number", "share")

    @property
    def rule(self) -> str:
        """The legal values, in words."""
        if self.kind == "breaks":
            return "quantity:price pairs such as 400:0.72; 800:0.68"
        if self.kind == "text":
            return "text"
        return " or ".join(self.choices) if self.choices else str(self.allowed)

    @property
    def description(self) -> str:
        """One line of help with the unit and the meaning of a blank."""
        blank = "Required." if self.if_blank == REQUIRED else f"If blank: {self.if_blank}."
        return f"{self.help}{f' ({self.unit})' if self.unit else ''}. {blank}"


@dataclass(frozen=True)
class Output:
    """One result of a model."""

    name: str
    unit: str
    help: str
    kind: Literal["money", "price", "units", "years", "count", "share", "days", "date", "text"]
    needs: str = ""
    """The input without which tables leave this result out; "a or b" if either will do."""
    cell_suffix: str = ""
    """Names the cell function `INV_<MODEL>_<suffix>` that gives this result alone."""

    @property
    def label(self) -> str:
        """The name as a sheet shows it."""
        return self.name.replace("_", " ").capitalize()

    def is_shown(self, given: Container[str]) -> bool:
        """Whether these inputs include what the result needs."""
        return not self.needs or any(name in given for name in self.needs.split(" or "))
