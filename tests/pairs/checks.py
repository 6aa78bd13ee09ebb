"""What must hold of any list, whichever features it has."""

import io
import re
import tempfile
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pandas as pd
from pytest import approx

from tests.jobs.memory_book import MemoryBook
from tests.pairs.features import FEATURES, TODAY, Case, case_of
from tests.pairs.simulator import Items, follow
from xl_inventory import InputError
from xl_inventory.cli import main
from xl_inventory.functions import call
from xl_inventory.jobs.buttons import press
from xl_inventory.lists import policies

RESULTS = ["quantity", "whole_quantity", "reorder_point", "expected_fill_rate", "annual_cost", "max_stock", "order_now"]
SHARED = {"space_limit", "budget", "orders_per_year"}
COPIES, DAYS = 120, 28

# A measurement may miss by four standard errors of its independent copies, and by what the plan's formulas leave out.
STANDARD_ERRORS = 4
FILL_RATE_SLACK = 0.005  # the formulas spread the stock position evenly, which a production run only nearly does
COST_SLACK = 0.03  # of ordering and holding: the simulator's first-order discounting, and whole lots for exact ones
JOINT_COST_SLACK = 0.10  # the manual's promise for a joint plan
JOINT_FILL_RATE_SLACK = 0.015  # a joint plan's fill rate is itself an estimate


def figures(plan):
    return {name: pd.to_numeric(plan[name]).tolist() for name in RESULTS if name in plan}


def assert_same(found, expected, why, rel=1e-6):
    for name, values in figures(expected).items():
        assert figures(found)[name] == approx(values, rel=rel, nan_ok=True), f"{why} changes {name}"


def refusal(case):
    """The words, if the list or all its rows are refused."""
    try:
        errors = case.solve().error
    except InputError as error:
        return str(error)
    assert errors.isna().all() or errors.notna().all(), f"only some rows fail: {errors.dropna().iloc[0]}"
    return errors.iloc[0]


def set_aside(plan):
    """The inputs that every row's note says its model does not use."""
    return set.intersection(*(set(re.findall(r"(\w+) is not used by the", note)) for note in plan.note))


def check_neutral_settings(case, plan):
    items, options = case.items, case.options
    is_joint = "supplier_cycle" in plan
    # The order in which sums are added moves the end of a search for a limit's price, or for a supplier's cycle.
    assert_same(replace(case, items=items[::-1]).solve()[::-1], plan, "a shuffle", rel=1e-5)
    for name, value in (("min_quantity", 0), ("max_quantity", 1e9), ("shelf_life_days", 1e5), ("location", "Here")):
        if name not in items:
            assert_same(case.with_columns(**{name: value}).solve(), plan, f"{name} of {value}", rel=1e-5)
    if "whole_quantity" not in plan:
        return
    as_it_is = pd.DataFrame({"Item": items["item"], "Change": "lead_time_days", "Value": items.lead_time_days})
    as_it_is = as_it_is.assign(**items.filter(["location"]))
    assert_same(case.with_options(corrections=as_it_is).solve(), plan, "a correction to the same value", rel=1e-5)
    for limit in ("budget", "space_limit"):
        if limit not in options and not is_joint:
            slack = case.with_columns(unit_space=items.get("unit_space", 1)).with_options(**{limit: 1e9}).solve()
            assert_same(slack, plan, f"a slack {limit}", rel=1e-5)
            assert slack.note.tolist() == plan.note.tolist(), f"a slack {limit} changes the notes"
    if "pack_size" not in items:
        in_ones = case.with_columns(pack_size=1).solve()
        if is_joint or SHARED & set(options):  # lots that are chosen together may trade a unit among themselves
            extra = in_ones.annual_cost.sum() - plan.annual_cost.sum()
            if any("are rough" in words for words in plan.attrs["warnings"]):  # the two setup costs may then differ
                extra -= (in_ones.setup_cost - plan.setup_cost) @ (1 / in_ones.cycle)
            assert abs(extra) <= 0.01 * running_costs(plan).sum(), "a pack of 1 changes the cost"
        else:
            assert in_ones.whole_quantity.tolist() == plan.whole_quantity.tolist(), "a pack of 1 changes the lots"
    if not {"budget", "orders_per_year"} & set(options):
        other = items[:1].assign(item="Unrelated", demand=700, demand_sd=np.nan, supplier="South", unit_space=0)
        longer = pd.concat([items, other.filter([*items, "demand"]).assign(min_quantity=np.nan, pack_size=np.nan)])
        assert_same(replace(case, items=longer.reset_index(drop=True)).solve()[:-1], plan, "an unrelated item", 1e-5)


def keeps_to_rules(items, quantities):
    quantities = np.where(quantities > 0, quantities, np.nan)
    packs = quantities / np.where(items.pack_size > 0, items.pack_size, np.nan)
    return not ((quantities < items.min_quantity * (1 - 1e-9)) | (abs(packs - packs.round()) > 1e-9)).any()


def check_rules(case, plan):
    items = Items(plan.drop(columns=list(set_aside(plan))))
    for name in ("quantity", "whole_quantity", "order_now"):
        assert name not in plan or keeps_to_rules(items, plan[name].to_numpy()), f"{name} breaks a rule"
    assert not (365 * plan.cycle > items.shelf_life_days * (1 + 1e-3))[items.shelf_life_days > 0].any()
    for name in ("fill_rate", "service_level"):
        if name in items.frame:
            assert (plan[f"expected_{name}"] >= plan[name] - 1e-7)[plan.quantity > 0].all(), f"the {name} is missed"
    prices = plan.get("price_paid", plan.unit_cost)
    for name, use in (("space_limit", items.unit_space @ plan.max_stock), ("budget", (prices * plan.max_stock).sum())):
        assert use <= case.options.get(name, np.inf) * (1 + 1e-9), f"the {name} is broken"
    if "limits" in plan.attrs and "workload" not in plan.attrs:
        if case.history is not None:
            case = as_typed(case, plan)
            plan = case.solve()
        free = replace(case, options={k: v for k, v in case.options.items() if k not in SHARED}).solve()
        extra = plan.annual_cost.sum() - free.annual_cost.sum()
        assert plan.attrs["limits"].cost_of_limits == approx(extra, abs=1e-6), "the cost of the limits is misstated"
    if "supplier_min_value" in case.items and "order_now" in plan:
        least = 1.5 * (plan.order_now @ plan.unit_cost)
        filled = case.with_columns(supplier_min_value=least).solve()
        assert keeps_to_rules(items, filled.order_now.to_numpy()), "filling up to a minimum breaks a rule"
        is_said = any("short of" in words for words in filled.attrs["warnings"])
        assert is_said or filled.order_now @ filled.unit_cost >= least, "the supplier's minimum is missed"
    if "orders_per_year" in case.options and not any("nearest" in words for words in plan.attrs["warnings"]):
        assert (1 / plan.cycle).sum() == approx(case.options["orders_per_year"], rel=0.005)


def running_costs(plan):
    """Ordering and holding, beside which a difference in cost is judged."""
    return plan.filter(["annual_setup", "annual_holding", "annual_safety_stock", "annual_shortage"]).sum(axis=1)


def as_typed(case, plan):
    """The list with what its history and its workload came to, as finding those anew each day would take minutes."""
    found = ["demand", "demand_sd", "distribution"] if case.history is not None else []
    found += ["setup_cost"] if "workload" in plan.attrs else []
    items = case.items.assign(**{name: plan[name] for name in found}).drop(columns=list(set_aside(plan)))
    is_bought = plan.status != "discontinued"
    assert not plan.order_now[~is_bought].any(), "a discontinued item is ordered"
    options = {name: value for name, value in case.options.items() if name != "orders_per_year"}
    typed = Case(items[is_bought].reset_index(drop=True), options)
    # A plan from a history costs and orders by the months ahead, and a typed one by its one rate.
    same = plan[is_bought] if case.history is None else plan[is_bought].drop(columns=["annual_cost", "order_now"])
    assert_same(typed.solve(), same, "typing in what was found")
    return typed


def in_copies(case, copies):
    """Independent warehouses in one list, each with its own suppliers and its share of the limits."""
    items = pd.concat([case.items] * copies, ignore_index=True)
    number = pd.Series(np.repeat(np.arange(copies), len(case.items))).astype(str)
    items = items.assign(**{name: items[name] + number for name in ("item", "supplier") if name in items})
    return Case(items, {name: value * copies if name in SHARED else value for name, value in case.options.items()})


def simulated(case, days, warm_up, seed):
    """The lots take most of the time and owe nothing to the stock, so they are found once. The last day checks that."""
    lots, mornings, find_lots = [], [], policies._answers

    def found_once(*arguments):
        lots[:] = lots or find_lots(*arguments)
        return lots

    def ask(items):
        mornings.append((today := replace(case, items=items), today.solve()))
        return mornings[-1][1]

    with patch.object(policies, "_answers", found_once):
        found = follow(case.items, ask, days, warm_up, seed, TODAY)
    last, its_plan = mornings[-1]
    assert_same(last.solve(), its_plan, "finding the lots once", rel=1e-12)
    return found


def check_simulation(case, plan, seed=0, copies=COPIES, days=DAYS):
    is_joint = "supplier_setup_cost" in case.items
    many = in_copies(as_typed(case, plan), copies)
    promised = many.solve()
    warm_up = 70 if is_joint else 14  # an order has to arrive, and a supplier's items have to fall into step
    found = simulated(many, days, warm_up, seed)
    assert keeps_to_rules(Items(many.items), found.orders), "an order breaks a rule"

    def assert_near(misses, slack, what):
        by_copy = np.reshape(misses, (copies, -1)).sum(axis=1)
        allowed = slack + STANDARD_ERRORS * by_copy.std() / np.sqrt(copies)
        assert abs(by_copy.mean()) <= allowed, f"{what} is off by {by_copy.mean():.3f}, where {allowed:.3f} is allowed"

    scale = running_costs(promised).sum() / copies
    assert_near((found.cost - promised.annual_cost) / scale, JOINT_COST_SLACK if is_joint else COST_SLACK, "the cost")
    if "expected_fill_rate" in promised:
        misses = (found.served - found.asked * promised.expected_fill_rate) / (found.asked.sum() / copies)
        assert_near(misses, JOINT_FILL_RATE_SLACK if is_joint else FILL_RATE_SLACK, "the fill rate")


def as_rows(frame):
    cells = frame.astype(object).assign(**({"date": frame.date.dt.date} if "date" in frame else {}))
    return [list(frame), *cells.to_numpy().tolist()]


def by_cell(case, names):
    options, history = case.options, None if case.history is None else as_rows(case.history)
    limits = [options.get("space_limit"), options.get("budget"), None, None, options.get("orders_per_year")]
    arguments = [options.get("model", "epq"), as_rows(case.items), [names], *limits, history, TODAY]
    header, *rows = call("INV_SOLVE", [*arguments, None, None, options.get("base_period")])
    return pd.DataFrame(rows, columns=header)


def solved_book(case):
    book = MemoryBook(List=as_rows(case.items), **({} if case.history is None else {"Sales": as_rows(case.history)}))
    press("settings", book)
    history = {} if case.history is None else {"sales_history": "Sales"}
    for name, value in ({"model": "epq", "today": TODAY} | case.options | history).items():
        book.fill(name.replace("_", " ").capitalize(), value)
    press("solve", book)
    return book


def by_button(case, names):
    book = solved_book(case)
    return pd.DataFrame({name: book.result(name) for name in names})


def by_command(case, names):
    with tempfile.TemporaryDirectory() as folder, redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        items, sales, plan = (str(Path(folder, f"{name}.csv")) for name in ("items", "sales", "plan"))
        case.items.to_csv(items, index=False)
        flags = [f"--{name.replace('_', '-')}={value}" for name, value in case.options.items()]
        if case.history is not None:
            case.history.to_csv(sales, index=False)
            flags += ["--history", sales]
        assert main(["solve", items, "--today", TODAY, "-o", plan, *flags]) == 0
        return pd.read_csv(plan)[names]


def check_interfaces(case, plan):
    for way in (by_cell, by_button, by_command):
        assert_same(way(case, list(figures(plan))), plan, way.__name__, rel=1e-9)


def check_order_file(case, plan):
    """Send orders writes each of the plan's orders, under its own item and location."""
    book = solved_book(case)
    with tempfile.TemporaryDirectory() as folder:
        book.saved_in = Path(folder)
        press("send", book)
        files = [pd.read_csv(path) for path in book.saved_in.iterdir()]
    keys = list(case.items.filter(["item", "location"]))
    planned = plan[plan.order_now > 0].set_index(keys).order_now.to_dict()
    sent = files[0].set_index(keys).quantity.to_dict() if files else {}
    assert sent == approx(planned, rel=1e-9), "the order file differs from the plan"


def judge(names, seed=0):
    """ "works", or the refusal. Raises AssertionError at the first fault."""
    case = case_of(names, seed)
    if words := refusal(case):
        for name in names:
            assert any(each in words for each in (name, *FEATURES[name].names)), f"{name} is not named in: {words}"
        return f"refused: {words}"
    plan = case.solve()
    check_rules(case, plan)
    check_neutral_settings(case, plan)
    check_interfaces(case, plan)
    if "order_now" in plan:
        check_order_file(case, plan)
        check_simulation(case, plan, seed)
    unused = set_aside(plan) & set().union(*(FEATURES[name].names for name in names))
    return f"set aside: {', '.join(sorted(unused))}" if unused else "works"
