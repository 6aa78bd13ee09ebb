"""The Windows side, under Wine. It takes some minutes and downloads a Python, so it runs only with --wine."""

import os
import shutil

import pytest

from tools.wine import Wine


@pytest.fixture(scope="module")
def wine(request, tmp_path_factory):
    """A new Windows, with no Python in it."""
    if not request.config.getoption("--wine"):
        pytest.skip("pass --wine to test the Windows side")
    if missing := [name for name in ("wine", "micromamba", "makensis", "ld") if not shutil.which(name)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{', '.join(missing)} must be installed")
    with Wine(folder := tmp_path_factory.mktemp("windows")) as started:
        yield started
    shutil.rmtree(folder, ignore_errors=True)
