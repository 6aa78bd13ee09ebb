"""Progress on standard error, for work that turns out to be long."""

import sys
import threading
import time


class Progress:
    """Silent for `interval` seconds, then prints the stage that often, or a fifth as often if unchanged."""

    def __init__(self, stage: str = "", interval: float = 2.0) -> None:
        self._stage, self._interval = stage, interval
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._report, daemon=True)

    def __call__(self, stage: str, share: float | None = None) -> None:
        self._stage = stage if share is None else f"{stage}: {share:.0%}"

    def _report(self) -> None:
        start, said, skipped = time.monotonic(), None, 0
        while not self._done.wait(self._interval):
            skipped = (skipped + 1) % 5 if self._stage == said else 0
            if not skipped:
                print(f"[{time.monotonic() - start:.0f} s] {(said := self._stage)}", file=sys.stderr, flush=True)

    def __enter__(self) -> "Progress":
        self._thread.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._done.set()
        self._thread.join()
