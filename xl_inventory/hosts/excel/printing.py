"""How a sheet of the open workbook is printed.

Excel asks the printer about each setting of a page, which is slow, and fails where there is no printer. So only the
sheets that say what is to be printed are set up.
"""

from ...support.cells import Area
from ...workbook.pages import MOST_PAGE_BREAKS, fits_one_page
from ...workbook.sheet import Sheet
from .faults import LayoutSteps
from .worksheet import Worksheet

_PORTRAIT = 1  # xlPortrait
_LANDSCAPE = 2  # xlLandscape


def forget_pages(target: Worksheet, steps: LayoutSteps) -> None:
    """Remove the print area and the page breaks of an earlier drawing, which would not fit the new one."""
    with steps.attempt("page setup"):
        page = target.api.get("PageSetup")
        if page.get("PrintArea"):
            page.put("PrintArea", "")
    with steps.attempt("page breaks"):
        target.api.call("ResetAllPageBreaks")


def set_up_pages(target: Worksheet, sheet: Sheet, steps: LayoutSteps) -> None:
    """Print the sheet one page wide, as a file of ours is."""
    if not (sheet.printed or sheet.page_breaks):
        return
    with steps.attempt("page setup"):
        _set_up_page(target, sheet)
    with steps.attempt("page breaks"):
        _add_page_breaks(target, sheet.page_breaks[:MOST_PAGE_BREAKS])
    if len(sheet.page_breaks) > MOST_PAGE_BREAKS:
        steps.note(f"page breaks after the first {MOST_PAGE_BREAKS:,}")
    with steps.attempt("page setup"):
        # Excel now shows the edges of the pages, and would ask the printer again whenever a row changes its height.
        target.api.put("DisplayPageBreaks", False)


def _set_up_page(target: Worksheet, sheet: Sheet) -> None:
    page = target.api.get("PageSetup")
    if sheet.printed:
        page.put("PrintArea", sheet.printed.a1(fixed=True))
    if sheet.title_row is not None:
        row_number = sheet.title_row + 1
        page.put("PrintTitleRows", f"${row_number}:${row_number}")
    page.put("Orientation", _PORTRAIT if sheet.is_letter else _LANDSCAPE)
    page.put("Zoom", False)  # otherwise the two settings below are ignored
    page.put("FitToPagesWide", 1)
    page.put("FitToPagesTall", 1 if fits_one_page(sheet) else False)


def _add_page_breaks(target: Worksheet, rows: list[int]) -> None:
    if not rows:
        return
    breaks = target.api.get("HPageBreaks")
    for row in rows:
        breaks.call("Add", target.range(Area(row, 0)))
