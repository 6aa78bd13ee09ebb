"""Another release of Debian in a folder, for trying programs that are newer than this machine's own.

    python tools/debian_root.py make FOLDER stable-backports libreoffice-calc python3-uno
    python tools/debian_root.py run FOLDER soffice --version

The machine's own packages are left alone. It needs root, and Debian's package mmdebstrap.
"""

import argparse
import os
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
_BACKPORTS = "-backports"
_SYSTEM_FOLDERS = ("/proc", "/dev", "/tmp")
_START_NO_SERVICES = "#!/bin/sh\nexit 101\n"  # Debian's packages ask this script before they start a service
# The folders arrive as arguments, up to "--", so that no path is ever read as part of the script.
_MOUNT_AND_ENTER = """
root=$1; shift
while [ "$1" != -- ]; do
    mkdir -p "$root$1" && mount --rbind "$1" "$root$1" || exit 1
    shift
done
shift
exec chroot "$root" env --chdir="$PWD" "$@"
"""


def _archive_address() -> str:
    """The address of Debian's archive, as this machine's own apt sources give it."""
    query = ["apt-get", "indextargets", "--format", "$(REPO_URI)", "Label: Debian"]
    addresses = subprocess.check_output(query, text=True).split()
    if not addresses:
        sys.exit("apt knows no Debian archive on this machine. Run apt-get update first.")
    return addresses[0]


def make(folder: Path, suite: str, packages: Sequence[str]) -> None:
    """Install a small Debian with these packages in an empty folder.

    A suite of backports, such as `stable-backports`, is laid over the suite that it belongs to.
    """
    address = _archive_address()
    base_suite = suite.removesuffix(_BACKPORTS)
    sources = [f"deb {address} {each} main" for each in dict.fromkeys([base_suite, suite])]
    options = [
        "--variant=apt",
        '--aptopt=Acquire::Check-Valid-Until "false"',  # a mirror's index may be older than its week of validity
        "--dpkgopt=path-exclude=/usr/share/doc/*",
        "--dpkgopt=path-exclude=/usr/share/man/*",
    ]
    subprocess.run(["mmdebstrap", "--quiet", *options, base_suite, str(folder), *sources], check=True)

    no_services = folder / "usr" / "sbin" / "policy-rc.d"
    no_services.write_text(_START_NO_SERVICES)
    no_services.chmod(0o755)
    apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    subprocess.run(command_inside(folder, [*apt, "update"]), check=True)
    # A backport may need a library in the base suite's older version, which only apt's newer solver can find.
    solver = ["--solver", "3.0", "--no-strict-pinning"]
    install = [*apt, "install", "--no-install-recommends", *solver, "--target-release", suite, *packages]
    subprocess.run(command_inside(folder, install), check=True, stdout=subprocess.DEVNULL)


def command_inside(folder: Path, command: Sequence[str]) -> list[str]:
    """A command line that runs `command` in the folder's Debian, in the current directory.

    It sees /tmp, the checkout and the Python that is running, at their usual paths. A Python that came with
    the system cannot be shared in that way, because the folder has a /usr of its own. The mounts end with the command.
    """
    pythons = [prefix for prefix in (sys.base_prefix, sys.prefix) if prefix != "/usr"]
    shared = dict.fromkeys([*_SYSTEM_FOLDERS, str(CHECKOUT), os.getcwd(), *pythons])
    in_own_mounts = ["unshare", "--mount", "sh", "-c", _MOUNT_AND_ENTER, "sh"]
    return [*in_own_mounts, str(folder.resolve()), *shared, "--", *command]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    actions = parser.add_subparsers(dest="action", required=True)
    maker = actions.add_parser("make", help="install packages of a suite in an empty folder")
    maker.add_argument("folder", type=Path)
    maker.add_argument("suite")
    maker.add_argument("packages", nargs="+")
    runner = actions.add_parser("run", help="run a command in such a folder")
    runner.add_argument("folder", type=Path)
    runner.add_argument("command", nargs=argparse.REMAINDER)
    arguments = parser.parse_args()
    if arguments.action == "make":
        make(arguments.folder, arguments.suite, arguments.packages)
    else:
        sys.exit(subprocess.call(command_inside(arguments.folder, arguments.command)))


if __name__ == "__main__":
    main()
