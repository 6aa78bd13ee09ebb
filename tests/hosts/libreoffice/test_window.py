"""Real keys in a real window."""

import os
import shutil
from pathlib import Path

import pytest

from tools.screen import in_window


def test_percentages_can_be_typed_as_the_tutorials_say(office, tmp_path):
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Xvfb or xdotool is missing.")
    shown = in_window(Path(__file__).with_name("typing_steps.py"), tmp_path)
    assert shown.split() == ["20.0%", "97.0%", "12", "0.6513"]  # the cycle is that of the paper's equation
