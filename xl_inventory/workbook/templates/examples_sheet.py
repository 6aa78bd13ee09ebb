"""Every printed example of one data file, as live formulas beside the printed figures."""

from ...models.core.declarations import Input
from ...planning.catalog import inputs_of, model_named
from ...published.errata import ERRATA, errata_of
from ...published.examples import DIRECTIONS, Examples, Figure, tolerance
from ...published.figures import HAS_METHOD
from ...support.cells import Area, Cell, address
from .. import theme as t
from ..sheet import Formula, Style

_HEADER, _FIRST = 4, 5
_REMARK = t.SIDE.but(wrap=True, indent=1)
_LINE = 12.5  # points, for a line of a remark
Row = dict[str, str]


def printed_inputs(examples: Examples, row: Row) -> dict[str, Cell]:
    """A row's inputs, by our names and in our units.

    They are plain numbers, because LibreOffice's Goal Seek destroys an input that holds a formula.
    """
    values: dict[str, Cell] = {}
    for symbol, name in examples.inputs.items():
        values[name] = examples.in_our_units(symbol, row[symbol]) if row[symbol] else None
    return values | dict(examples.fixed)


class ExamplesSheet:
    """Lays the columns out from left to right: keys, the verdict with what differs and why, figures, and inputs."""

    def __init__(self, examples: Examples) -> None:
        self.examples, self.rows = examples, examples.rows()
        subtitle = "Change a yellow cell and its row follows. The live INV_PAPER formulas are in hidden columns."
        self.sheet = t.titled(examples.sheet, examples.title, subtitle)
        self.sheet.heights |= {2: 6, _HEADER - 1: 28, _HEADER: 42}
        self._next = 0
        self._exact: dict[str, int] = {}
        self._moves: list[list[str]] = [[] for _ in self.rows]
        self._checks: list[tuple[Figure, int, int | None]] = []
        for key in examples.keys or ("row",):
            cells = [row.get(key, str(i)) or "base" for i, row in enumerate(self.rows, 1)]
            self.sheet.put_column(
                _FIRST, self._column(key.capitalize(), 8.5, "center"), cells, t.CELL.but(align="center")
            )
        if any(settings := examples.settings()):
            column = self._column("As printed", 0.85 * t.width_for(settings), "left")
            self.sheet.put_column(_FIRST, column, [each or None for each in settings], t.SIDE)
        verdict = self._column("Verdict", 15, "center")
        self.sheet.frozen = _FIRST, self._next
        codes, is_printed = [errata_of(row) for row in self.rows], any(each.printed for each in examples.figures)
        longest = max((len(each.title.removesuffix(", years")) for each in examples.figures if each.printed), default=0)
        differing = self._column("  Figures that differ", 26 + 0.7 * longest, "left") if is_printed else 0
        if any(codes):
            self._remarks(codes)
        figures, self._next = self._next, self._next + self._figure_columns()
        self._table = self._inputs()
        self._methods = None
        if any(codes):
            firsts, column = [own[0] if own else None for own in codes], self._column("Erratum", 9, "center")
            self._methods = self.sheet.put_column(_FIRST, column, firsts, t.CELL.but(align="center"))
        self._next = figures
        for figure in examples.figures:
            self._figure(figure)
        verdicts = self._verdicts(codes) if is_printed else self._direction_verdicts()
        area = self.sheet.put_column(_FIRST, verdict, verdicts, t.CELL.but(align="center"))
        for word, style in (("Agrees", t.GOOD), ("Reproduced", t.DOUBTFUL), ("Differs", t.BAD)):
            self.sheet.highlights.append((area, f'LEFT({address(_FIRST, verdict)},{len(word)})="{word}"', style))
        if is_printed:
            found = [self._differences(number, verdict) for number in range(len(self.rows))]
            self.sheet.put_column(_FIRST, differing, found, _REMARK.but(color=t.BAD.color))

    def _has_method(self) -> bool:
        return any(row.get("erratum") in HAS_METHOD for row in self.rows)

    def _figure_columns(self) -> int:
        printed = sum(bool(each.printed) for each in self.examples.figures)
        return len(self.examples.figures) + (printed * (2 + self._has_method()) if printed else 4)

    def _remarks(self, codes: list[list[str]]) -> None:
        """A row that is known to differ gets a line for each of its figures."""
        remarks = [" ".join(f"{code}: {ERRATA[code]}" for code in own) or None for own in codes]
        self.sheet.put_column(_FIRST, self._column("  Remark", 40, "left"), remarks, _REMARK)
        for number, (row, own, remark) in enumerate(zip(self.rows, codes, remarks, strict=True), _FIRST):
            differs = not set(own) <= HAS_METHOD.keys() or (own == ["E2"] and not float(row["r"]))
            figures = sum(bool(row.get(each.printed)) for each in self.examples.figures) if differs else 0
            if remark:
                self.sheet.heights[number] = 2 + _LINE * max(-(-len(remark) // 48), figures)

    def _differences(self, number: int, verdict: int) -> Formula:
        """Where the paper's method is known, a figure that it gives is not among them."""
        row, line, lines = self.rows[number], _FIRST + number, []
        for figure, printed, method in (each for each in self._checks if row[each[0].printed]):
            agrees = self._is_close(number, figure, printed, printed + 1)
            if method and row["erratum"] in HAS_METHOD:
                agrees = f"OR({agrees},{self._is_close(number, figure, printed, method)})"
            exact, digits = address(line, printed + 1), len(figure.number_format.partition(".")[2])
            words = f'"{figure.title.removesuffix(", years")}: printed {row[figure.printed]}, exact "'
            lines.append(f'IF({agrees},"",CHAR(10)&{words}&IFERROR(ROUND({exact},{digits}),"none"))')
        return Formula(f'IF(LEFT({address(line, verdict)},7)="Differs",MID({"&".join(lines)},2,999)," ")')

    def _is_close(self, number: int, figure: Figure, printed: int, computed: int) -> str:
        most = tolerance(self.rows[number], figure, by_printed_method=computed != printed + 1) * 1.000001
        gap = f"{address(_FIRST + number, printed)}-{address(_FIRST + number, computed)}"
        return f"IFERROR(ABS({gap})<={most:.7G},FALSE)"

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
        first, values = self._next, [printed_inputs(self.examples, row) for row in self.rows]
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
            self._column("Printed", 11)
        exact = self._exact[figure.name] = self._column("Exact", 11)
        self._show(exact, f"{call})", style.but(bold=True))
        if figure.printed:
            pairs = ((address(row, first), address(row, exact)) for row in range(_FIRST, _FIRST + count))
            gaps = [Formula(f'IF(AND(ISNUMBER({a}),ISNUMBER({b})),{a}-{b},"")') for a, b in pairs]
            self.sheet.put_column(_FIRST, self._column("Printed less exact", 10), gaps, style.but(color=t.QUIET.color))
            method = None
            if self._methods and self._has_method():
                method = self._column("By the paper's method", 13)
                own = self._methods.a1(fixed=True)
                self._show(method, f"{call},{own})", style)
            self._checks.append((figure, first, method))
        elif figure in self.examples.figures[:2] and not self._checks:
            self._direction(figure)
        self._group(figure.title, first)

    def _verdicts(self, codes: list[list[str]]) -> list[Cell]:
        verdicts = []
        for number, (row, own) in enumerate(zip(self.rows, codes, strict=True)):
            checks = [each for each in self._checks if row[each[0].printed]]
            exact = [self._is_close(number, figure, printed, printed + 1) for figure, printed, _ in checks]
            otherwise = f'"Differs: see {own[-1]}"' if own else '"Differs"'
            if own and own[0] in HAS_METHOD:
                by_method = [self._is_close(number, figure, printed, method or 0) for figure, printed, method in checks]
                otherwise = f'IF(AND({",".join(by_method)}),"Reproduced: {own[0]}",{otherwise})'
            verdicts.append(Formula(f'IF(AND({",".join(exact)}),"Agrees",{otherwise})'))
        return verdicts

    def _direction(self, figure: Figure) -> None:
        """For a paper that prints only which way a figure moves: each row against the base case above it."""
        column = self._exact[figure.name]
        place = self.examples.figures.index(figure)
        said = [DIRECTIONS[row["varied"]][place] if row["varied"] else None for row in self.rows]
        self.sheet.put_column(
            _FIRST, self._column("Printed: as the input rises it", 14), said, t.CELL.but(align="right")
        )
        change, base = self._column("Change from the base", 11), address(_FIRST, column, fixed=True)
        changes = [Formula(f"{address(_FIRST + i, column)}/{base}-1") for i in range(len(self.rows))]
        self.sheet.put_column(_FIRST, change, changes, t.CELL.but(number_format="+0.00%;-0.00%;0%"))
        for i, (row, words) in enumerate(zip(self.rows, said, strict=True)):
            goes_up = (words or "").startswith("rises") == (float(row["factor"]) > 1)
            self._moves[i].append(f"{address(_FIRST + i, change)}{'>' if goes_up else '<'}0")

    def _direction_verdicts(self) -> list[Cell]:
        return ["Base case", *(Formula(f'IF(AND({",".join(own)}),"Agrees","Differs")') for own in self._moves[1:])]
