"""The steps of a sheet's layout, any of which Excel may refuse without harm to the others."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass


@dataclass(frozen=True)
class LayoutSteps:
    """Notes in `faults` each part of the sheet's layout that could not be drawn."""

    sheet_name: str
    faults: list[str]

    @contextmanager
    def attempt(self, part: str) -> Iterator[None]:
        """Run one step, and go on if it fails. `part` is what the user will miss, such as "page setup"."""
        try:
            yield
        except Exception:  # COM and pywin32 raise several kinds, and none is worth the sheet
            self.note(part)

    def note(self, part: str) -> None:
        """Record that a part is missing."""
        self.faults.append(f'the {part} of "{self.sheet_name}"')
