"""Steps of the tests that run inside LibreOffice. They are appended to `office_tasks.py`, whose names they use."""

# ruff: noqa: F821

import subprocess
import time
from functools import lru_cache


def _shown(url, macros=3):
    """Opened as a user opens it: with a window, and by default under the profile's own macro security."""
    return service("com.sun.star.frame.Desktop").loadComponentFromURL(
        url, "_blank", 0, properties(MacroExecutionMode=macros)
    )


def _press(document, action):
    helper = service("com.sun.star.frame.DispatchHelper")
    helper.executeDispatch(document.CurrentController.Frame, "xlinventory:" + action, "", 0, ())


def _save(document, url):
    filters = {"xlsx": "Calc MS Excel 2007 XML", "xls": "MS Excel 97", "ods": "calc8"}
    document.storeToURL(url, properties(FilterName=filters[url.rpartition(".")[2]]))


def act(url, steps):
    """Steps are ["set", sheet, cell, formula], ["press", sheet, action] and ["save", url]."""
    document = _shown(url)
    for kind, *details in steps:
        if kind == "save":
            _save(document, details[0])
            continue
        sheet = document.Sheets.getByName(details[0])
        if kind == "set":
            sheet.getCellRangeByName(details[1]).Formula = details[2]
        else:
            document.CurrentController.setActiveSheet(sheet)
            _press(document, details[1])
    return [[each.URL, list(each.Sheets.ElementNames)] for each in service("com.sun.star.frame.Desktop").Components]


def first_edit(url, name, cell, value, watched):
    """What cells hold after the first edit of a workbook, with no full recalculation."""
    sheet = _shown(url).Sheets.getByName(name)
    sheet.getCellRangeByName(cell).Value = value
    return [sheet.getCellRangeByName(each).Value for each in watched]


def shown_after_recalculation(url, cells):
    """What the cells of a saved workbook's first sheet show."""
    document = _shown(url)
    document.calculateAll()
    sheet = document.Sheets.getByIndex(0)
    return [sheet.getCellRangeByName(cell).String for cell in cells]


def data_table(url, area, formula, row_input, column_input, values):
    """What a data table over two inputs shows."""
    sheet = _shown(url).Sheets.getByIndex(0)
    cells = sheet.getCellRangeByName(area)
    cells.setDataArray(tuple(map(tuple, values)))
    inputs = [sheet.getCellRangeByName(each).CellAddress for each in (column_input, row_input)]
    both = uno.Enum("com.sun.star.sheet.TableOperationMode", "BOTH")
    cells.setTableOperation(sheet.getCellRangeByName(formula).RangeAddress, both, *inputs)
    return [list(row[1:]) for row in cells.DataArray[1:]]


def compared(url, formulas):
    """What each formula shows when it is put in Z1, and whether we warn of it. It starts with the workbook's own."""
    document = _shown(url)
    view = document.CurrentController
    cell = view.ActiveSheet.getCellRangeByName("Z1")

    def is_warned():
        service("com.sun.star.awt.Toolkit").processEventsToIdle()
        has_bar = view.hasInfobar("xlinventory.texts")
        if has_bar:
            view.removeInfobar("xlinventory.texts")
        return has_bar

    document.calculateAll()
    outcomes = [[cell.String, is_warned()]]
    for formula in formulas:
        arguments = properties(StringName=formula)
        view.select(cell)
        service("com.sun.star.frame.DispatchHelper").executeDispatch(view.Frame, ".uno:EnterString", "", 0, arguments)
        has_bar = is_warned()  # first, because what is typed may be mended once Calc is idle
        outcomes.append([cell.String, has_bar])
    return outcomes


def noted(url, formula):
    """Whether a workbook gets the note on its tables' texts, and what a formula in Z1 then shows."""
    document = _shown(url)
    document.calculateAll()
    service("com.sun.star.awt.Toolkit").processEventsToIdle()
    has_note = document.CurrentController.hasInfobar("xlinventory.tables")
    cell = document.CurrentController.ActiveSheet.getCellRangeByName("Z1")
    cell.Formula = formula
    return [has_note, cell.String]


def printed_pages(url, sheet, action):
    """The sheets that a press adds, each with the number of its print areas and of its pages."""
    document = _shown(url)
    before = set(document.Sheets.ElementNames)
    document.CurrentController.setActiveSheet(document.Sheets.getByName(sheet))
    _press(document, action)
    added = [each for each in document.Sheets if each.Name not in before]
    return {each.Name: [len(each.PrintAreas), document.getRendererCount(each, ())] for each in added}


def cell_shows(formula):
    cell = load("private:factory/scalc").Sheets.getByIndex(0).getCellByPosition(0, 0)
    cell.Formula = formula
    return cell.String


def cell_shows_in_folder(folder, formula):
    os.chdir(folder)
    return cell_shows(formula)


def before_and_after_killing_the_worker():
    before = cell_shows("=INV_EPQ_QUANTITY(100;2;1)")
    children = subprocess.check_output(["pgrep", "-P", str(os.getpid()), "-f", "libreoffice.worker"]).split()
    for child in children:
        os.kill(int(child), 9)
    time.sleep(0.1)
    return [before, len(children), cell_shows("=INV_EPQ_QUANTITY(400;2;1)")]


def menu_and_toolbar():
    provider = service("com.sun.star.configuration.ConfigurationProvider")
    path = properties(nodepath="/org.openoffice.Office.Addons/AddonUI")
    root = provider.createInstanceWithArguments("com.sun.star.configuration.ConfigurationAccess", path)
    sets = root.OfficeMenuBar.getByName("xlinventory.calc").Submenu, root.OfficeToolBar.getByName("xlinventory.calc")
    return [[each.getByName(name).Title for name in sorted(each.ElementNames)] for each in sets]


@lru_cache
def _far_end():
    """It ends with its input, so with LibreOffice."""
    environment = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen(json.loads(os.environ["TRANSPORT"]), env=environment, text=True, **pipes)


def call_python(module, name, arguments):
    """Called from Basic in place of COM."""
    print(json.dumps([module, name, arguments]), file=_far_end().stdin, flush=True)
    result = json.loads(_far_end().stdout.readline())
    return tuple(tuple(row) if isinstance(row, list) else row for row in result) if isinstance(result, list) else result


def with_vba(url, command, cells, macros=()):
    """What cells show when the workbook's own VBA runs, and what some of its functions then give, in turn."""
    os.environ["TRANSPORT"] = json.dumps(command)
    document = _shown(url, macros=4)
    document.calculateAll()
    shown = [document.Sheets.getByIndex(0).getCellRangeByName(cell).String for cell in cells]
    library = next(name for name in document.BasicLibraries.ElementNames if name != "Standard")
    for name, *arguments in macros:
        address = f"vnd.sun.star.script:{library}.{name}?language=Basic&location=document"
        shown.append(document.getScriptProvider().getScript(address).invoke(tuple(arguments), (), ())[0])
    return shown


def session(url, steps):
    """What each step gave. Steps work on the document and the sheet in view, which a button may change."""
    desktop, document, outcomes = service("com.sun.star.frame.Desktop"), _shown(url), []
    for kind, *details in steps:
        view, outcome = document.CurrentController, None
        if kind == "press":
            with redirect_stderr(io.StringIO()) as said:
                _press(document, details[0])
            outcome, document = (
                said.getvalue().strip(),
                next((each for each in desktop.Components if not each.URL), document),
            )
        elif kind == "go":
            view.setActiveSheet(document.Sheets.getByName(details[0]))
            view.select(view.ActiveSheet.getCellRangeByName(details[1]))
        elif kind == "set":
            view.ActiveSheet.getCellRangeByName(details[0]).Formula = details[1]
        elif kind == "paste":
            view.ActiveSheet.getCellRangeByName(details[0]).setDataArray(tuple(map(tuple, details[1])))
        elif kind == "show":
            outcome = view.ActiveSheet.getCellRangeByName(details[0]).String
        elif kind == "undo":
            outcome = list(document.UndoManager.AllUndoActionTitles)
            if outcome:
                document.UndoManager.undo()
        elif kind == "sheets":
            outcome = [
                view.ActiveSheet.Name,
                {each.URL[-3:]: list(each.Sheets.ElementNames) for each in desktop.Components},
            ]
        else:
            _save(document, details[0])
        outcomes += [] if outcome is None else [outcome]
    return outcomes
