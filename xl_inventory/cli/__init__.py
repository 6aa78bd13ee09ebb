"""The `xl-inventory` command. It exits with 0 if all is solved, 1 if some rows or cells failed, 2 if none was done."""

import errno
import gc
import io
import os
import sys
from collections.abc import Sequence

from ..errors import InventoryError, MissingInputError, cannot_load
from .parser import build_parser

_CLOSED_PIPE = (errno.EPIPE, errno.EINVAL) if sys.platform == "win32" else (errno.EPIPE,)
_YOUNG_OBJECTS = 200_000  # at Python's 700, looking for garbage among a long list's cells takes a tenth of the run


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # Into a file or pipe Windows would write its old code page, which lacks most names' letters.
            is_ours_to_choose = sys.platform == "win32" and not os.environ.get("PYTHONIOENCODING")
            stream.reconfigure(encoding="utf-8" if is_ours_to_choose else None, errors="replace")
    parser, typed = build_parser(), list(sys.argv[1:] if arguments is None else arguments)
    if not typed:
        parser.print_help(sys.stderr)
        return 2
    if "." in typed[0] and os.path.isfile(typed[0]):
        parser.error(f"{typed[0]} is a file: put a command before it, such as solve.")
    parsed = parser.parse_args(typed)
    gc.set_threshold(_YOUNG_OBJECTS)
    from . import commands  # after --help, which needs neither
    from .next_command import next_command

    try:
        status = int(getattr(commands, parsed.command)(parsed))
        sys.stdout.flush()  # so that a closed pipe is met here
        return status
    except MissingInputError as error:
        advice = next_command(error, typed, parsed.items) if typed[0] == "solve" else ""  # it names solve's flags
        print(f"xl-inventory: {error}", *filter(None, [advice]), sep="\n", file=sys.stderr)
    except InventoryError as error:
        print(f"xl-inventory: {error}", file=sys.stderr)
    except MemoryError:
        print("xl-inventory: there is not enough memory for this file: split it.", file=sys.stderr)
    except KeyboardInterrupt:
        print("xl-inventory: stopped.", file=sys.stderr)
    except ImportError as error:
        print(f"xl-inventory: {cannot_load(error)}", file=sys.stderr)
    except OSError as error:
        if error.errno in _CLOSED_PIPE and error.filename is None:
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        else:  # such as a full disk under a temporary folder
            print(f"xl-inventory: {error.filename or 'a file'} cannot be used: {error.strerror}.", file=sys.stderr)
    return 2
