"""The stand-in's objects behind COM's IDispatch, as pywin32 shows it. It is the add-in's only way to them.

So every call that would cross between the two processes is counted here: each property that is read or set, each
method, each item of a collection, and each question about a member's number.
"""

import zlib
from typing import Any, NamedTuple

from tests.hosts.excel import german
from tests.hosts.excel.object_model import MEMBERS, ComObject, Refused

METHOD = 1
PROPERTY_GET = 2
PROPERTY_PUT = 4
US_ENGLISH = 1033
LEFT_OUT = object()
"""Stands for pywin32's `ArgNotFound`."""


class Call(NamedTuple):
    """One call to Excel, such as `Range.Value2`. `how` is "get", "put", "call" or "look up"."""

    member: str
    how: str
    given: Any


class Busy(Refused):
    """RPC_E_CALL_REJECTED, with the fields of pywin32's `com_error`."""

    hresult = -2147418111
    excepinfo = None


def _number(kind, name):
    """Each kind of object has numbers of its own, so one that is used on the wrong kind is noticed."""
    return zlib.crc32(f"{kind}.{name}".encode()) % 2**31


_NAMES = {kind: {_number(kind, name): name for name in members} for kind, members in MEMBERS.items()}


class IDispatch:
    def __init__(self, target):
        self.target = target

    def GetIDsOfNames(self, locale, name):
        kind = self.target.kind
        excel = self.target.excel
        excel.calls.append(Call(f"{kind}.{name}", "look up", None))
        if f"{kind}.{name}" in excel.lacks:
            raise Refused(f"this Excel has no {kind}.{name}")
        if name not in MEMBERS[kind]:
            self._refuse(f"{kind} has no member {name}")
        return _number(kind, name)

    def Invoke(self, number, locale, flags, wants_result, *arguments):
        kind = self.target.kind
        excel = self.target.excel
        if number not in _NAMES[kind]:
            self._refuse(f"{kind} has no member of that number")
        name = _NAMES[kind][number]
        how = self._how(name, flags, arguments)
        arguments = tuple(each.target if isinstance(each, IDispatch) else each for each in arguments)
        excel.note(Call(f"{kind}.{name}", how, arguments[0] if how == "put" else arguments))

        is_in_german = excel.language == "German" and locale != US_ENGLISH
        if is_in_german:
            arguments = german.understood(name, arguments)
        result = self._run(name, how, arguments)
        if is_in_german:
            result = german.answered(name, result)
        if isinstance(result, ComObject):
            result = IDispatch(result)
        return result if wants_result else None

    def _how(self, name, flags, arguments):
        member = MEMBERS[self.target.kind][name]
        if flags == PROPERTY_PUT and member.can_be_set and len(arguments) == 1:
            return "put"
        is_allowed = flags & (METHOD if member.is_method else PROPERTY_GET)
        if not is_allowed or len(arguments) > len(member.arguments or ()):
            self._refuse(f"{self.target.kind}.{name} cannot be used in that way")
        return "call" if member.is_method else "get"

    def _run(self, name, how, arguments):
        if how == "put":
            return setattr(self.target, name, arguments[0])
        found = getattr(self.target, name)
        has_arguments = MEMBERS[self.target.kind][name].arguments is not None
        return found(*arguments) if has_arguments else found

    def _refuse(self, words):
        """The add-in goes on after many faults, so one of its own making is also kept for the tests to see."""
        self.target.excel.refusals.append(words)
        raise Refused(words)
