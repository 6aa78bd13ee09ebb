"""Building, installing, removing and checking the add-ins of both hosts.

`install`, `uninstall` and `check` return lines for the user, and whether all is well.
"""

from importlib import import_module
from pathlib import Path
from typing import Any

from ..errors import HostError
from ..support.files import PathLike, check_target, make_folder, write_bytes

_HOSTS = ("excel", "libreoffice")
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


def _on_hosts(action: str, host: str | None, profile: Path | None) -> Outcome:
    lines, outcomes, failures = [], [], 0
    for name in [host] if host else _HOSTS:
        setup = _setup(name)
        absent = setup.why_absent(profile if host else None)
        try:
            words, is_well = ([f"skipped. {absent}"], None) if absent else getattr(setup, action)(profile)
        except HostError as error:
            words, is_well, failures = [str(error)], False, failures + 1
        lines += [f"{setup.TITLE}: {line}" for line in words]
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


def check(host: str | None = None, profile: Path | None = None) -> Outcome:
    """Say what is missing, and how to mend it."""
    return _on_hosts("check", host, profile)
