"""A sheet that shows at a glance whether the add-in is live and right.

A file's stored values cannot pass it: a pass needs `INV_ADDIN`, which is empty in a headless recalculation and is
asked again whenever the sheet is calculated, and an answer to a demand that is drawn at random each time.
"""

from ...support.cells import Area, address
from .. import theme as t
from ..sheet import Formula, Sheet

_TOP = 8
# A workbook cannot know how the add-in was installed, and the Windows installer puts no command on the PATH.
_HOW_TO_CHECK = "Choose Check the add-in in the Start menu or, if it is not there, run xl-inventory addin check."
# The expected values come from integrating each model's definition numerically.
_CHECKS = (
    ("Classic EOQ of the random demand", "INV_EPQ_QUANTITY($B$7,50,0.3)", Formula("SQRT(2*$B$7*50/0.3)")),
    ("epq: Oganezov, chapter 5", 'INV_EPQ_PV(1500,50,"",0.15,2,4500,0.08,0,0.05,1)', 40398.57),
    ("trend: Oganezov, chapter 4", 'INV_TREND_PV(1500,50,"",0.15,2,4500,0.08,0,"",0,300,5)', 19222.56),
    ("quality: Su, Chou and Lin", 'INV_QUALITY_PV(1500,1000,1.5,"",10,2000,0.05,0.1,0.8,1800,0.5,5,2)', 482000.04),
    ("lifecycle: Su, Lin and Chang", 'INV_LIFECYCLE_PV(1500,1000,2,"",10,2000,0.15,0.8,"",1.25)', 23915.62),
    ("credit: Yen, Lin and Lee", 'INV_CREDIT_COST(3500,1200,3,"",10,5000,400,6,1,30,0.3,0.1,100,50)', 39056.97),
    ("An illegal input gives an error (1 is yes)", "IF(ISERROR(INV_EPQ_QUANTITY(-1,50,0.3)),1,0)", 1),
)


def self_check_sheet() -> Sheet:
    """The verdict, then each check."""
    sheet = t.titled("Self-check", "Is the add-in live and right?", "Press F9: a live add-in draws a new demand.")
    sheet.widths = {0: 44, 1: 20, 2: 20, 3: 20}
    sheet.put_column(5, 0, ["Answering", "Random demand"], t.CELL)
    sheet.put(5, 1, Formula('IFERROR(INV_ADDIN(NOW()),"")'), t.CELL)
    sheet.put(6, 1, Formula('IF(B6="",1500,RANDBETWEEN(1000,99999))'), t.CELL.but(number_format="#,##0"))
    sheet.put(_TOP, 0, "Check", t.HEADER)
    sheet.put_row(_TOP, 1, ["Answer", "Expected", "Result"], t.NUMBER_HEADER)
    for row, (label, formula, expected) in enumerate(_CHECKS, _TOP + 1):
        sheet.put(row, 0, label, t.CELL)
        sheet.put_row(
            row,
            1,
            [Formula(f'IF($B$6="","-",{formula})'), expected],
            t.CELL.but(number_format="#,##0.00", align="right"),
        )
        is_right = f"IFERROR(ABS({address(row, 1)}-{address(row, 2)})<0.006,FALSE)"
        sheet.put(
            row, 3, Formula(f'IF($B$6="","not checked",IF({is_right},"right","WRONG"))'), t.CELL.but(align="right")
        )
    results, verdict = Area(_TOP + 1, 3, len(_CHECKS), 1), Area(3, 0, 1, 4)
    formula = (
        f'IF(B6="","NOT LIVE: no add-in is answering. {_HOW_TO_CHECK}",'
        f'IF(COUNTIF({results.a1()},"right")={len(_CHECKS)},"PASS: the add-in is live and right.",'
        '"FAIL: the add-in gives wrong answers. Install it again."))'
    )
    sheet.put_text(verdict, Formula(formula), t.BAD.but(bold=True, size=14, align="center"), lines=3)
    sheet.highlights += [(verdict, 'LEFT($A$4,4)="PASS"', t.GOOD), (results, f'{address(_TOP + 1, 3)}="WRONG"', t.BAD)]
    return sheet
