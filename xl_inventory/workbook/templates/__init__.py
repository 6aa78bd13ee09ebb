"""The template workbooks, described."""

from collections.abc import Callable
from functools import partial

from ...published.examples import PAPERS
from ..sheet import Sheet
from .paper import paper_sheets
from .planner import planner_sheets

TEMPLATES: dict[str, Callable[[], list[Sheet]]] = {
    "planner": planner_sheets,
    **{paper.name: partial(paper_sheets, paper) for paper in PAPERS},
}
