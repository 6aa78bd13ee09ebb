"""How a sheet is divided into printed pages, in a file and in an open workbook alike."""

from .sheet import Sheet

# Excel's limit on a sheet's manual page breaks is given as 1,022 or as 1,026, depending on the source.
# It may refuse a file that has more, so the lower figure is used.
MOST_PAGE_BREAKS = 1022


def fits_one_page(sheet: Sheet) -> bool:
    """Tell whether the sheet is shrunk to a single page. A list, a letter or a sheet with page breaks runs on."""
    runs_on = sheet.filter or sheet.is_letter or sheet.page_breaks
    return sheet.printed is not None and not runs_on
