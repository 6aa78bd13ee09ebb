"""Real keys in a real window."""

import os
import re
import shutil
from pathlib import Path

import pytest

from tools.screen import in_window


def test_two_weeks_and_a_paper_as_the_tutorials_say(slow, office, tmp_path):
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Xvfb or xdotool is missing.")
    shown = in_window(Path(__file__).with_name("typing_steps.py"), tmp_path)
    assert dict(line.split(": ") for line in shown.splitlines()) == {
        "typed": "540 3,840.00 3,840.00",  # 600 at 6.40
        "explained": "190",
        "kept": "600 More than enough; corrected False",
        "sent": "Orders 2026-12-01.csv 600.0 1234.0",  # Enter was not pressed after the second
        "rates": "15.0% 97.0%",
        "next week": "0  600",
        "corrected": "True False",
        "paper": "Example 5 0.6513 0.7445 0.5948 0.7638",  # its own equation, its print, example 1, and the tutorial's
        "chart": "0.6513",
        "old chart": "True",
    }
    assert len(re.findall(rb"/Type ?/Page\b", (tmp_path / "orders.pdf").read_bytes())) == 4  # a supplier to a page
