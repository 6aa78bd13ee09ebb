"""A paper's workbook: for each of its models a calculator and an account, and all its printed examples."""

from ...planning.catalog import model_named
from ...published.accounts import ACCOUNTS
from ...published.errata import ERRATA, errata_of
from ...published.examples import Paper
from ..sheet import Sheet
from .about import about_sheet
from .examples_sheet import ExamplesSheet
from .model_sheet import model_sheet
from .paper_calculator import PaperCalculator

_VERDICTS = (
    ("Agrees", "Every printed figure is within one unit of its last digit of the exact optimum."),
    ("Reproduced", "The print differs from the exact optimum, and the paper's own method gives the print."),
    ("Differs", "Neither gives the print: the row names the figures that differ, and its remark says why."),
)
_DIRECTION_VERDICTS = (
    ("Agrees", "The cycle and the cost move the way that the paper says. It prints no figures, so size is not judged."),
)


def paper_sheets(paper: Paper) -> list[Sheet]:
    """It opens on the first calculator."""
    names = list(dict.fromkeys(examples.model for examples in paper.examples))
    shown, stores, contents = [], [], []
    for name in names:
        model, account = model_named(name), ACCOUNTS[paper.name, name]
        titles = (model.class_name, f"{model.class_name} model") if len(names) > 1 else ("Calculator", "Model")
        printed = [each for each in paper.examples if each.model == name]
        calculator = PaperCalculator(titles[0], paper.label, model, account, printed)
        shown += [calculator.sheet, model_sheet(titles[1], account, calculator)]
        stores.append(calculator.store)
        contents.append((titles[0], "A calculator: choose a printed example, or type your own numbers."))
        contents.append((titles[1], "Its assumptions, and its cost term by term."))
    shown[0].opens_first = True
    contents += [(each.sheet, f"{each.title}: {len(each.rows())} rows.") for each in paper.examples]
    codes = sorted({code for examples in paper.examples for row in examples.rows() for code in errata_of(row)})
    is_printed = any(figure.printed for figure in paper.examples[0].figures)
    about = about_sheet(
        paper.label,
        f"{paper.citation} The printed figures are the authors'. The exact ones are what xl_inventory recommends.",
        [
            ("Sheets", contents),
            ("Verdicts", _VERDICTS if is_printed else _DIRECTION_VERDICTS),
            ("Errata", [(c, ERRATA[c]) for c in codes]),
        ],
    )
    return [about, *shown, *(ExamplesSheet(examples).sheet for examples in paper.examples), *stores]
