"""The Python that Excel starts: xlwings' COM server, for one Excel process, whose number is the only argument.

It prints `ready` once it can be called. If it cannot start, it prints why on standard error and ends at once.
"""

import logging
import os
import sys
import threading
from importlib import import_module

from ..windows import add_conda_folders

ARGUMENTS = ("-E", "-P", "-m", "xl_inventory.hosts.excel.server")
"""-E and -P keep PYTHONPATH and the current folder off the path, so that no file there can stand in for ours."""
CLASS_PREFIX = "{7D1B5C0E-52A4-4E0B-9C65-0000"
READY = "ready"
_NOT_FOR_XLWINGS = ("pandas", "polars", "matplotlib", "plotly", "PIL", "xlwings.pro")


def class_id(process: int) -> str:
    """The COM class under which an Excel process finds its Python. The VBA builds the same text."""
    return f"{CLASS_PREFIX}{process:08X}}}"


class _Announcer(logging.Handler):
    """xlwings logs one line when its server is registered."""

    def emit(self, record: logging.LogRecord) -> None:
        if "server running" in record.getMessage():
            print(READY, flush=True)
            sys.stdout = sys.stderr = open(os.devnull, "w")  # noqa: SIM115  # nobody reads the pipes any more


def _end_with(process: int) -> None:
    events = import_module("win32event")
    handle = import_module("win32api").OpenProcess(0x00100000, False, process)  # SYNCHRONIZE

    def watch() -> None:
        events.WaitForSingleObject(handle, events.INFINITE)
        os._exit(0)

    threading.Thread(target=watch, daemon=True).start()


def _import_xlwings_alone() -> None:
    """It imports whatever it could convert. pandas alone would double the wait for the first cell."""
    hidden = [name for name in _NOT_FOR_XLWINGS if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]  # None makes an import fail at once
    try:
        import_module("xlwings")
    finally:
        for name in hidden:
            del sys.modules[name]


def serve(process: int) -> None:
    """Answer Excel until it ends."""
    com_server = import_module("xlwings.com_server")
    com_server.logger.setLevel(logging.INFO)
    com_server.logger.addHandler(_Announcer())
    _end_with(process)
    com_server.serve(class_id(process))


def main() -> None:
    """Load the functions, then serve. Where there is no COM, loading them is all that can be tried."""
    try:
        os.chdir(sys.prefix)
        add_conda_folders()
        _import_xlwings_alone()
        import_module(f"{__package__}.udfs")
        if sys.platform == "win32":
            serve(int(sys.argv[1]))
        else:
            print(READY)
    except Exception as error:  # kept short: a full pipe would stop this process from ending
        sys.exit(f"{type(error).__name__}: {error}"[-1500:])


if __name__ == "__main__":
    main()
