"""A workbook that the buttons can be pressed on, kept in memory."""


class MemoryBook:
    host = ""

    def __init__(self, **sheets):
        self.cells = {
            name: {(i, j): v for i, row in enumerate(rows) for j, v in enumerate(row)} for name, rows in sheets.items()
        }
        self.active, self.selected, self.saved_in = next(iter(sheets)), (0, 0), None

    def sheet_names(self):
        return list(self.cells)

    def active_sheet(self):
        return self.active

    def holds_one_sheet(self):
        return False

    def folder(self):
        return self.saved_in

    def selection(self):
        return self.selected

    def formula_at(self, row, column):
        return "", 0, 0

    def write(self, sheet):
        for block in sheet.all_blocks():
            self.cells[sheet.name] |= zip(block.area.cells(), (v for row in block.rows for v in row), strict=True)

    def number_formats(self, sheet, cells):
        return [""] * len(cells)

    def read(self, sheet, area=None):
        height, width = (1 + max(each) for each in zip(*self.cells[sheet], strict=True))
        top, left, height, width = (area.row, area.column, area.rows, area.columns) if area else (0, 0, height, width)
        return [[self.cells[sheet].get((top + i, left + j)) for j in range(width)] for i in range(height)]

    def draw(self, sheets):
        for sheet in sheets:
            kept = self.cells[sheet.name] if sheet.redrawn else {}
            self.cells[sheet.name] = {
                (row, column): value
                for (row, column), value in kept.items()
                if not any(0 <= row - a.row < a.rows and 0 <= column - a.column < a.columns for a in sheet.redrawn)
            }
            self.write(sheet)
        self.active = max(sheets, key=lambda sheet: sheet.opens_first).name

    def fill(self, label, *values):
        cells = self.cells["List settings"]
        row, column = min(place for place, cell in cells.items() if cell == label and place[1] in (0, 4))
        cells |= {(row, column + j): value for j, value in enumerate(values, 1)}

    def result(self, name, sheet="List plan"):
        header, *rows = self.read(sheet)[3:]
        return [row[header.index(name)] for row in rows]

    def texts(self):
        return " ".join(cell for cells in self.cells.values() for cell in cells.values() if isinstance(cell, str))
