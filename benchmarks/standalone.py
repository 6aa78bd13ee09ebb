"""Types random items into standalone.xlsx, and compares with Python: python -m benchmarks.standalone [items]"""

import sys
from statistics import median

from tests.conftest import WORKBOOKS
from tests.workbook.standalone_check import check_calculators
from tests.workbook.standalone_engines import in_ironcalc, in_libreoffice


def main() -> None:
    book, size = WORKBOOKS / "standalone.xlsx", int(sys.argv[1]) if sys.argv[1:] else 2000
    for engine, count in ((in_libreoffice, size), (in_ironcalc, size // 10)):
        for kind in ("everyday", "extreme"):
            for model, outcomes in check_calculators(book, engine, count, 100, kind == "extreme").items():
                print(f"{engine.__name__}, {kind} {model}: {dict(outcomes)}", flush=True)
    for name, typed in (("epq_demand", lambda x: x), ("items_demand", lambda x: [x] * 500)):
        full = {"items_setup_cost": [50] * 500, "items_holding_cost": [2] * 500, "items_carrying_rate": [None] * 500}
        rounds = [full, *({name: typed(1000 + i)} for i in range(9))]
        edits = in_libreoffice(book, rounds, ["epq_one_way", "items_order_now"])[1:]
        print(f"An edit of {name} takes {median(each['seconds'] for each in edits):.2f} s in LibreOffice")


main()
