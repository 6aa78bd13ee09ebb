"""The source of the thin VBA and Basic function for each cell function, from a pattern in a source file."""

from collections.abc import Callable
from string import Template

from ..functions import registry
from ..functions.declaration import WIZARD_ROOM, CellFunction


def parameter_names(function: CellFunction) -> list[str]:
    """The arguments' names, shortened if together they would not fit in Excel's function wizard."""
    names = [each.name for each in function.arguments]
    return names if len(",".join(names)) <= WIZARD_ROOM else [each.short or each.name for each in function.arguments]


def wrappers(pattern: str, argument: Callable[[str], str] = str) -> str:
    """The pattern filled in for every function. `argument` gives the expression that passes a parameter on."""
    parts = []
    for name, function in registry().items():
        names = parameter_names(function)
        parameters = ", _\n        ".join(f"Optional {each}" for each in names)
        parts.append(
            Template(pattern).substitute(
                name=name,
                help=function.help.replace('"', '""'),
                parameters=parameters,
                arguments=", ".join(map(argument, names)),
            )
        )
    return "\n".join(parts)
