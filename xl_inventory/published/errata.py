"""Where a source is wrong or approximate, a sentence each. docs/errata.md has the evidence."""

from collections.abc import Mapping

ERRATA = {
    "E1": "The dissertation uses a second-order approximation, which makes the lot up to 0.75% too large.",
    "E2": "The dissertation approximates the time at which production stops, which moves the lot by up to 1%.",
    "E3": "Equation 5.21 misprices the stock held while producing, so the printed backlog is too small.",
    "E4": "A misprint: 10 runs are printed beside the cost of 6, which is the optimum.",
    "E5": "A misprint: the average-cost cycle shown is that of example 4; it does not depend on the rate.",
    "E6": "Screening cannot finish inside the cycle, against the paper's own assumption, so there is no exact answer.",
    "E7": "The example states a reusable share of 0.8, but was computed with 1.",
    "E8": "The printed cycle does not solve the paper's own equation at this discount rate.",
    "E9": "The first year's value seems misprinted: the same formula gives 3,134.04, in line with its neighbours.",
}


def errata_of(row: Mapping[str, str]) -> list[str]:
    """The codes that apply to a row of a data file. The first says which printed method reproduces it."""
    codes = [row["erratum"]] if row.get("erratum") else []
    return [*codes, "E9"] if (row.get("table"), row.get("r")) == ("5.1", "0.07") else codes
