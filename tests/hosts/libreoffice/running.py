"""Runs the steps of `in_office.py` inside LibreOffice."""

from pathlib import Path

from xl_inventory.hosts.libreoffice.office import run_in_office

_STEPS = Path(__file__).with_name("in_office.py").read_text()


def in_office(profile, name, *arguments):
    return run_in_office(profile, name, *arguments, more_source=_STEPS, seconds=90)
