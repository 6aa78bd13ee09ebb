"""A LibreOffice window that is worked as a user works it. It runs in LibreOffice's Python: see `screen.py`."""

import ast
import os
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any

import uno
from com.sun.star.connection import NoConnectException

_PIPE = f"pipe,name=pictures{os.getpid()};urp"
_WIDTH, _HEIGHT = 1366, 768
_TOOLBAR = "private:resource/toolbar/addon_xlinventory.calc"
_SAID = "Inventory: "  # how the extension starts the copy of a message that it prints
_STARTED = "Inventory has started"
_FINISHED = "Inventory has finished"
_MOST_CLICKS = 3
_SECONDS_TO_START = 10  # a click is answered at once, so this is long enough never to press a button twice


def _properties(**values: Any) -> tuple[Any, ...]:
    return tuple(uno.createUnoStruct("com.sun.star.beans.PropertyValue", Name=k, Value=v) for k, v in values.items())


def _xdotool_on(title: str, *commands: str) -> None:
    subprocess.run(["xdotool", "search", "--sync", "--onlyvisible", "--name", title, *commands], check=True, timeout=60)


class Window:
    """One workbook at a time, filling the screen.

    LibreOffice keeps its default settings, unless pictures are taken, which leave out what is not ours.
    """

    def __init__(self, books: Path, pictures: Path, log: IO[str], takes_pictures: bool) -> None:
        """`log` is what LibreOffice prints."""
        self.books = books
        self._takes_pictures = takes_pictures
        self._pictures = pictures
        self._log = log
        self._printed = ""
        self._document = None
        local = uno.getComponentContext()
        resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
        while not hasattr(self, "_context"):
            try:
                self._context = resolver.resolve(f"uno:{_PIPE};StarOffice.ComponentContext")
            except NoConnectException:
                time.sleep(0.5)
        self._set_option("Office.Common/Misc", "ShowTipOfTheDay", False)  # a user would close it and go on
        if takes_pictures:
            self._set_option("Office.Linguistic/SpellChecking", "IsSpellAuto", False)
        self.desktop = self._service("frame.Desktop")

    def _service(self, name: str) -> Any:
        return self._context.ServiceManager.createInstanceWithContext(f"com.sun.star.{name}", self._context)

    def _set_option(self, path: str, name: str, value: Any) -> None:
        options = self._service("configuration.ConfigurationProvider").createInstanceWithArguments(
            "com.sun.star.configuration.ConfigurationUpdateAccess", _properties(nodepath=f"/org.openoffice.{path}")
        )
        options.setPropertyValue(name, value)
        options.commitChanges()

    def open(self, name: str, sheet: str) -> None:
        earlier, address = self._document, (self.books / name).as_uri()
        self._document = self.desktop.loadComponentFromURL(address, "_blank", 0, _properties(MacroExecutionMode=3))
        if earlier:
            earlier.close(True)
        self._view = self._document.CurrentController
        self._view.Frame.ContainerWindow.setPosSize(0, 0, _WIDTH, _HEIGHT, 15)
        if self._takes_pictures:
            for bar in ("standardbar", "formatobjectbar"):
                self._view.Frame.LayoutManager.hideElement(f"private:resource/toolbar/{bar}")
            self._view.Sidebar.setVisible(False)
        self.go(sheet)

    def go(self, sheet: str, zoom: int = 0) -> None:
        self._view.setActiveSheet(self._document.Sheets.getByName(sheet))
        self._view.ZoomValue = zoom or self._view.ZoomValue
        self._view.select(self._view.ActiveSheet.getCellByPosition(0, 2))

    def beside(self, label: str, column: int = 0) -> Any:
        """The cell to the right of a label."""
        sheet = self._view.ActiveSheet
        row = next(row for row in range(100) if sheet.getCellByPosition(column, row).String.strip() == label)
        return sheet.getCellByPosition(column + 1, row)

    def under(self, heading: str, item: str) -> Any:
        """The cell of an item's row, in one of our tables."""
        rows = self._view.ActiveSheet.getCellRangeByName("A4:AD60").DataArray
        row = next(i for i, cells in enumerate(rows) if cells[rows[0].index("Item")] == item)
        return self._view.ActiveSheet.getCellByPosition(rows[0].index(heading), 3 + row)

    def cells(self, sheet: str, area: str) -> Any:
        return self._document.Sheets.getByName(sheet).getCellRangeByName(area)

    def select(self, cell: Any) -> None:
        self._view.select(cell)

    def print_to(self, sheet: str, name: str) -> None:
        """As a PDF file among the pictures."""
        printed = self._document.Sheets.getByName(sheet)
        data = uno.Any("[]com.sun.star.beans.PropertyValue", _properties(Selection=printed))
        self._document.storeToURL(
            (self._pictures / name).as_uri(), _properties(FilterName="calc_pdf_Export", FilterData=data)
        )

    @property
    def can_undo(self) -> bool:
        return bool(self._document.UndoManager.isUndoPossible())

    def type_beside(self, label: str, text: str) -> None:
        self.type_in(self.beside(label), text)

    def _focus(self, cell: Any) -> None:
        self._view.select(cell)
        _xdotool_on("LibreOffice Calc", "windowfocus")
        self._view.Frame.ComponentWindow.setFocus()
        time.sleep(0.5)

    def _wait_for(self, has_changed: Callable[[], bool], complaint: str) -> None:
        """And then for the formulas, as a key that comes while they are worked out is refused."""
        deadline = time.monotonic() + 90
        while not has_changed():
            if time.monotonic() > deadline:
                raise TimeoutError(complaint)
            time.sleep(0.1)
        time.sleep(0.5)
        self._service("awt.Toolkit").processEventsToIdle()

    @property
    def cursor(self) -> Any:
        """The cell that typing would go into."""
        return self._view.Selection

    def start_typing(self, cell: Any, text: str) -> None:
        """Type without pressing Enter. The keys are real, as only those meet LibreOffice's aids to typing."""
        self._focus(cell)
        subprocess.run(["xdotool", "type", "--delay", "80", text], check=True)

    def type_in(self, cell: Any, text: str) -> None:
        before = cell.Formula
        self.start_typing(cell, text)
        subprocess.run(["xdotool", "key", "Return"], check=True)
        self._wait_for(lambda: cell.Formula != before, f"{text} was not taken in {cell.AbsoluteName}.")

    def choose(self, cell: Any, place: int) -> None:
        """An entry of a drop-down, counted from the one that is chosen now."""
        before = cell.String
        self._focus(cell)
        keys = ["alt+Down", *["Down" if place > 0 else "Up"] * abs(place), "Return"]
        subprocess.run(["xdotool", "key", "--delay", "300", *keys], check=True)
        self._wait_for(lambda: cell.String != before, f"Nothing was chosen in {cell.AbsoluteName}.")

    def charted(self, number: int) -> float:
        """The last x of a chart's first line, as the chart has it."""
        time.sleep(2)
        diagram = self._view.ActiveSheet.Charts.getByIndex(number).EmbeddedObject.FirstDiagram
        sequences = diagram.CoordinateSystems[0].ChartTypes[0].DataSeries[0].DataSequences
        return next(each.Values.NumericalData[-1] for each in sequences if each.Values.Role == "values-x")

    def unfold(self) -> None:
        self._view.ActiveSheet.showLevel(2, uno.Enum("com.sun.star.table.TableOrientation", "ROWS"))

    def _place_of_button(self, label: str) -> tuple[int, int]:
        """The middle of a button of our toolbar, on the screen."""
        toolbar = self._view.Frame.LayoutManager.getElement(_TOOLBAR).RealInterface
        # Newer versions give a window's accessible object as a property.
        accessible = toolbar if hasattr(toolbar, "getAccessibleContext") else toolbar.getProperty("XAccessible")
        bar = accessible.getAccessibleContext()
        buttons = (bar.getAccessibleChild(i).getAccessibleContext() for i in range(bar.getAccessibleChildCount()))
        button = next(each for each in buttons if each.getAccessibleName() == label)
        corner = button.getLocationOnScreen()
        size = button.getSize()
        if not size.Width or corner.X + size.Width > _WIDTH:
            raise LookupError(f"The button {label} is not on the screen.")
        return corner.X + size.Width // 2, corner.Y + size.Height // 2

    def _has_printed(self, words: str) -> bool:
        """Whether LibreOffice has printed these words since the last press began."""
        self._printed += self._log.read()
        return words in self._printed

    def _click(self, label: str) -> None:
        """A window that has only just opened can miss a click, so it is repeated if nothing starts, as a user would."""
        for _ in range(_MOST_CLICKS):
            self._service("awt.Toolkit").processEventsToIdle()
            x, y = self._place_of_button(label)
            subprocess.run(["xdotool", "mousemove", str(x), str(y), "sleep", "0.5", "click", "1"], check=True)
            deadline = time.monotonic() + _SECONDS_TO_START
            while time.monotonic() < deadline:
                if self._has_printed(_STARTED):
                    return
                time.sleep(0.1)
        raise TimeoutError(f"{label} did not answer a click. LibreOffice printed: {self._printed}")

    def press(self, label: str) -> str:
        """Click a button of our toolbar with the mouse, and give its message, whose box is then closed."""
        self._log.read()
        self._printed = ""
        self._click(label)
        self._wait_for(lambda: self._has_printed(_FINISHED), f"{label} started, but did not finish.")
        said = [line for line in self._printed.splitlines() if line.startswith(_SAID)]
        if said:
            _xdotool_on("^Inventory$", "windowfocus", "--sync", "key", "Return")
            time.sleep(0.5)
        subprocess.run(["xdotool", "mousemove", str(_WIDTH - 1), "0"], check=True)
        return ast.literal_eval(said[0].removeprefix(_SAID)) if said else ""

    def run_action(self, action: str) -> None:
        """Run what a button runs, and return as soon as it has, with none of a click's waiting. It is for timing."""
        arguments = (self._view.Frame, f"xlinventory:{action}", "", 0, ())
        press = threading.Thread(target=self._service("frame.DispatchHelper").executeDispatch, args=arguments)
        press.start()
        while press.is_alive():
            press.join(0.2)
            close_the_box = ["search", "--onlyvisible", "--name", "^Inventory$", "windowfocus", "key", "Return"]
            subprocess.run(["xdotool", *close_the_box], capture_output=True, check=False)

    def picture(self, name: str, height: int = _HEIGHT) -> None:
        """The top of the window, and its sheet tabs."""
        if not self._takes_pictures:
            return
        for bar in ("getinvolved", "donate", "whatsnew"):
            if self._view.hasInfobar(bar):
                self._view.removeInfobar(bar)
        time.sleep(3)
        screen = subprocess.check_output(["import", "-window", "root", "png:-"])
        cut = ["-chop", f"0x{max(_HEIGHT - 65 - height, 0)}+0+{height}"] if height < _HEIGHT else []
        small = ["-dither", "None", "-colors", "128", "-strip", f"png8:{self._pictures / name}.png"]
        subprocess.run(["convert", "png:-", *cut, *small], input=screen, check=True)

    def stack(self, name: str, *parts: str) -> None:
        """One picture of the upper parts of others."""
        if self._takes_pictures:
            files = [self._pictures / f"{each}.png" for each in parts]
            joined = [
                "-crop",
                f"{_WIDTH}x495+0+95",
                "+repage",
                "-append",
                "-strip",
                f"png8:{self._pictures / name}.png",
            ]
            subprocess.run(["convert", *files, *joined], check=True)


def run(*all_steps: Callable[[Window], object], takes_pictures: bool = False) -> None:
    """Start LibreOffice with the profile, workbooks and folder for pictures that the command line names."""
    profile, books, pictures = sys.argv[1:]
    command = ["soffice", f"-env:UserInstallation={profile}", "--norestore", "--nologo", "--nodefault"]
    log = Path(books, "office.log")
    with (
        log.open("w") as output,
        log.open(errors="replace") as printed,
        subprocess.Popen([*command, f"--accept={_PIPE}"], stdout=output, stderr=output) as office,
    ):
        window = Window(Path(books), Path(pictures), printed, takes_pictures)
        try:
            window.open("su_chou_lin.xlsx", "About")  # in the first window, the hidden toolbars leave traces
            for steps in all_steps:
                steps(window)
        finally:
            watchdog = threading.Timer(30, subprocess.run, [["pkill", "-9", "-f", _PIPE]])  # an open box holds it up
            watchdog.start()
            for document in list(window.desktop.Components):
                document.close(True)
            window.desktop.terminate()
            office.wait(60)
            watchdog.cancel()
