"""Messages name the command's flags. A spreadsheet has none, so there each is put as what does the same."""

import re
from collections.abc import Callable

_FLAG = re.compile(r"--(map|set|unit|dates|decimal|working-days|demand-rows|with|history)\b"
                   r"(?: (\"[^\"]*\"|\w+=[\w.]*\w|\w+=|\d+|[a-z]+-first|point|comma|positive|negative))?")  # fmt: skip
_COMMANDS = {
    "phase": ("the button Plan by period", "INV_PHASED_LIST"),
    "schedule": ("the button Schedule machine", "INV_MACHINE_SCHEDULE"),
}
_COMMAND = re.compile(rf"xl-inventory ({'|'.join(_COMMANDS)})\b")
_SETTINGS = {
    "dates": "Dates", "decimal": "Decimal mark", "working-days": "Working days", "demand-rows": "Demand rows",
    "with": "More inputs", "history": "Sales history",
}  # fmt: skip
_IN_CELLS = {
    "unit": "a unit in the header", "dates": "real dates", "decimal": "real numbers",
    "with": "the argument more_inputs",
    "working-days": "the argument working_days", "history": "the argument history",
    "demand-rows": "demand_rows in INV_DEMAND_FROM_HISTORY",
}  # fmt: skip


def _reworded(text: str, words_for: Callable[[str, str, str], str]) -> str:
    if "--" not in text:
        return text

    def words(found: re.Match[str]) -> str:
        name, _, value = (found[2] or "").strip('"').partition("=")
        return words_for(found[1], name, value)

    text = re.sub(r"\b([Pp])ass (?=--)", lambda found: "Use " if found[1] == "P" else "use ", text)
    return re.sub(r"\b(real \w+) or \1\b", r"\1", _FLAG.sub(words, text.replace('" --set', '" and --set')))


def for_buttons(text: str) -> str:
    """In terms of the list's settings sheet."""

    def words_for(flag: str, name: str, value: str) -> str:
        if flag == "map":
            chosen = "not used" if name in ("backorder_cost", "model") and not value else name
            return " ".join(filter(None, ('"Read as"', chosen, "in List settings")))
        if flag == "set":
            return f"{name.replace('_', ' ').capitalize()}{'' if value.isupper() else f' {value}'} in List settings"
        if flag == "unit":
            return f'"Unit" {value} in List settings'
        return " ".join(filter(None, (_SETTINGS[flag], name, "in List settings")))

    return _reworded(_COMMAND.sub(lambda found: _COMMANDS[found[1]][0], text), words_for)


def for_cells(text: str) -> str:
    """In terms of a formula's range and arguments."""

    def words_for(flag: str, name: str, value: str) -> str:
        if flag == "map":
            return f"the header {name}" if name and (value or name == "movement") else "another header"
        return f"a column {name}{'' if value.isupper() else f' of {value}'}" if flag == "set" else _IN_CELLS[flag]

    return _reworded(_COMMAND.sub(lambda found: _COMMANDS[found[1]][1], text), words_for)
