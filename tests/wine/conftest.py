"""The Windows side, under Wine. It takes some minutes and downloads a Python, so it runs only with --slow."""

import os
import shutil

import pytest

from tools.wine import Wine


@pytest.fixture(scope="module")
def wine(slow, tmp_path_factory):
    """A new Windows, with no Python in it."""
    if missing := [name for name in ("wine", "micromamba", "makensis", "ld") if not shutil.which(name)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{', '.join(missing)} must be installed")
    with Wine(folder := tmp_path_factory.mktemp("windows")) as started:
        yield started
    shutil.rmtree(folder, ignore_errors=True)
