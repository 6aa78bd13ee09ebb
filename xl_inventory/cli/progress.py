"""Progress on standard error, for work that turns out to be long."""

import sys
import threading
import time


class Progress:
    """Says nothing for the first `interval` seconds, then prints the current stage that often."""

    def __init__(self, stage: str = "", interval: float = 2.0) -> None:
        self._stage, self._interval = stage, interval
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._report, daemon=True)

    def __call__(self, stage: str, share: float | None) -> None:
        self._stage = stage if share is None else f"{stage}: {share:.0%}"

    def _report(self) -> None:
        start = time.monotonic()
        while not self._done.wait(self._interval):
            print(f"[{time.monotonic() - start:.0f} s] {self._stage}", file=sys.stderr, flush=True)

    def __enter__(self) -> "Progress":
        self._thread.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._done.set()
        self._thread.join()
