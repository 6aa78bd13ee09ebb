"""What someone who is new to the command meets."""

import pytest


@pytest.fixture
def export(run, tmp_path):
    assert run("templates", tmp_path, "--only", "samples")[0] == 0
    return tmp_path / "sample_export.xlsx"


def test_no_command_shows_the_first_steps_and_a_file_gets_a_hint(run, export, capsys):
    status, words = run()
    assert (status, "first steps" in words) == (2, True)
    with pytest.raises(SystemExit):
        run(export)
    assert "put a command before it, such as solve" in capsys.readouterr().err


def test_only_the_named_templates_are_written(run, export):
    assert {path.name[:7] for path in export.parent.iterdir()} == {"sample_"}
    assert "did you mean planner?" in run("templates", export.parent, "--only", "planer")[1]


def test_a_stock_list_with_no_demand_points_to_its_sales(run, export):
    assert '--history "sample_export.xlsx:Sales"' in run("solve", export)[1]
    assert "--history SALES" in run("solve", export.with_name("sample_stock.csv"))[1]


@pytest.mark.parametrize(
    ("command", "text", "missing"),
    [
        ("schedule", "item,production_rate,setup_cost,setup_days,holding_cost\nA,1000,5,1,2", "demand"),
        ("schedule", "item,demand,production_rate,setup_days,holding_cost\nA,100,1000,1,2", "setup_cost"),
        ("phase", "item,setup_cost,P1,P2,P3\nA,50,10,20,30", "holding_cost"),
    ],
)
def test_other_commands_are_not_given_the_advice_of_solve(run, tmp_path, command, text, missing):
    (source := tmp_path / "list.csv").write_text(text)
    status, words = run(command, source)
    assert (status, f"--set {missing}=VALUE" in words) == (2, True)
    assert not any(advice in words for advice in ("--history", "--orders-per-year", "for a year"))


def test_the_export_gives_the_orders_of_the_tidy_list(run, export):
    day, answers = ["--today", "2026-12-01"], ["setup_cost=40", "carrying_rate=20%", "fill_rate=97%", "review_days=7"]
    tidy = run("solve", export.with_name("sample_stock.csv"), "--history", export.with_name("sample_sales.csv"), *day)
    untidy = run("solve", export, "--history", ":Sales", *day, *(word for each in answers for word in ("--set", each)))
    assert "02045" in (orders := tidy[1].partition("To order now:")[2])
    assert untidy[1].endswith(orders)


def test_the_terminal_says_when_it_leaves_columns_out(run, planner):
    assert "more columns" in run("phase", planner, "--sheet", "By period")[1]
