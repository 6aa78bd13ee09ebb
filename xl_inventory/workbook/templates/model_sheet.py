"""A paper's model set out: its assumptions, its cost term by term, and the piece that the optimum lies in."""

from ...published.accounts import Account
from ...support.cells import Area
from .. import theme as t
from ..calculators.frame import NO_ANSWER
from ..sheet import Formula, Sheet
from .paper_calculator import PaperCalculator

_WIDTHS = (9, 44, 52, 16, 16, 24)
_MONEY = t.CELL.but(number_format=t.FORMATS["money"], align="right")
_ROW = 14.25  # points, so that the longest account fits on one screen


def model_sheet(name: str, account: Account, calculator: PaperCalculator) -> Sheet:
    """Its figures follow the calculator."""
    sheet = t.titled(name, account.title, f"The figures follow the sheet {calculator.sheet.name}, at its best policy.")
    sheet.widths = dict(enumerate(_WIDTHS))
    sheet.heights |= {0: 24, 1: 13}
    for row, words in enumerate(account.assumptions, 2):
        sheet.put_text(Area(row, 0, 1, len(_WIDTHS)), words, t.PLAIN)
    sheet.put_text(Area(row + 2, 0, 1, len(_WIDTHS)), account.equation, t.KEY)
    end = _terms(sheet, row + 3, account, calculator)
    sheet.heights |= {row + 1: 6, end: 6}
    row = _pieces(sheet, end + 1, account, calculator.frame.reference(calculator.frame.results[account.piece_figure]))
    sheet.heights = dict.fromkeys(range(row), _ROW) | sheet.heights
    sheet.printed = Area(0, 0, row, len(_WIDTHS))
    return sheet


def _terms(sheet: Sheet, top: int, account: Account, calculator: PaperCalculator) -> int:
    """Returns the first free row."""
    frame, count = calculator.frame, len(account.terms)
    item = f'"{calculator.model.name}",{frame.reference(calculator.block)}'
    total, first = frame.reference(frame.results["annual_cost"]), top + 1
    terms = Area(first, 3, count).a1()
    rest = f"ROUND({total}-SUM({terms}),6)"
    lines = [(formula, words, f'INV_PAPER({item},"term_{price}")') for price, formula, words in account.terms]
    lines += [("", "Safety stock and price breaks, which the paper does not have", rest), ("Total", "", total)]
    has_value = "present_value" in frame.results
    sheet.put_row(top, 0, ["Term", None, "Meaning", None, None, None], t.HEADER)
    sheet.put_row(top, 3, ["A year", "Present value" if has_value else None], t.NUMBER_HEADER)
    for row, (formula, words, value) in enumerate(lines, first):
        look = t.KEY if value == total else t.CELL
        sheet.put_row(row, 0, [formula, None, words, None, None, None], look)
        money = _MONEY.but(bold=look.bold, fill=look.fill)
        yearly = sheet.put(row, 3, Formula(value), money).a1()
        if has_value:
            present = frame.reference(frame.results["present_value"])
            sheet.put(row, 4, Formula(f'IF(ISNUMBER({present}),{yearly}*{present}/{total},"{NO_ANSWER}")'), money)
    beyond = Area(first + count, 0, 1, len(_WIDTHS))
    sheet.highlights.append((beyond, f"$D${first + count + 1}=0", t.PLAIN.but(color="FFFFFF")))
    return first + len(lines)


def _pieces(sheet: Sheet, top: int, account: Account, found: str) -> int:
    """Returns the first free row."""
    sheet.put_row(top, 0, [account.piece_word, "When", *[None] * (len(_WIDTHS) - 2)], t.HEADER)
    for row, (number, words) in enumerate(sorted(account.pieces.items()), top + 1):
        sheet.put_row(row, 0, [number, words, None, None, None], t.CELL.but(align="left"))
        here = Formula(f'IF({found}=A{row + 1},"The optimum lies here"," ")')
        cell = sheet.put(row, len(_WIDTHS) - 1, here, t.CELL.but(bold=True))
        sheet.highlights.append((Area(row, 0, 1, len(_WIDTHS)), f'{cell.a1(fixed=True)}<>" "', t.GOOD))
    return top + 1 + len(account.pieces)
