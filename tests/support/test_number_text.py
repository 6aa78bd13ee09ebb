import pytest

from xl_inventory.support.number_text import read_number


@pytest.mark.parametrize(
    ("text", "with_point", "with_comma"),
    [
        ("$709", 709, 709),
        ("9,925", 9925, 9.925),
        ("1.234,5", 1234.5, 1234.5),
        ("1,234.5 USD", 1234.5, 1234.5),
        ("1\u00a0234,5 €", 1234.5, 1234.5),
        ("1'234.5", 1234.5, 1234.5),
        ("12,34,567", 1234567, 1234567),
        ("0,125", 0.125, 0.125),
        ("17.3 %", 0.173, 0.173),
        ("($5)", -5, -5),
        ("\u22121e-3", -0.001, -0.001),
    ],
)
def test_numbers(text, with_point, with_comma):
    assert (read_number(text).value("point"), read_number(text).value("comma")) == (with_point, with_comma)


@pytest.mark.parametrize(
    "text", ["", "-", "n/a", "nan", "inf", "1e999", "1_000", "1,2,3", "12 34", "5k", "10²", "1/2", "--1"]
)
def test_not_numbers(text):
    assert read_number(text) is None
