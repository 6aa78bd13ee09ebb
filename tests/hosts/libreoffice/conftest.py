"""A LibreOffice profile with the extension, which the tests of this folder share."""

import pytest

from xl_inventory.hosts import addins
from xl_inventory.hosts.libreoffice.office import scratch_profile


@pytest.fixture(scope="session")
def profile(office, tmp_path_factory):
    folder = scratch_profile(tmp_path_factory.mktemp("a profile"))
    lines, is_well = addins.install("libreoffice", folder)
    assert is_well, lines
    return folder
