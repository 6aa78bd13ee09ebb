"""A long text file of sales lines, read by pandas' parser once its first lines have shown the layout."""

import io
from dataclasses import replace

import numpy as np

from ...errors import InventoryError
from ..columns.header_rows import header_score
from ..columns.layout import ItemList, find_list
from ..files.grid import check_extent
from ..files.text import encoding_of, read_text
from ..options import Options
from .as_list import has_lines

_LONG, _HEAD = 1_000_000, 20_000  # bytes


def long_history(content: bytes, name: str, options: Options) -> ItemList | None:
    """None if the file is short, is something else, or has anything odd that the careful reader should report."""
    if len(content) < _LONG or content.count(b'"') % 2:
        return None
    try:
        head = content[: content.rindex(b"\n", 0, _HEAD)]
        encoding = options.encoding or encoding_of(content)
        table = find_list(read_text(head, name, encoding, lambda row: header_score(row, options)), options)
        if table.across or not table.grid.dialect or not len(table.rows) or not has_lines(table, options):
            return None
        import pandas as pd

        first = int(table.rows[0])
        frame = pd.read_csv(
            io.BytesIO(content), sep=table.grid.dialect[1], encoding=encoding, header=None, skiprows=first,
            dtype=object, na_filter=False, skip_blank_lines=False, skipinitialspace=True,
        )  # fmt: skip
    except (InventoryError, ValueError):
        return None
    if frame.shape[1] != table.grid.cells.shape[1] or len(frame) < 0.999 * content.count(b"\n") - first:
        return None
    check_extent(name, *frame.shape)
    columns = [frame[j].to_numpy() for j in table.grid_columns]
    return replace(table, columns=columns, rows=first + np.arange(len(frame)), remarks=list(table.grid.remarks))
