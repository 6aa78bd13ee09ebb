"""Debian's Odoo in a folder of its own, and a way to import order files into it. It needs root, and mmdebstrap."""

import json
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from tools import debian_root

# Only unstable has Odoo 19, which does not start on unstable's own Python 3.14. This suite has Python 3.13.
_SUITE = "trixie"
_PACKAGES = ["postgresql", "tzdata-legacy"]  # Odoo looks for the old names of time zones too
_SCRIPT = Path(__file__).with_name("in_odoo.py")


class Imported(NamedTuple):
    """The headers that Odoo did not match, what it said, and all the order lines that it then had."""

    unmatched: list[str]
    messages: list[str]
    lines: list[dict]

    def column(self, name: str) -> list:
        return [line[name] for line in self.lines]


def install(folder: Path) -> None:
    """Fill an empty folder. One that has Odoo already is left as it is."""
    if (folder / "usr" / "bin" / "odoo").exists():
        return
    debian_root.make(folder, _SUITE, _PACKAGES)
    own_source = (folder / "etc" / "apt" / "sources.list").read_text().splitlines()[0]
    unstable_source = own_source.replace(f" {_SUITE} ", " sid ")
    (folder / "etc" / "apt" / "sources.list.d" / "sid.list").write_text(unstable_source + "\n")

    apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    subprocess.run(debian_root.command_inside(folder, [*apt, "update"]), check=True)
    only_odoo_from_unstable = ["install", "--no-install-recommends", "--target-release", _SUITE, "odoo-19"]
    subprocess.run(debian_root.command_inside(folder, [*apt, *only_odoo_from_unstable]), check=True)


class Odoo:
    """A running Odoo. Each import starts from the same master data, and from no orders."""

    def __init__(self, process: subprocess.Popen) -> None:
        self._process = process

    def take(self, *files: Path, language: str = "en_US", zone: str = "UTC") -> Imported:
        """Import the files in turn, as a user with that language and time zone."""
        request = {"files": [str(path) for path in files], "language": language, "zone": zone}
        print(json.dumps(request), file=self._process.stdin, flush=True)
        reply = self._process.stdout.readline()
        if not reply:
            raise RuntimeError("Odoo has stopped. What it printed says why.")
        return Imported(**json.loads(reply))


@contextmanager
def running(folder: Path) -> Iterator[Odoo]:
    """Run Odoo and its database with no network at all. It can read the files under /tmp."""
    inside = debian_root.command_inside(folder, ["/usr/bin/python3", "-B", str(_SCRIPT)])
    command = ["unshare", "--net", *inside]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        yield Odoo(process)
