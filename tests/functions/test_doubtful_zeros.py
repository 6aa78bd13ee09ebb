"""A bare 0 from LibreOffice may be a blank. The textbook's lot for 100, 2 and 1 is 20."""

import pytest
from pytest import approx

from xl_inventory.functions import LIBREOFFICE, call, registry
from xl_inventory.jobs.cell_faults import why_the_cell_differs
from xl_inventory.models import all_models
from xl_inventory.recalculation.calls import calls_in
from xl_inventory.support.cells import CellError


def lot(production_rate):
    return call("INV_EPQ_QUANTITY", [100, 2, 1, "", "", production_rate], LIBREOFFICE)


def test_a_zero_that_would_change_the_answer_is_refused_by_name():
    assert lot(0.0).code == "#VALUE!"
    assert "whether production_rate is blank or 0" in lot(0.0).reason


def test_a_settled_zero_or_blank_is_taken_for_what_it_is():
    assert lot("") == approx(20)
    assert lot([[0.0]]).code == "#NUM!"


def test_a_zero_that_changes_nothing_is_answered():
    assert call("INV_EPQ_QUANTITY", [100, 2, 1, "", 0.0], LIBREOFFICE) == approx(20)  # the unit cost


@pytest.mark.parametrize("model", all_models(), ids=lambda model: model.name)
def test_where_a_blank_is_said_to_mean_zero_it_does(model):
    """The extension does not look into these zeros, so a difference would be a wrong number with no sign of it."""
    functions = [each for name, each in registry().items() if name.startswith(f"INV_{model.name.upper()}_")]
    assert functions
    for function in functions:
        example = [model.example.get(argument.name) for argument in function.arguments]
        for i, argument in enumerate(function.arguments):
            if argument.blank_is_zero:
                with_zero = call(function.name, [*example[:i], 0.0, *example[i + 1 :]])
                with_blank = call(function.name, [*example[:i], None, *example[i + 1 :]])
                assert with_zero == with_blank, (function.name, argument.name)


def reason(formula, values, shown):
    return why_the_cell_differs(LIBREOFFICE, CellError(shown), list(calls_in(formula)), [values], 1, 0)


def test_explain_names_the_expression_that_may_be_a_blank():
    formula = '=INV_EPQ_QUANTITY(100;2;1;B1;"";INDEX(A1:A2;1))'
    assert "whether production_rate is blank" in reason(formula, [100, 2, 1, [[None]], "", 0.0], "#VALUE!")


@pytest.mark.parametrize("shown", ["#VALUE!", "#DIV/0!"])
def test_explain_names_the_row_whose_error_stops_a_whole_table(shown):
    table = [["demand", "setup_cost", "holding_cost"], [100, 2, 1], [CellError("#DIV/0!"), 2, 1]]
    words = reason('=INV_SOLVE("epq";$E$1:$G$3;"quantity")', ["epq", table, "quantity"], shown)
    assert words.startswith("Row 3 of E1:G3 shows #DIV/0!")
