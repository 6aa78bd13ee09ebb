"""A Windows of its own in a folder, under Debian's Wine, with no display."""

import os
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import IO, NamedTuple

# numpy needs the real C runtime, which conda brings. With the debugger on, a crash would wait for ever.
_OVERRIDES = "ucrtbase=n,b;mscoree,mshtml,winedbg.exe,winemenubuilder.exe="
# Wheels that are built with Rust ask for this function, which Wine 8 has only under an older name.
_RANDOM_BYTES = "LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n"


class Done(NamedTuple):
    """How a program ended, and all that it printed."""

    status: int
    words: str


def windows_path(path: Path) -> str:
    """A file of this system, as Wine calls it."""
    return "Z:" + str(path).replace("/", "\\")


class Wine:
    """Starts on entry, and ends all its programs on exit. Its Documents and home are inside the folder."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.drive = folder, folder / "prefix" / "drive_c"
        kept = {name: value for name, value in os.environ.items() if name in ("PATH", "USER")}
        self._variables = kept | {
            "HOME": str(folder / "home"), "WINEPREFIX": str(folder / "prefix"), "WINEDEBUG": "-all",
            "WINEDLLOVERRIDES": _OVERRIDES, "LC_ALL": "C.UTF-8",
        }  # fmt: skip

    @property
    def user(self) -> Path:
        """The user's profile."""
        return next(each for each in (self.drive / "users").iterdir() if each.name != "Public")

    def _quietly(self, *command: str | Path) -> None:
        quiet = subprocess.DEVNULL
        subprocess.run(command, env=self._variables, stdin=quiet, stdout=quiet, stderr=quiet, timeout=300, check=True)

    def __enter__(self) -> "Wine":
        for name in ("home", "prefix"):
            (self.folder / name).mkdir(parents=True, exist_ok=True)
        self._quietly("wine", "winecfg", "-v", "win10")
        drivers = r"HKCU\Software\Wine\Drivers"  # the null one lets windows be made, though none is shown
        self._quietly("wine", "reg", "add", drivers, "/v", "Graphics", "/d", "null", "/f")
        self._quietly("wineserver", "-w")  # COM's service runs only after a restart
        self._quietly("wineserver", "-p")
        self._quietly("wine", "cmd", "/c", "exit")  # started by this, the services hold none of our pipes open
        with tempfile.NamedTemporaryFile("w", suffix=".def") as exports:
            print(_RANDOM_BYTES, file=exports, flush=True)
            library = self.drive / "windows" / "system32" / "bcryptprimitives.dll"
            self._quietly("ld", "-m", "i386pep", "--shared", "-e", "0", "-o", library, exports.name)
        return self

    def __exit__(self, *error: object) -> None:
        subprocess.run(["wineserver", "-k"], env=self._variables, check=False)

    def start(self, *command: str | Path, cwd: Path | None = None) -> "subprocess.Popen[bytes]":
        """Python does not start under Wine unless its streams are pipes."""
        pipe = subprocess.PIPE
        return subprocess.Popen(
            ["wine", *command], env=self._variables, cwd=cwd, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT
        )

    def run(self, *command: str | Path, cwd: Path | None = None, seconds: float = 600) -> Done:
        """Wait for the program, and not for its pipe, which one of Wine's helpers may keep open."""
        process, lines = self.start(*command, cwd=cwd), list[bytes]()

        def gather(stream: IO[bytes]) -> None:
            for line in stream:
                lines.append(line)  # what has come must be there while the pipe is still open

        reader = threading.Thread(target=gather, args=[process.stdout], daemon=True)
        reader.start()
        assert process.stdin is not None
        process.stdin.close()
        try:
            process.wait(seconds)
        except subprocess.TimeoutExpired:
            process.kill()
            lines.append(f"It did not end within {seconds} s.".encode())
        reader.join(2)
        return Done(process.wait(), b"".join(lines).decode(errors="replace").replace("\r\n", "\n"))
