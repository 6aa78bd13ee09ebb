"""What a German Excel makes of a call that does not say that it is in English. It refuses some, and misreads others."""

import re

from tests.hosts.excel.object_model import Refused

_SWAPPED_MARKS = str.maketrans(",.", ".,")
_NAME_ERROR = "=#NAME?"


def understood(member, arguments):
    """Give a call's arguments as they would have to be written in English."""
    if not arguments:
        return arguments
    given, *others = arguments
    if member == "NumberFormat":
        return (_number_format(given), *others)
    if member in ("Formula", "Evaluate"):
        return (_formulas(given), *others)
    if member == "Range":
        if "," in given:
            raise Refused("the areas of an address are parted by semicolons")
        return (given.replace(";", ","), *others)
    return arguments


def answered(member, result):
    """Give a call's result in German."""
    if not isinstance(result, str):
        return result
    if member == "NumberFormat":
        return result.translate(_SWAPPED_MARKS).replace("General", "Standard").replace("y", "J").replace("dd", "TT")
    if member == "Formula":
        return result.replace(",", ";").replace("SUM(", "SUMME(")
    return result


def _number_format(code):
    if "[Red]" in code or "General" in code:
        raise Refused("the NumberFormat property cannot be set")
    return re.sub("y+|d+", r'"\g<0>"', code.translate(_SWAPPED_MARKS))  # only J and T stand for years and days


def _formulas(given):
    if isinstance(given, tuple):
        return tuple(map(_formulas, given))
    if "," in given:
        raise Refused("a function's arguments are parted by semicolons")
    return _NAME_ERROR if re.search(r"\b(SUM|IF|MAX|SUMPRODUCT)\(", given) else given
