"""How many calls each button makes to Excel, counted on the tests' stand-in for it."""

import tempfile
from collections.abc import Iterator
from pathlib import Path

from tests.hosts.excel import workloads
from tests.hosts.excel.pressing import press
from tests.hosts.excel.workloads import MOST_CALLS, Counted, pressed_twice

from .timing import Count


def excel_calls() -> Iterator[Count]:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        sample = workloads.sample_export(folder)
        yield _line("Solve item list, the sample with sales and open orders", pressed_twice(sample, "solve"))
        for items in (160, 2000):
            book = workloads.stock_list(folder, items, suppliers=40)
            yield _line(f"Solve item list, {items:,} items", pressed_twice(book, "solve"))
        for items in (40, 160, 2000):
            book = workloads.stock_list(folder, items, suppliers=40)
            press(book, "solve")
            yield _line(f"Send orders, {items:,} items of 40 suppliers", pressed_twice(book, "send"))
        for file_name, sheet_name in workloads.CALCULATORS:
            book = workloads.calculator(folder, file_name, sheet_name)
            yield _line(f"Sensitivity sheets, {sheet_name} in {file_name}", pressed_twice(book, "sensitivity"))
        book = workloads.fullest_calculator(folder, steps_each_way=10)
        yield _line("Sensitivity sheets, 26 inputs and 10 steps each way", pressed_twice(book, "sensitivity"))


def _line(work: str, counted: Counted) -> Count:
    """A press that fails makes few calls too, so it does not meet the target."""
    has_failed = any("could not be" in message for message in counted.messages)
    is_met = max(counted.first, counted.redraw) <= MOST_CALLS and not has_failed
    words = f"{counted.first:,} COM calls, and {counted.redraw:,} to redraw (at most {MOST_CALLS:,})"
    return Count(work, words, is_met)
