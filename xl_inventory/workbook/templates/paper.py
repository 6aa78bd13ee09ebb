"""A paper's workbook: calculators, and every printed example as live formulas beside the printed figures."""

from ...models.core.declarations import Input
from ...planning.catalog import inputs_of, model_named
from ...published.errata import ERRATA, errata_of
from ...published.examples import DIRECTIONS, Examples, Figure, Paper, tolerance
from ...published.figures import HAS_METHOD
from ...support.cells import Area, Cell, address
from .. import theme as t
from ..calculator import calculator_sheet
from ..sheet import Formula, Sheet, Style
from .about import about_sheet

_HEADER, _FIRST = 4, 5
_VERDICTS = (
    ("Agrees", "Every printed figure is within one unit of its last digit of the exact optimum."),
    ("Reproduced", "The print differs from the exact optimum, and the paper's own method gives the print."),
    ("Differs", "Neither gives the print: the remark says why, unless you have changed the row's inputs."),
)
_DIRECTION_VERDICTS = (
    ("Agrees", "The cycle and the cost move the way that the paper says. It prints no figures, so size is not judged."),
)
Row = dict[str, str]


def paper_sheets(paper: Paper) -> list[Sheet]:
    """The opening page, a calculator for each of the paper's models, and its examples."""
    firsts = {examples.model: examples for examples in reversed(paper.examples)}
    calculators = []
    for name in dict.fromkeys(examples.model for examples in paper.examples):
        model, examples = model_named(name), firsts[name]
        values = model.example if len(paper.examples) > 1 else _inputs_of(examples, examples.rows()[0])
        calculators.append(calculator_sheet(model.class_name if len(firsts) > 1 else "Calculator", model, values))
    tables = [_ExampleSheet(examples).sheet for examples in paper.examples]
    codes = sorted({code for examples in paper.examples for row in examples.rows() for code in errata_of(row)})
    contents = [(sheet.name, "A calculator: type your own numbers in the yellow cells.") for sheet in calculators]
    contents += [(each.sheet, f"{each.title}: {len(each.rows())} rows.") for each in paper.examples]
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
    return [about, *calculators, *tables]


def _inputs_of(examples: Examples, row: Row) -> dict[str, Cell]:
    values: dict[str, Cell] = {}
    for symbol, name in examples.inputs.items():
        formula = examples.conversions.get(symbol)
        values[name] = (
            None if not row[symbol] else Formula(formula.format(row[symbol])) if formula else float(row[symbol])
        )
        if formula and name.endswith("_days") and abs((days := 365 * float(row[symbol])) - round(days)) < 1e-9:
            values[name] = round(days)
    return values | dict(examples.fixed)


class _ExampleSheet:
    """Lays the columns out from left to right: keys, the verdict, inputs, figures and the remark."""

    def __init__(self, examples: Examples) -> None:
        self.examples, self.rows = examples, examples.rows()
        subtitle = "Change a yellow cell and its row follows. The live INV_PAPER formulas are in hidden columns."
        self.sheet = t.titled(examples.sheet, examples.title, subtitle)
        self.sheet.heights |= {2: 6, _HEADER - 1: 28, _HEADER: 42}
        self._next = 0
        self._exact: dict[str, int] = {}
        self._checks: list[tuple[Figure, int, int | None]] = []
        for key in examples.keys or ("row",):
            cells = [row.get(key, str(i)) or "base" for i, row in enumerate(self.rows, 1)]
            self.sheet.put_column(
                _FIRST, self._column(key.capitalize(), 9, "center"), cells, t.CELL.but(align="center")
            )
        verdict = self._column("Verdict", 17, "center")
        self.sheet.frozen = _FIRST, self._next
        codes = [errata_of(row) for row in self.rows]
        self._methods = None
        if any(codes):
            self._methods = self.sheet.put_column(
                _FIRST,
                self._column("Erratum", 9, "center"),
                [c[0] if c else None for c in codes],
                t.CELL.but(align="center"),
            )
        self._table = self._inputs()
        for figure in examples.figures:
            self._figure(figure)
        verdicts = self._verdicts(codes) if self._checks else self._directions()
        area = self.sheet.put_column(_FIRST, verdict, verdicts, t.CELL.but(align="center"))
        for word, style in (("Agrees", t.GOOD), ("Reproduced", t.DOUBTFUL), ("Differs", t.BAD)):
            self.sheet.highlights.append((area, f'LEFT({address(_FIRST, verdict)},{len(word)})="{word}"', style))
        if any(codes):
            remarks = [" ".join(f"{code}: {ERRATA[code]}" for code in own) or None for own in codes]
            column = self._column("  Remark", 0.8 * t.width_for(remarks, most=250), "left")
            self.sheet.put_column(_FIRST, column, remarks, t.REMARK)

    def _column(self, header: str, width: float, align: str = "right") -> int:
        self.sheet.put(_HEADER, self._next, header, t.HEADER.but(align=align))
        self.sheet.widths[self._next] = width
        self._next += 1
        return self._next - 1

    def _group(self, title: str, first: int) -> None:
        style = t.KEY.but(align="center", wrap=True, fill=("E8F0FA", "CFDEF2")[len(self._exact) % 2])
        self.sheet.put(_HEADER - 1, first, title, style)
        if self._next - first > 1:
            self.sheet.merged.append(Area(_HEADER - 1, first, 1, self._next - first))

    def _inputs(self) -> Area:
        first, values = self._next, [_inputs_of(self.examples, row) for row in self.rows]
        for name in values[0]:
            each: Input = inputs_of(model_named(self.examples.model))[name]
            style = t.TYPED.but(number_format=t.input_format(each))
            self.sheet.put_column(_FIRST, self._column(each.label, 12), [row[name] for row in values], style)
        self._group("Inputs", first)
        return Area(_HEADER, first, len(self.rows) + 1, self._next - first)

    def _show(self, column: int, formula: str, style: Style) -> None:
        self.sheet.show_array(column, self.sheet.put_array(_FIRST, formula, (len(self.rows), 1)), self._table, style)

    def _figure(self, figure: Figure) -> None:
        first, count = self._next, len(self.rows)
        style = t.CELL.but(number_format=figure.number_format, align="right")
        call = f'INV_PAPER("{self.examples.model}",{self._table.a1(fixed=True)},"{figure.name}"'
        for i, row in enumerate(self.rows if figure.printed else ()):
            text = row[figure.printed]
            digits = "#,##0" + "." * ("." in text) + "0" * len(text.partition(".")[2])
            self.sheet.put(_FIRST + i, first, float(text) if text else None, t.CELL.but(number_format=digits))
        if figure.printed:
            self._column("Printed", 12)
        exact = self._exact[figure.name] = self._column("Exact", 13)
        self._show(exact, f"{call})", style.but(bold=True))
        if figure.printed:
            pairs = ((address(row, first), address(row, exact)) for row in range(_FIRST, _FIRST + count))
            gaps = [Formula(f'IF(AND(ISNUMBER({a}),ISNUMBER({b})),{a}-{b},"")') for a, b in pairs]
            self.sheet.put_column(_FIRST, self._column("Printed less exact", 11), gaps, style.but(color=t.QUIET.color))
            method = None
            if self._methods and any(row["erratum"] in HAS_METHOD for row in self.rows):
                method = self._column("By the paper's method", 13)
                own = self._methods.a1(fixed=True)
                self._show(method, f"{call},{own})", style)
            self._checks.append((figure, first, method))
        self._group(figure.title, first)

    def _verdicts(self, codes: list[list[str]]) -> list[Formula]:
        verdicts = []
        for number, (row, own) in enumerate(zip(self.rows, codes, strict=True), _FIRST):

            def close(by_method: bool, row: Row = row, number: int = number) -> str:
                tests = [
                    f"ABS({address(number, printed)}-{address(number, (method if by_method else None) or printed + 1)})"
                    f"<={tolerance(row, figure, by_method) * 1.000001:.7G}"
                    for figure, printed, method in self._checks
                    if row[figure.printed]
                ]
                return f"IFERROR(AND({','.join(tests)}),FALSE)"

            otherwise = f'"Differs: see {own[-1]}"' if own else '"Differs"'
            if own and own[0] in HAS_METHOD:
                otherwise = f'IF({close(True)},"Reproduced: {own[0]}",{otherwise})'
            verdicts.append(Formula(f'IF({close(False)},"Agrees",{otherwise})'))
        return verdicts

    def _directions(self) -> list[Cell]:
        """For a paper that prints only which way the results move: each row against the base case above it."""
        tests: list[list[str]] = [[] for _ in self.rows]
        for k, figure in enumerate(self.examples.figures[:2]):
            first, column = self._next, self._exact.pop(figure.name)
            said = [DIRECTIONS[row["varied"]][k] if row["varied"] else None for row in self.rows]
            self.sheet.put_column(
                _FIRST, self._column("Printed: as the input rises it", 14), said, t.CELL.but(align="right")
            )
            change = self._column("Change from the base", 11)
            base = address(_FIRST, column, fixed=True)
            changes = [Formula(f"{address(_FIRST + i, column)}/{base}-1") for i in range(len(self.rows))]
            self.sheet.put_column(_FIRST, change, changes, t.CELL.but(number_format="+0.00%;-0.00%;0%"))
            self._group(figure.title, first)
            for i, (row, words) in enumerate(zip(self.rows, said, strict=True)):
                goes_up = (words or "").startswith("rises") == (float(row["factor"]) > 1)
                tests[i].append(f"{address(_FIRST + i, change)}{'>' if goes_up else '<'}0")
        return ["Base case", *(Formula(f'IF(AND({",".join(own)}),"Agrees","Differs")') for own in tests[1:])]
