"""The papers' printed examples. The data files use each source's own symbols, and keep the digits as printed."""

import csv
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from importlib.resources import files
from itertools import groupby
from typing import NamedTuple

from .accounts import SYMBOLS


class Figure(NamedTuple):
    """A figure of `figures.FIGURES`, and the data column in which it is printed, if it is."""

    name: str
    title: str
    printed: str = ""
    number_format: str = "#,##0.00"


@dataclass(frozen=True)
class Examples:
    """One data file."""

    data: str
    sheet: str
    title: str
    model: str
    keys: tuple[str, ...]
    inputs: Mapping[str, str]
    """Our input for each of the source's symbols."""
    figures: tuple[Figure, ...]
    conversions: Mapping[str, Callable[[float], float]] = field(default_factory=dict)
    """For each symbol that the source gives in another unit, what turns its value into ours."""
    fixed: Mapping[str, str] = field(default_factory=dict)

    def rows(self) -> list[dict[str, str]]:
        """The file's rows, as text."""
        text = (files(__package__) / "data" / f"{self.data}.csv").read_text(encoding="utf-8")
        return list(csv.DictReader(text.splitlines()))

    def in_our_units(self, symbol: str, printed: str) -> float:
        """A printed input, as our model takes it."""
        convert = self.conversions.get(symbol)
        return convert(float(printed)) if convert else float(printed)

    def settings(self) -> list[str]:
        """For each row, the inputs that differ among the rows with its keys, as printed."""
        rows, varied = self.rows(), dict[tuple[str, ...], list[str]]()
        for keys, group in groupby(sorted(rows, key=self._keys_of), self._keys_of):
            alike = list(group)
            varied[keys] = [symbol for symbol in self.inputs if len({row[symbol] for row in alike}) > 1]
        return [
            ", ".join(f"{SYMBOLS.get(each, each)} = {row[each] or 'blank'}" for each in varied[self._keys_of(row)])
            for row in rows
        ]

    def _keys_of(self, row: Mapping[str, str]) -> tuple[str, ...]:
        return tuple(row[key] for key in self.keys)

    def names(self) -> list[str]:
        """What a drop-down calls each row."""
        names = []
        for number, (row, setting) in enumerate(zip(self.rows(), self.settings(), strict=True), 1):
            place = ", ".join(f"{key} {row[key]}" for key in self.keys) or f"row {number}"
            if "varied" in row:
                place = f"{row['varied']} times {row['factor']}" if row["varied"] else "base case"
            names.append(": ".join(filter(None, [place if row.get("varied") else place.capitalize(), setting])))
        return names


class Paper(NamedTuple):
    """A source, and the name of its workbook."""

    name: str
    label: str
    citation: str
    examples: tuple[Examples, ...]


def tolerance(row: Mapping[str, str], figure: Figure, by_printed_method: bool = False) -> float:
    """How far a computed figure may lie from the printed one: a unit of the last digit, as a rule."""
    unit = 10.0 ** -len(row[figure.printed].partition(".")[2])
    if figure.name in ("cycles", "piece"):
        return 0.0
    if row.get("table") == "4.9" and figure.name == "shortage":
        return 0.001  # the table prints more digits than its search reached
    if by_printed_method and row.get("erratum") in ("E2", "E3"):  # the dissertation's search stops this far short
        # The first year's value is not at its own minimum, so 0.3 units move it by more than they move the whole.
        slack = {"present_value": 0.02, "first_year": 0.05}.get(figure.name, 0.3)
        return unit + 12 * 0.3 / float(row["D"]) if figure.name.endswith("_months") else max(unit, slack)
    return unit


def _in_days(years: float) -> float:
    """Rounded, so that a period that is stored as 100/365 of a year to 15 digits is 100 days."""
    return round(365 * years, 9)


def _mean_life(rate: float) -> float:
    """The mean of an exponential distribution with this rate."""
    return 1 / rate


# fmt: off
_COSTS = {"A": "setup_cost", "F": "carrying_rate", "c1": "unit_cost", "c2": "running_cost", "p": "production_rate",
          "r": "discount_rate", "K": "backorder_cost", "K0": "backorder_fee"}
_MONTHS = Figure("cycle_months", "Cycle, months", "printed_T_months", "0.000")
_BACKLOG = Figure("shortage", "Backlog", "printed_S")
_VALUE = Figure("present_value", "Present value", "printed_pv")
_EPQ_FIGURES = (
    _MONTHS, Figure("quantity", "Lot", "printed_Q"), _BACKLOG, Figure("max_stock", "Peak stock", "printed_Imax"),
    _VALUE, Figure("first_year", "First year's present value", "printed_first_year"),
)
_SU = {"D": "demand", "S": "setup_cost", "c": "unit_cost", "P": "production_rate", "r": "discount_rate"}
_SU_FIGURES = (
    Figure("average_cycle", "Cycle by average cost, years", "printed_T_average", "0.00000"),
    Figure("cycle", "Cycle by present value, years", "printed_T_pv", "0.00000"),
    Figure("present_value", "Present value"),
)
_CREDIT = {"D": "demand", "A": "setup_cost", "c": "unit_cost", "s": "selling_price", "W": "capacity",
           "Ip": "interest_charged", "Ie": "interest_earned", "M": "supplier_days", "N": "customer_days"}
_IN_DAYS = {"M": _in_days, "N": _in_days}

PAPERS = (
    Paper("oganezov_2006", "Oganezov 2006",
          "K. N. Oganezov (2006), Inventory models for production systems with constant/linear "
          "demand, time value of money, and perishable/non-perishable items. Dissertation, West Virginia University.", (
        Examples("oganezov_2006_chapter_3", "Chapter 3", "Constant demand and the cost of money", "epq",
                 ("table", "case"), {"D": "demand", **_COSTS}, _EPQ_FIGURES),
        Examples("oganezov_2006_chapter_4", "Chapter 4", "Demand that grows over a fixed horizon", "trend",
                 ("table", "case"), {"a": "demand", "b": "demand_growth", "H": "horizon", **_COSTS},
                 (Figure("cycles", "Runs", "printed_m", "0"), _MONTHS, _BACKLOG, _VALUE)),
        Examples("oganezov_2006_chapter_5", "Chapter 5", "Perishable stock", "epq",
                 ("table", "case"), {"D": "demand", **_COSTS, "theta": "decay_rate"},
                 (*_EPQ_FIGURES, Figure("clearing_months", "Backlog cleared, months", "printed_t1_months", "0.000"))),
    )),
    Paper("su_chou_lin", "Su, Chou and Lin",
          "S.-M. Su, C.-J. Chou and S.-D. Lin, The optimal inventory policy with the reusable raw "
          "material and imperfect items.", (
        Examples("su_chou_lin", "Examples", "Reusable raw material and imperfect items", "quality", ("example",),
                 {**_SU, "alpha": "defect_rate", "beta": "reusable_rate", "x": "screening_rate", "d": "screening_cost",
                  "h1": "material_holding_cost", "h2": "holding_cost", "b": "salvage_price"}, _SU_FIGURES),
    )),
    Paper("su_lin_chang_2014", "Su, Lin and Chang 2014",
          "S.-M. Su, S.-D. Lin and L.-F. Chang (2014), The optimal inventory policy for reusable "
          "items with random planning horizon considering present value. Applied Mathematics 5, 292-299.", (
        Examples("su_lin_chang_2014", "Examples", "Reusable items and a random planning horizon", "lifecycle",
                 ("example",), {**_SU, "alpha": "reusable_rate", "h": "holding_cost", "lam": "expected_life"},
                 _SU_FIGURES, {"lam": _mean_life}),
    )),
    Paper("huang_2006", "Huang 2006",
          "Y.-F. Huang (2006), An inventory model under two levels of trade credit and limited storage "
          "space derived without derivatives. Applied Mathematical Modelling 30, 418-436.", (
        Examples("huang_2006", "Examples", "Two levels of trade credit and limited storage", "credit", (),
                 {**_CREDIT, "h": "holding_cost", "k": "rented_holding_cost"},
                 (Figure("cycle", "Cycle, years", "printed_T", "0.00000"),
                  Figure("piece", "Piece", "printed_piece", "0"),
                  Figure("delta_capacity", "Delta at W/D"), Figure("delta_customer", "Delta at N"),
                  Figure("delta_supplier", "Delta at M"), Figure("cost_without_purchase", "Cost without purchases")),
                 _IN_DAYS, {"customer_terms": "fixed"}),
    )),
    Paper("yen_lin_lee_2018", "Yen, Lin and Lee 2018",
          "G.-F. Yen, S.-D. Lin and A.-K. Lee (2018), EPQ policies considering the holding cost of "
          "raw materials with two-level trade credit under alternate due date of payment and limited storage "
          "capacity. Open Access Library Journal 5, e5041.", (
        Examples("yen_lin_lee_2018", "Examples", "The base case, and how it moves with each input", "credit",
                 ("varied", "factor"),
                 {**_CREDIT, "P": "production_rate", "hm": "material_holding_cost", "ho": "holding_cost",
                  "hr": "rented_holding_cost"},
                 (Figure("cycle", "Cycle, years", "", "0.00000"), Figure("annual_cost", "Annual cost"),
                  Figure("piece", "Piece", "", "0"), Figure("delta_capacity", "Delta at W/(D rho)"),
                  Figure("delta_customer", "Delta at M-N"), Figure("delta_supplier", "Delta at M"),
                  Figure("delta_run", "Delta at PM/D")),
                 _IN_DAYS, {"customer_terms": "rolling"}),
    )),
)

DIRECTIONS = {
    "A": ("rises strongly", "rises slightly"), "c": ("falls strongly", "rises strongly"),
    "Ip": ("falls strongly", "rises slightly"),
    **dict.fromkeys(("hm", "ho", "hr"), ("falls slightly", "rises slightly")),
    **dict.fromkeys(("s", "Ie"), ("falls slightly", "falls slightly")),
}
"""Yen, Lin and Lee print no optimum, only how the cycle and the cost move as each input rises."""
# fmt: on
