"""Answers the extension over standard input and output, a line of JSON each way.

A request is {"call": name, "arguments": [...]} or {"press": action}, and its reply {"reply": value}. While a button
runs, the worker sends {"ask": name, "arguments": [...]} and is answered {"reply": value} or {"failure": words}.
An error value is {"error": "#NUM!"}.
"""

import json
import sys
from importlib import import_module
from typing import Any

from ...errors import HostError
from ...support.cells import CellError
from ..windows import add_conda_folders


def _send(message: dict[str, Any]) -> None:
    print(json.dumps(message, default=lambda error: {"error": error.code}), flush=True)


def _receive() -> Any:
    line = sys.stdin.readline()
    if not line:
        raise SystemExit
    return json.loads(line, object_hook=lambda found: CellError(found["error"]) if "error" in found else found)


def _ask(name: str, *arguments: Any) -> Any:
    _send({"ask": name, "arguments": arguments})
    answer = _receive()
    if "failure" in answer:
        raise HostError(f"LibreOffice could not finish that. Is the document protected? ({answer['failure']})")
    return answer["reply"]


def _answer(request: dict[str, Any]) -> Any:
    if "press" in request:
        from ...jobs.buttons import press
        from ..layout_faults import with_layout_faults
        from .open_book import CalcBook

        book = CalcBook(_ask)
        message = press(request["press"], book)
        return with_layout_faults(message, book.layout_faults)
    from ...functions import LIBREOFFICE, call

    try:
        return call(request["call"], request["arguments"], LIBREOFFICE)
    except Exception as error:  # one bad call must not cost every other cell its worker
        print(f"{request['call']}: {error!r}", file=sys.stderr)
        return CellError("#VALUE!")


def main() -> None:
    """Say that we are ready, then answer until the input ends."""
    add_conda_folders()
    import_module("xl_inventory.functions")
    _send({"reply": "ready"})
    while True:
        _send({"reply": _answer(_receive())})


if __name__ == "__main__":
    main()
