"""Finding LibreOffice, and running a script inside a headless copy of it."""

import json
import os
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from ...errors import HostError
from ..sources import source_file
from ..windows import write_shared

IDENTIFIER, BASIC_MODULE, PROTOCOL = "xlinventory.calc", "XlInventory", "xlinventory:"
_SECONDS = 600
_SCRIPT = "xl_inventory_task.py"
NOT_FOUND = "LibreOffice was not found: install it, or put its soffice program on the PATH."
_NOT_JUST_UPGRADED = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Setup/Product">
<prop oor:name="ooSetupLastVersion" oor:op="fuse"><value>999.0</value></prop>
</item>
</oor:items>
"""


def find_office() -> str | None:
    """The soffice program."""
    homes = [Path(os.environ[name], "LibreOffice", "program") for name in ("PROGRAMFILES",) if name in os.environ]
    path = os.pathsep.join(
        [os.environ.get("PATH", ""), *map(str, homes), "/Applications/LibreOffice.app/Contents/MacOS"]
    )
    found = shutil.which("soffice", path=path) or shutil.which("libreoffice", path=path)
    return found and os.path.abspath(found)


def usual_profile() -> Path:
    """The user's own LibreOffice profile."""
    if sys.platform == "win32":
        return Path(os.environ["APPDATA"], "LibreOffice", "4")
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "LibreOffice" / "4"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config", "libreoffice", "4")


def scratch_profile(folder: Path) -> Path:
    """Make a profile to throw away, in a folder that holds none.

    Until a window has been shown, LibreOffice takes itself to be newly upgraded, and tests its graphics at every start.
    That is three quarters of a start, so the profile says that it has seen a later version.
    """
    (folder / "user").mkdir(parents=True)
    (folder / "user" / "registrymodifications.xcu").write_text(_NOT_JUST_UPGRADED, encoding="utf-8")
    return folder


def _environment(task: Path) -> dict[str, str]:
    """A Python that is ahead on the PATH, or named in these variables, would be mistaken for LibreOffice's own."""
    kept = {name: value for name, value in os.environ.items() if name not in ("PYTHONHOME", "PYTHONPATH")}
    if sys.platform == "linux":
        kept["PATH"] = os.pathsep.join(["/usr/bin", kept.get("PATH", "")])
    return kept | {"XL_INVENTORY_TASK": str(task)}


def _wait(command: list[str], task: Path, log: Path, seconds: float) -> None:
    with log.open("wb") as output:
        process = subprocess.Popen(
            command,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            env=_environment(task),
            cwd=task.parent,
            start_new_session=True,
        )
        try:
            process.wait(seconds)
        except subprocess.TimeoutExpired:
            raise HostError(f"LibreOffice did not finish in {seconds:g} seconds.") from None
        finally:
            if process.poll() is None:
                if sys.platform == "win32":
                    subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
                else:
                    os.killpg(process.pid, signal.SIGKILL)
                process.wait()


def run_in_office(profile: Path, name: str, *arguments: Any, more_source: str = "", seconds: float = _SECONDS) -> Any:
    """The result of a function of `office_tasks.py`, or of `more_source`, run with a profile that is not in use."""
    office = find_office()
    if office is None:
        raise HostError(NOT_FOUND)
    if (profile / ".lock").exists():
        raise HostError(f"LibreOffice is open: close it and try again. If it is not, delete {profile / '.lock'}.")
    script = profile / "user" / "Scripts" / "python" / _SCRIPT
    made = [folder for folder in script.parents[:2] if not folder.exists()]
    with tempfile.TemporaryDirectory() as folder:
        task, log = Path(folder).resolve() / "task.json", Path(folder, "office.log")
        task.write_text(json.dumps({"name": name, "arguments": arguments}), encoding="utf-8")
        command = [office, f"-env:UserInstallation={profile.resolve().as_uri()}", "--headless", "--norestore"]
        try:
            write_shared(script, (source_file(__package__, "office_tasks.py") + more_source).encode())
            _wait([*command, f"vnd.sun.star.script:{_SCRIPT}$main?language=Python&location=user"], task, log, seconds)
        except OSError as error:
            raise HostError(f"LibreOffice could not be run with the profile {profile}: {error.strerror}.") from None
        except HostError:
            (profile / ".lock").unlink(missing_ok=True)  # it is that of the LibreOffice which we have just stopped
            raise
        finally:
            for copy in (script, *profile.glob(f"user/pack/**/{script.stem}.pack")):  # the second is its backup
                copy.unlink(missing_ok=True)
            for each in made:
                shutil.rmtree(each, ignore_errors=True)
        outcome = json.loads(task.read_text(encoding="utf-8"))
        if "result" not in outcome:
            raise HostError(
                outcome.get("failure") or f"LibreOffice stopped early: {log.read_text(errors='replace')[-500:]}"
            )
        return outcome["result"]
