"""Every published row against its exact columns, which come from numerical integration of the definitions."""

import pytest
from pytest import approx

from tests import oracle
from tests.helpers import six_digits, solve
from tests.published_rows import published
from xl_inventory import InputError


@pytest.mark.parametrize(("chapter", "count"), [(3, 246), (5, 224)])
def test_oganezov_constant_demand(chapter, count):
    rows = published(f"oganezov_2006_chapter_{chapter}")
    assert len(rows) == count
    for row, inputs in rows:
        result = solve("epq", inputs)
        for ours, theirs in {"cycle": "T", "quantity": "Q", "shortage": "S", "max_stock": "Imax"}.items():
            assert getattr(result, ours) == six_digits(row[f"exact_{theirs}"] or "0"), row
        assert result.annual_cost == approx(float(row["exact_annual"]), rel=1e-9)
        assert result.present_value == (approx(float(row["exact_pv"]), rel=1e-9) if row["exact_pv"] else None)


def test_oganezov_linear_demand():
    rows = published("oganezov_2006_chapter_4")
    assert len(rows) == 181
    for row, inputs in rows:
        result = solve("trend", inputs)
        assert result.cycles == int(row["exact_m"])
        assert result.cycle == six_digits(row["exact_T"])
        assert result.shortage == six_digits(row["exact_S"] or "0"), row
        assert result.present_value == approx(float(row["exact_pv"]), rel=1e-9)


@pytest.mark.parametrize(("name", "model"), [("su_chou_lin", "quality"), ("su_lin_chang_2014", "lifecycle")])
def test_the_su_papers(name, model):
    for row, inputs in published(name):
        if row["erratum"] == "E6":
            with pytest.raises(InputError, match=r"screening_rate is 1,800.*1,875"):
                solve(model, inputs)
            continue
        result = solve(model, inputs)
        assert round(result.cycle, len(row["exact_T_pv"]) - 2) == float(row["exact_T_pv"])
        assert oracle.distance_from_optimum(model, inputs, result.cycle, 0) < 1e-10
        assert result.present_value == approx(float(row["exact_pv"]), rel=1e-9)
        average = solve(model, {k: v for k, v in inputs.items() if k not in ("discount_rate", "expected_life")})
        assert average.cycle == six_digits(row["exact_T_average"])
        assert average.annual_cost == approx(float(row["exact_annual_average"]), rel=1e-9)


def test_huang():
    for row, inputs in published("huang_2006"):
        result = solve("credit", inputs)
        assert result.cycle == six_digits(row["exact_T"])
        assert result.annual_cost - result.annual_purchase == approx(float(row["exact_annual_without_purchase"]), 1e-9)
        assert result.regime.startswith("Rents" if int(row["printed_piece"]) <= 3 else "Own")


def test_yen_lin_and_lee():
    for row, inputs in published("yen_lin_lee_2018"):
        result = solve("credit", inputs)
        assert result.cycle == six_digits(row["exact_T"])
        assert result.annual_cost == approx(float(row["exact_annual"]), rel=1e-9)
