"""Building, installing, removing and checking the add-ins of both hosts.

`install`, `uninstall` and `check` return lines for the user, and whether all is well.
"""

from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from ..errors import HostError, cannot_load
from ..support.files import PathLike, check_target, make_folder, write_bytes
from .live_check import about_this_computer, tried_live

_HOSTS = {"excel": "Excel", "libreoffice": "LibreOffice"}
Outcome = tuple[list[str], bool]


def _setup(host: str) -> Any:
    return import_module(f"{__package__}.{host}.setup")


def build(folder: PathLike, host: str | None = None, overwrite: bool = False) -> list[Path]:
    """Write the add-ins, pointed at this Python."""
    home = make_folder(folder)
    setups = [_setup(each) for each in _HOSTS if host in (None, each)]
    targets = [check_target(home / setup.FILE_NAME, overwrite=overwrite) for setup in setups]
    for setup, target in zip(setups, targets, strict=True):
        write_bytes(target, setup.build())
    return targets


def _on_hosts(action: str, host: str | None, profile: Path | None, live: bool = False) -> Outcome:
    lines, outcomes, failures = [], [], 0
    for name in [host] if host else _HOSTS:
        try:
            setup = _setup(name)
            absent = setup.why_absent(profile if host else None)
            words, is_well = ([f"skipped. {absent}"], None) if absent else getattr(setup, action)(profile)
            if live and is_well:
                steps, is_well = tried_live(partial(setup.try_live, profile))
                words = [*words, *steps]
        except HostError as error:
            words, is_well, failures = [str(error)], False, failures + 1
        except ImportError as error:
            words, is_well, failures = [cannot_load(error)], False, failures + 1
        lines += [f"{_HOSTS[name]}: {line}" for line in words]
        outcomes += [] if is_well is None else [is_well]
    if failures == len(outcomes) and action != "check" and (outcomes or action == "install"):
        raise HostError("\n".join(["Nothing was done.", *lines]))
    return lines, all(outcomes) and (bool(outcomes) or action == "uninstall")


def install(host: str | None = None, profile: Path | None = None) -> Outcome:
    """Put the add-in in place for every spreadsheet on this computer, or for the one named."""
    return _on_hosts("install", host, profile)


def uninstall(host: str | None = None, profile: Path | None = None) -> Outcome:
    """Remove all that `install` put in place."""
    return _on_hosts("uninstall", host, profile)


def check(host: str | None = None, profile: Path | None = None, live: bool = False) -> Outcome:
    """Say what is missing, and how to mend it. `live` also tries the add-in in the spreadsheet itself."""
    lines, is_well = _on_hosts("check", host, profile, live)
    return [*about_this_computer(), *lines] if live else lines, is_well
