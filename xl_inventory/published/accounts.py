"""Each paper's model in our own words, and in the paper's symbols."""
# ruff: noqa: RUF001  # the papers' Greek letters are meant

from typing import NamedTuple


class Account(NamedTuple):
    """What a workbook says of one model."""

    title: str
    assumptions: tuple[str, ...]
    equation: str
    terms: tuple[tuple[str, str, str], ...]
    """Each term's price, its formula and its meaning."""
    piece_word: str
    pieces: dict[int, str]

    @property
    def piece_figure(self) -> str:
        """The figure that gives the number of the optimum's piece."""
        return "piece" if self.piece_word == "Piece" else "case"


SYMBOLS = {
    "alpha": "α", "beta": "β", "theta": "θ", "lam": "1/λ", "c1": "c₁", "c2": "c₂", "h1": "h₁", "h2": "h₂", "K0": "K₀",
}  # fmt: skip
"""Those that the data files spell out."""

# fmt: off
_DISCOUNTED = "Money paid at time t counts exp(−rt). [f] is the integral of f(t) exp(−rt) over the cycle."
_OGANEZOV_TERMS = (
    ("setup_cost", "A", "Setting up"),
    ("unit_cost", "c₁ Q", "Material, paid for when the cycle starts"),
    ("running_cost", "c₂ p [1 while the run is on]", "Running cost, paid as the units are made"),
    ("holding_cost", "F (c₁ + c₂) [I]", "Holding the stock I"),
    ("backorder_cost", "K [B]", "Keeping the backlog B waiting"),
    ("backorder_fee", "K₀ S", "A fee on the largest backlog S"),
)
_OGANEZOV_CASES = {
    1: "No running cost and no backorders", 2: "A running cost, and no backorders",
    3: "Backorders, and no running cost", 4: "Both a running cost and backorders",
}
_SU_MODELS = {1: "The plain yearly average: r = 0", 2: "The present value: r above 0"}
_CREDIT_EQUATION = "Annual cost = (the terms below, for one cycle of length T) / T.   Q = D T."
_HUANG_SPANS = ("T is above M: stock is left when the supplier is due", "T is from N to M", "T is below N")
_YEN_SPANS = (
    "T is below M − N: customers pay for the whole lot before the supplier is due", "T is from M − N to M",
    "T is from M to PM/D: stock is left when the supplier is due", "T is above PM/D: the run is still on then",
)

ACCOUNTS = {
    ("oganezov_2006", "epq"): Account(
        "Constant demand, the cost of money, and stock that perishes",
        (
            "Demand is D a year for ever. Each cycle of length T has one run, at the rate p, which makes the lot Q.",
            "A share θ of the stock perishes each year. Chapter 3 has θ = 0, and chapter 5 has it above 0.",
            "Where backorders are allowed, a cycle opens with a backlog S, clears it, and ends with S again.",
            _DISCOUNTED,
        ),
        "V = the terms below, for one cycle.   Present value = V / (1 − exp(−rT)).   Annual cost = r times that, "
        "or V / T at r = 0.",
        _OGANEZOV_TERMS, "Case", _OGANEZOV_CASES,
    ),
    ("oganezov_2006", "trend"): Account(
        "Demand that grows over a fixed horizon",
        (
            "Demand is a + b t a year at time t, for H years, and stays below the production rate p.",
            "The horizon is cut into m cycles of equal length. Each has one run, which makes that cycle's demand Q.",
            "Where backorders are allowed, every cycle opens and closes with the same backlog S.",
            _DISCOUNTED,
        ),
        "Present value = the terms below, summed over the m cycles.   Annual cost = r times that / (1 − exp(−rH)).",
        _OGANEZOV_TERMS, "Case", _OGANEZOV_CASES,
    ),
    ("su_chou_lin", "quality"): Account(
        "Reusable raw material and imperfect items",
        (
            "Demand is D a year for ever, and none of it waits. A run at the rate P makes Q = D T / (1 − α).",
            "Only a share β of the raw material is usable, so Q / β is bought when the cycle starts.",
            "A share α of the output is imperfect. It is found by screening x units a year, which must end within "
            "the cycle. Those units then leave as one batch, and are paid for at T.",
            _DISCOUNTED,
        ),
        "V = the terms below, for one cycle.   Present value = V / (1 − exp(−rT)).   Annual cost = r times that, "
        "or V / T at r = 0.",
        (
            ("setup_cost", "S", "Setting up"),
            ("unit_cost", "c Q / β", "Raw material"),
            ("screening_cost", "d Q", "Screening"),
            ("material_holding_cost", "h₁ [R]", "Holding the raw stock R"),
            ("holding_cost", "h₂ [I]", "Holding the finished stock I"),
            ("salvage_price", "−α b Q exp(−rT)", "Selling the imperfect units"),
        ),
        "Model", _SU_MODELS,
    ),
    ("su_lin_chang_2014", "lifecycle"): Account(
        "Reusable items and a random planning horizon",
        (
            "Demand is D a year until the product's life ends, and none of it waits. A run is at the rate P.",
            "The life is exponential, with the mean 1/λ. The cycle in which it ends pays its setup, but buys and "
            "makes only what will still be sold. So a cycle's length is u: T, or what is left of the life.",
            "Only a share α of the raw material is usable. Raw and finished stock cost the same h to hold.",
            _DISCOUNTED,
        ),
        "V = the expected value of the terms below, for one cycle.   Present value = V / (1 − exp(−(r + λ) T)).   "
        "Annual cost = (r + λ) times that.",
        (
            ("setup_cost", "S", "Setting up"),
            ("unit_cost", "c D u / α", "Raw material, bought when the cycle starts"),
            ("material_holding_cost", "h [R]", "Holding the raw stock R"),
            ("holding_cost", "h [I]", "Holding the finished stock I"),
        ),
        "Model", {1: "The plain yearly average: r = 0, and no end", 2: "The expected present value"},
    ),
    ("huang_2006", "credit"): Account(
        "Two levels of trade credit and limited storage",
        (
            "Demand is D a year, and none of it waits. The lot Q arrives at once. Money is not discounted.",
            "The own warehouse holds W. Stock above that is in a rented one, which is emptied first.",
            "The supplier is paid at M, and stock that is left then costs interest. Customers pay at N, or at once if "
            "they buy later, and the takings earn interest until M.",
            "The paper takes k ≥ h, s ≥ c, Ip ≥ Ie and M ≥ N, and leaves the purchases out of its total.",
        ),
        _CREDIT_EQUATION,
        (
            ("setup_cost", "A", "Ordering"),
            ("unit_cost", "c Q", "Purchases"),
            ("holding_cost", "h × area of the stock up to W", "Holding in the own warehouse"),
            ("rented_holding_cost", "k × area of the stock above W", "Holding in the rented one"),
            ("interest_charged", "c Ip × area of the stock after M", "Interest charged"),
            ("interest_earned", "−s Ie × area of the units paid for, from N to M", "Interest earned"),
        ),
        "Piece",
        {1 + i: f"Rents space (T above W/D), and {span}" for i, span in enumerate(_HUANG_SPANS)}
        | {4 + i: f"Own space only, and {span}" for i, span in enumerate(reversed(_HUANG_SPANS))},
    ),
    ("yen_lin_lee_2018", "credit"): Account(
        "Raw material, two levels of trade credit and limited storage",
        (
            "Demand is D a year, and none of it waits. A run at the rate P lasts Q / P, and ρ = 1 − D / P.",
            "The own warehouse holds W. Stock above that is in a rented one. Money is not discounted.",
            "The supplier is paid at M, and stock that is left then costs interest. Each customer pays N after buying, "
            "and the takings earn interest until M. The paper takes hr ≥ ho, s ≥ c and M ≥ N.",
        ),
        _CREDIT_EQUATION,
        (
            ("setup_cost", "A", "Setting up"),
            ("unit_cost", "c Q", "Purchases"),
            ("material_holding_cost", "hm Q² / (2 P)", "Holding the raw material"),
            ("holding_cost", "ho × area of the stock up to W", "Holding in the own warehouse"),
            ("rented_holding_cost", "hr × area of the stock above W", "Holding in the rented one"),
            ("interest_charged", "c Ip × area of the stock after M", "Interest charged"),
            ("interest_earned", "−s Ie × area of the units paid for, from N to M", "Interest earned"),
        ),
        "Piece",
        {number: f"Own space only, and {span}" for number, span in zip((1, 6, 7, 8), _YEN_SPANS, strict=True)}
        | {2 + i: f"Rents space (T above W/(Dρ)), and {span}" for i, span in enumerate(_YEN_SPANS)},
    ),
}
"""By the paper's name and the model's."""
# fmt: on
