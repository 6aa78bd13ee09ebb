"""Keeps a worker running in the user's own Python, and talks to it."""

from __future__ import annotations

import json
import os
import queue
import subprocess
import threading
import time
from contextlib import suppress
from typing import IO, Any

_START_SECONDS = 60
_REPLY_SECONDS = 600
_REST_SECONDS = 10  # after a failed start, so that a sheet of cells does not try once each
_NO_WINDOW = 0x08000000 if os.name == "nt" else 0


class Unanswered(Exception):
    """The worker is missing, died or fell silent."""


class _Died(Unanswered):
    pass


def _environment() -> dict[str, str]:
    """LibreOffice points these at its own Python and libraries."""
    own = ("PYTHONHOME", "PYTHONPATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")
    return {name: value for name, value in os.environ.items() if name.upper() not in own}


def _relay(stream: IO[bytes], lines: queue.Queue[bytes]) -> None:
    with stream:
        for line in stream:
            lines.put(line)
    lines.put(b"")


class Worker:
    """Started on first use, and again if it dies."""

    def __init__(self, command: list[str], start_seconds: float = _START_SECONDS) -> None:
        self._command, self._start_seconds = command, start_seconds
        self._lock = threading.RLock()
        self._failure, self._failed_at = "", -float("inf")
        self.process: Any = None

    def request(self, message: dict[str, Any], helper: Any = None) -> Any:
        """The worker's reply. What it asks in the meantime is answered by the methods of `helper`."""
        with self._lock:
            try:
                return self._exchange(message, helper)
            except _Died:
                return self._exchange(message, helper)

    def _exchange(self, message: dict[str, Any], helper: Any) -> Any:
        if self.process is None:
            self._start()
        while True:
            self._send(message)
            answer = self._receive(_REPLY_SECONDS)
            if "ask" not in answer:
                return answer["reply"]
            try:
                message = {"reply": getattr(helper, answer["ask"])(*answer["arguments"])}
            except Exception as error:
                message = {"failure": f"{type(error).__name__}: {error}"}

    def _start(self) -> None:
        if time.monotonic() - self._failed_at < _REST_SECONDS:
            raise Unanswered(self._failure)
        try:
            self.process = subprocess.Popen(
                self._command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL,
                env=_environment(), creationflags=_NO_WINDOW,
            )  # fmt: skip
            self._lines: queue.Queue[bytes] = queue.Queue()
            threading.Thread(target=_relay, args=(self.process.stdout, self._lines), daemon=True).start()
            self._receive(self._start_seconds)
        except (OSError, Unanswered) as error:
            self._failure, self._failed_at = f"{self._command[0]} did not start ({error})", time.monotonic()
            raise Unanswered(self._failure) from None

    def _send(self, message: dict[str, Any]) -> None:
        with suppress(OSError):  # a dead worker shows in the reply
            self.process.stdin.write(json.dumps(message).encode() + b"\n")
            self.process.stdin.flush()

    def _receive(self, seconds: float) -> Any:
        try:
            line = b"?"
            while line and not line.startswith(b'{"'):  # anything else was printed by a start-up script
                line = self._lines.get(timeout=seconds)
        except queue.Empty:
            self.stop()
            raise Unanswered(f"no reply in {seconds:g} seconds") from None
        if not line.endswith(b"\n"):
            self.stop()
            raise _Died("it stopped")
        return json.loads(line)

    def stop(self) -> None:
        """End the worker."""
        self.process.kill()
        self.process.wait()
        with suppress(OSError):
            self.process.stdin.close()
        self.process = None
