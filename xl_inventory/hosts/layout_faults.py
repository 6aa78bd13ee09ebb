"""Faults in the look of a sheet, which must never cost the user the sheet itself."""

from collections.abc import Sequence

_MOST_NAMED = 3  # one cause, such as a missing printer, tends to repeat on every sheet


def with_layout_faults(message: str, faults: Sequence[str]) -> str:
    """Add to a button's message the parts of the layout that the spreadsheet refused to draw.

    Each fault names the part and the sheet, as in `the page setup of "Stock plan"`.
    """
    distinct = list(dict.fromkeys(faults))
    if not distinct:
        return message
    named = ", ".join(distinct[:_MOST_NAMED])
    if len(distinct) > _MOST_NAMED:
        named += f" and {len(distinct) - _MOST_NAMED} more"
    notice = f"The figures are complete, but some of the layout could not be drawn: {named}."
    return f"{message}\n{notice}" if message else notice
