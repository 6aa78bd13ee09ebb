"""A workbook's formulas evaluated on the embedded engine, formualizer, which some computers cannot install."""

from importlib.util import find_spec

from ..errors import HostError
from ..support.ooxml.book import Book
from ..support.ooxml.formulas import FormulaResults, with_results


def has_engine() -> bool:
    """Whether the embedded engine is installed."""
    return find_spec("formualizer") is not None


def evaluate(content: bytes, name: str) -> FormulaResults:
    """Each formula's values. What-if data tables, which the engine cannot run, have no rows."""
    if not has_engine():
        raise HostError(
            "The embedded engine, the package formualizer, is not installed: it is not made for 32-bit or ARM "
            "Windows. Use 64-bit Intel Python, or recalculate with --engine libreoffice."
        )
    from .engine import Evaluation

    return Evaluation(content, name).results()


def evaluate_plain(book: Book) -> FormulaResults:
    """The same, far quicker, for a workbook of ours in which each formula gives one value and needs no add-in."""
    from .engine import plain_results

    return plain_results(book)


def with_values(content: bytes, name: str) -> bytes:
    """The workbook with its formulas' results stored."""
    return with_results(content, name, evaluate(content, name))
