"""The results of a batch, in the forms that callers want them."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..models.core.arrays import BLANK, Floats, is_blank
from ..models.core.findings import Findings
from ..models.core.model import Model, Results
from .catalog import all_outputs, outputs_of


class Answer:
    """The results of a batch, and each item's error or notes."""

    def __init__(self, model: Model, results: Results, findings: Findings) -> None:
        self.model, self.findings, self._results = model, findings, results
        self.errors = findings.errors

    def value(self, name: str) -> Any:
        """A result as it was worked out: one for all items or an array, with the failed items' left in."""
        return self._results.get(name, "" if all_outputs()[name].kind == "text" else BLANK)

    def changed(self, **results: Any) -> "Answer":
        """The answer with some results replaced or added."""
        return Answer(self.model, self._results | results, self.findings)

    def column(self, name: str) -> NDArray[Any]:
        """A result of every item: NaN, or empty text, where it is blank or the item failed."""
        if name == "note":
            return self.findings.notes()
        is_text = all_outputs()[name].kind == "text"
        column = np.empty(self.findings.size, object if is_text else float)
        column[:] = self.value(name)
        column[list(self.errors)] = "" if is_text else np.nan
        return column

    def policy_shortage(self) -> Floats:
        """Each item's `shortage` as a policy has it: under uncertain demand, the safety stock with its sign turned."""
        safety_stock = self.column("safety_stock")
        return np.where(is_blank(safety_stock), self.column("shortage"), -safety_stock)

    def view(self, name: str) -> NDArray[Any]:
        """A read-only result of every item, without a copy. Only for a batch in which no item failed."""
        if name != "note":
            return np.broadcast_to(self.value(name), self.findings.size)
        return np.broadcast_to(
            self.column(name) if self.findings.has_notes() else np.array("", object), self.findings.size
        )

    def single(self) -> dict[str, Any]:
        """The results of a batch of one as Python values, None where blank. Raises the item's error."""
        if self.errors:
            raise self.errors[0]
        values: dict[str, Any] = {}
        for name, output in outputs_of(self.model).items():
            value = self.findings.notes()[0] if name == "note" else self.value(name)
            if output.kind != "text":
                value = None if is_blank(value) else int(value) if output.kind == "count" else float(value)
            values[name] = value
        return values
