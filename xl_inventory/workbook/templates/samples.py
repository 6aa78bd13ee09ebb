"""The planner's samples of items that are planned together: a small list, and its live results under it."""

from collections.abc import Sequence

from ...reading.columns.planner_sheet import SAMPLE, SAMPLE_END
from ...support.cells import Area, Cell, address
from .. import theme as t
from ..sheet import Sheet, following, shown_from_array

_HEADER, _SPARE = 4, 2


class _Sample:
    def __init__(
        self, name: str, title: str, about: str, headers: Sequence[str], rows: Sequence[Sequence[Cell]]
    ) -> None:
        sheet = self.sheet = t.titled(name, title, SAMPLE)
        sheet.widths, sheet.zoom = {0: 18} | dict.fromkeys(range(1, 15), 11), 85
        sheet.put_text(Area(2, 0, 1, 13), about, t.PLAIN)
        sheet.heights |= {3: 6, _HEADER: 30}
        self.table = Area(_HEADER, 0, len(rows) + _SPARE + 1, len(headers))
        self.range, self._row = self.table.a1(fixed=True), _HEADER + self.table.rows
        for j, (header, *cells) in enumerate(zip(headers, *rows, strict=True)):
            is_text = isinstance(cells[0], str)
            sheet.put(
                _HEADER,
                j,
                header,
                (t.HEADER.but(indent=int(j > 0)) if is_text else t.NUMBER_HEADER).but(fill=t.QUIET.color),
            )
            style = t.TYPED.but(align="left", indent=int(j > 0)) if is_text else t.TYPED
            sheet.put_column(_HEADER + 1, j, [*cells, *[None] * _SPARE], style)
        sheet.put(self._row, 0, SAMPLE_END, t.SECTION)
        sheet.heights[self._row] = 24

    def show(self, call: str, shape: tuple[int, int], shown: Sequence[tuple[int, str, str]]) -> None:
        """Some columns of a call's table: the place, label and kind of each. The place -1 is the items' names."""
        sheet, top = self.sheet, self._row + 1
        found, sheet.heights[top] = sheet.put_array(top, call, shape), 44
        for j, (place, label, kind) in enumerate(shown):
            sources = (
                address(top + i, found.column + place) if place >= 0 else address(_HEADER + i, 0)
                for i in range(1, shape[0])
            )
            cells = [following(shown_from_array(source, " "), [self.table]) for source in sources]
            sheet.put(top, j, label, t.HEADER.but(indent=int(j > 0)) if kind == "text" else t.NUMBER_HEADER)
            style = (
                t.CELL.but(number_format=t.FORMATS[kind], align="right")
                if kind != "text"
                else t.REMARK
                if j
                else t.CELL
            )
            sheet.put_column(top + 1, j, cells, style)
        self._row = top + shape[0]
        sheet.printed = Area(0, 0, self._row, len(sheet.widths))


# fmt: off
def _joint() -> Sheet:
    sample = _Sample(
        "Joint orders", "Items that share a supplier",
        "Items with the same supplier share its cost of an order, and each joins every order, every second one, and so "
        "on. An order that is due brings along what would come due before the next. Press Solve item list for the "
        "whole plan. The rows are made up.",
        ("Item", "Supplier", "Supplier setup cost", "Demand", "Setup cost", "Holding cost", "Lead time days",
         "On hand"),
        (("Hinge", "Northfield", 60, 2400, 5, 3, 10, 50), ("Handle", "Northfield", 60, 900, 12, 2, 10, 95),
         ("Latch", "Northfield", 60, 300, 20, 1.5, 10, 70), ("Door stop", "Northfield", 60, 60, 30, 2, 10, 25),
         ("Primer", "Lakeside", 45, 1100, 8, 4, 7, 160), ("Varnish", "Lakeside", 45, 200, 15, 2.5, 7, 60)),
    )
    shown = {
        "whole_quantity": ("Lot size", "count"), "order_every": ("On one order in", "count"),
        "cycle_days": ("Every (days)", "days"), "order_now": ("Order now", "count"),
        "annual_cost": ("Annual cost", "money"), "joint_saving": ("Saving against apart", "money"),
        "remark": ("Note or error", "text"),
    }
    sample.show(f'INV_SOLVE("auto",{sample.range},"{",".join(shown)}")', (sample.table.rows, len(shown)),
                [(-1, "Item", "text"), *((j, *each) for j, each in enumerate(shown.values()))])
    return sample.sheet


def _phased() -> Sheet:
    weeks = [f"Week {number}" for number in range(1, 9)]
    sample = _Sample(
        "By period", "Demand that changes by period",
        "The cheapest orders to place in each week, so that nothing runs short. Press Plan by period for the arrivals "
        "and the stock too. The rows are made up.",
        ("Item", "Setup cost", "Holding cost per period", "Min order quantity", "Pack size", "On hand",
         "Lead time periods", *weeks),
        (("Garden chair", 120, 0.8, None, None, 70, 1, 60, 40, 90, 150, 210, 180, 70, 30),
         ("Parasol", 200, 1.5, 100, 20, 45, 2, 10, 25, 40, 80, 120, 60, 20, 0),
         ("Cushion", 60, 0.1, None, 50, 0, 0, 300, 120, 0, 0, 480, 260, 90, 140)),
    )
    shown = [(0, "Item", "text"), *((j, week, "count") for j, week in enumerate(weeks, 1)), (9, "Cost", "money"),
             (10, "Saving against lot-for-lot", "money"), (11, "Saving against an EOQ", "money"), (14, "Error", "text")]
    sample.show(f"INV_PHASED_LIST({sample.range})", (sample.table.rows, 16), shown)
    return sample.sheet


def _machine() -> Sheet:
    sample = _Sample(
        "One machine", "Items that share a machine",
        "Runs that never overlap and leave no item short. Press Schedule machine for every run and a Gantt chart. The "
        "figures are those of Bomberger's problem of 1966.",
        ("Item", "Demand per day", "Production rate per day", "Setup days", "Setup cost", "Unit cost", "Carrying rate",
         "Working days"),
        [(f"Part {number}", *row, 0.1, 240) for number, row in enumerate((
            (400, 30000, 0.125, 15, 0.0065), (400, 8000, 0.125, 20, 0.1775), (800, 9500, 0.25, 30, 0.1275),
            (1600, 7500, 0.125, 10, 0.1), (80, 2000, 0.5, 110, 2.785), (80, 6000, 0.25, 50, 0.2675),
            (24, 2400, 1, 310, 1.5), (340, 1300, 0.5, 130, 5.9), (340, 2000, 0.75, 200, 0.9),
            (400, 15000, 0.125, 5, 0.04),
        ), 1)],
    )
    sample.show(f'INV_MACHINE_SCHEDULE({sample.range},"machines")', (2, 7), (
        (2, "Annual cost", "money"), (3, "No schedule costs less", "money"), (4, "On one common cycle", "money"),
        (1, "Repeats after (years)", "years"), (5, "Machine is busy", "share"),
    ))
    sample.show(f'INV_MACHINE_SCHEDULE({sample.range},"items")', (sample.table.rows, 6), (
        (0, "Item", "text"), (1, "Lot size", "count"), (3, "Every (days)", "days"),
        (2, "Stock at the outset", "count"), (4, "Error", "text"),
    ))
    return sample.sheet
# fmt: on


def sample_sheets() -> list[Sheet]:
    """Joint orders, orders by period, and one machine."""
    return [_joint(), _phased(), _machine()]
