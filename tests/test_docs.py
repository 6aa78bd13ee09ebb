"""The examples in the docs run, and give what the docs say."""

import doctest
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import xl_inventory
from tests.books import values_of, write_book

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page, kind):
    return re.findall(rf"^```{kind}\n(.*?)^```", page.read_text(encoding="utf-8"), re.DOTALL | re.MULTILINE)


def having(kind):
    return pytest.mark.parametrize("page", [page for page in PAGES if blocks(page, kind)], ids=lambda page: page.name)


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "workbooks", tmp_path / "workbooks")
    monkeypatch.chdir(tmp_path)


@having("pycon")
def test_python_examples(page):
    examples = doctest.DocTestParser().get_doctest("\n".join(blocks(page, "pycon")), {}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0


def test_the_packages_own_example():
    assert doctest.testmod(xl_inventory) == (0, 2)


@having("console")
def test_commands(page, run):
    """A block marked `csv NAME` is a file. The lines under a command are among what it prints, in order."""
    for name, content in re.findall(r"^```csv (\S+)\n(.*?)^```", page.read_text(encoding="utf-8"), re.S | re.M):
        Path(name).write_text(content, encoding="utf-8")
    for example in "".join(blocks(page, "console")).split("$ xl-inventory ")[1:]:
        command, *shown = example.splitlines()
        status, printed = run(*shlex.split(command))
        assert status == ("Failed:" in shown), command
        rest = " ".join(printed.split())
        for line in shown:
            _, found, rest = rest.partition(" ".join(line.split()))
            assert found, f"{line}\nis not in\n{printed}"


@having("text")
def test_formulas(page):
    formulas, values = zip(
        *(line.split("   gives ") for line in "".join(blocks(page, "text")).splitlines()), strict=True
    )
    write_book("in.xlsx", S=[["demand", 1500], ["setup_cost", 50], ["holding_cost", 0.3], formulas])
    xl_inventory.recalculate("in.xlsx", "out.xlsx")
    assert tuple(f"{cell.value:.2f}" for cell in values_of("out.xlsx").active[4][: len(values)]) == values


@pytest.mark.parametrize(
    ("tool", "made"), [("make_reference", "docs/reference.md"), ("make_stubs", "xl_inventory/api/classes.pyi")]
)
def test_what_is_generated_is_current(tool, made):
    printed = subprocess.check_output([sys.executable, "-X", "utf8", ROOT / "tools" / f"{tool}.py"], encoding="utf-8")
    assert printed == (ROOT / made).read_text(encoding="utf-8")


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_links_lead_somewhere_and_ci_runs_the_readmes_test_command():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
            target = page.parent / name if name else page
            assert target.exists(), (page, name)
            assert not anchor or anchor in anchors_of(target), (page, name, anchor)
    assert blocks(PAGES[0], "sh")[-1].strip() in (ROOT / ".ci" / "run").read_text()


def test_the_readme_leads_to_every_page_and_the_script_takes_every_picture():
    assert all(f"(docs/{page.name})" in PAGES[0].read_text(encoding="utf-8") for page in PAGES[1:])
    shown = {name for page in PAGES for name in re.findall(r"pictures/(.*?)\.png", page.read_text(encoding="utf-8"))}
    taken = re.findall(
        r'\.(?:picture|stack)\("(.*?)"', (ROOT / "tools" / "picture_steps.py").read_text(encoding="utf-8")
    )
    assert shown == set(taken) == {path.stem for path in (ROOT / "docs" / "pictures").iterdir()}
