"""Returns lower an item's demand a little. They never make a hole in the periods that they fall in."""

import numpy as np

from .sales import Table, ratio


def net_of_returns(sold: Table, returned: Table) -> Table:
    """An item's largest return first goes against a period that stands out, as it is likely of that period's order.

    The rest is spread over all its sales. Whatever is more than any period sold cannot be of these sales.
    """
    rows = np.flatnonzero(returned.any(axis=1))
    if not len(rows):
        return sold
    own, back, items = sold[rows], returned[rows], np.arange(len(rows))
    when = back.argmax(axis=1)
    peak = (own * (np.arange(own.shape[1]) <= when[:, None])).argmax(axis=1)
    usual = np.sort(own, axis=1)[:, -2] if own.shape[1] > 1 else 0
    taken = np.clip(own[items, peak] - usual, 0, back[items, when])
    own[items, peak] -= taken
    back[items, when] -= taken
    share = ratio(np.minimum(back, own.max(axis=1, keepdims=True)).sum(axis=1), own.sum(axis=1))
    net = sold.copy()
    net[rows] = own * np.maximum(1 - share, 0)[:, None]
    return net
