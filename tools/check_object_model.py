"""Holds the stand-in's members against a checkout of github.com/MicrosoftDocs/VBA-Docs, the only argument."""

import re
import runpy
import sys
from collections.abc import Iterator
from pathlib import Path

MEMBERS = runpy.run_path(str(Path(__file__).parents[1] / "tests/hosts/excel/object_model.py"))["MEMBERS"]


def faults(reference: Path) -> Iterator[str]:
    """Each member that the reference lacks, calls read-only, gives other arguments, or takes for another kind."""
    pages = {path.stem.lower().replace("(method)", ""): path for path in (reference / "api").glob("[Ee]xcel.*.md")}
    for kind, members in MEMBERS.items():
        for name, member in members.items():
            page = pages.get(f"excel.{kind}.{name}".lower())
            text = page.read_text(encoding="utf-8") if page else ""
            syntax = re.search(r"_expression_\s*\.\W*\w+\W*\((.*)\)", text)
            arguments = re.findall(r"[a-z0-9]+", syntax[1].lower()) if syntax else None
            ours = [each.lower() for each in member.arguments or ()]
            heading = re.search(rf"^# {kind}\.{name} (\w+)", text, re.MULTILINE | re.IGNORECASE)
            if not heading:
                yield f"{kind}.{name} is not in the reference"
            elif member.is_method != (heading[1].lower() == "method"):
                yield f"{kind}.{name} is a {heading[1].lower()}"
            elif member.can_be_set and "Read-only" in text.partition("## Syntax")[0]:
                yield f"{kind}.{name} is read-only"
            elif arguments and ours != arguments[: len(ours)]:
                yield f"{kind}.{name} takes {arguments}"


if __name__ == "__main__":
    found = list(faults(Path(sys.argv[1])))
    print(*found, f"{sum(map(len, MEMBERS.values()))} members, {len(found)} faults", sep="\n")
    sys.exit(bool(found))
