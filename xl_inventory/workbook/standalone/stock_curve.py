"""The stock over one cycle, drawn from a calculator's own results."""

from ...support.cells import Area
from ..calculators.charts import data_style, stock_chart
from ..calculators.frame import RESULTS, Frame
from ..sheet import Formula

_STEPS = 12  # to each side of the peak, where stock perishes
_STRAIGHT = 1e-6  # less decay than this in a phase cannot be seen, and would divide 0 by 0
Points = list[tuple[str, str]]


def _perishing(cell: dict[str, str], peak: str) -> Points:
    """The backlog is cleared, stock builds up until the run ends and is drawn down, and the backlog grows again."""
    D, P, T, run = (cell[name] for name in ("demand", "production_rate", "cycle", "run_time"))
    backlog = f"IF(ISNUMBER({cell['safety_stock']}),0,{cell['shortage']})"
    cleared, empty = f"IF(ISNUMBER({P}),{backlog}/({P}-{D}),0)", f"({T}-{backlog}/{D})"
    theta = f"IF(ISNUMBER({cell['decay_rate']}),{cell['decay_rate']},0)"

    def height(share: float, decay: str) -> str:
        return f"{peak}*IF(ABS({decay})<{_STRAIGHT},{share},(EXP({share}*{decay})-1)/(EXP({decay})-1))"

    shares, build, draw = [step / _STEPS for step in range(_STEPS + 1)], f"({run}-{cleared})", f"({empty}-{run})"
    rising = [(f"{cleared}+{share}*{build}", height(share, f"(0-{theta}*{build})")) for share in shares]
    falling = [(f"{run}+{share}*{draw}", height(1 - share, f"{theta}*{draw}")) for share in shares[1:]]
    return [("0", f"0-{backlog}"), *rising, *falling, (T, f"0-{backlog}")]


def _screened(cell: dict[str, str]) -> Points:
    """The imperfect units leave when screening ends."""
    D, Q, T, run, rate = (cell[name] for name in ("demand", "quantity", "cycle", "run_time", "screening_rate"))
    ends = f"MAX({run},IF(ISNUMBER({rate}),{Q}/{rate},0))"
    return [("0", "0"), (run, f"{Q}-{D}*{run}"), (ends, f"{Q}-{D}*{ends}"), (ends, f"{D}*({T}-{ends})"), (T, "0")]


def draw_stock_curve(frame: Frame, top: int, model: str) -> None:
    """It stands on the safety stock, if there is one."""
    cell = {name: area.a1(fixed=True) for name, area in (frame.typed | frame.results).items()}
    floor = f"IF(ISNUMBER({cell['safety_stock']}),{cell['safety_stock']},0)"
    peak = f"({cell['max_stock']}-{floor})"
    points = [("0", "0"), (cell["run_time"], peak), (cell["cycle"], "0")]
    if model in ("epq", "quality"):
        points = _perishing(cell, peak) if model == "epq" else _screened(cell)

    def charted(texts: list[str]) -> list[Formula]:
        return [Formula(f"IF(ISNUMBER({cell['cycle']}),{text},NA())") for text in texts]

    sheet = frame.sheet
    sheet.put_column(top, RESULTS, ["Time", *charted([x for x, _ in points])], data_style("years"))
    y = sheet.put_column(
        top, RESULTS + 1, ["Stock", *charted([f"{floor}+{y}" for _, y in points])], data_style("units")
    )
    sheet.names[f"stock_curve_of_{model}"] = Area(top + 1, RESULTS, len(points), 2)
    sheet.charts.insert(1, stock_chart(frame.chart_place(1), Area(top + 1, RESULTS, len(points)), y))
