"""A stand-in for Excel, for each test that presses a button."""

import pytest

from tests.hosts.excel.pressing import open_book
from tests.hosts.excel.stand_in import Application
from xl_inventory.hosts.excel import open_book as excel_book


@pytest.fixture
def excel(monkeypatch, tmp_path):
    """Opens a workbook of these sheets, the first in view. The add-in may ask for nothing that Excel lacks."""
    application = Application()
    monkeypatch.setattr(excel_book, "documents_folder", lambda: tmp_path)
    yield lambda **sheets: open_book(sheets, folder="", excel=application)
    assert application.refusals == []
