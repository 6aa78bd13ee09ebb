"""A long history is read rightly where numpy's default integer has 32 bits, as these tests' arrays do."""

import datetime

import numpy as np

from xl_inventory.reading.history.as_list import _latest
from xl_inventory.reading.history.fields import pair_numbers


def test_more_pairs_than_32_bits_can_count_keep_their_own_numbers():
    codes = np.array([0, 99_999], np.int32)
    assert pair_numbers(codes, codes, 100_000).tolist() == [0, 9_999_999_999]


def test_the_latest_of_thousands_of_lines_is_found():
    line_count = 5000
    last_day = datetime.date(2026, 12, 1).toordinal()
    days = last_day - np.arange(line_count, dtype=np.int32)
    items = np.arange(line_count, dtype=np.int32) % 2
    prices = np.arange(1, line_count + 1).astype(object)
    assert _latest(prices, items, days, skips_zeros=True).tolist() == [1, 2]
