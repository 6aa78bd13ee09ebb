"""What goes differently on Windows. Each test that can also runs elsewhere."""

import os
import re
import subprocess
import sys

import pytest

from tests.conftest import WORKBOOKS

COMMAND = [sys.executable, "-m", "xl_inventory"]
on_windows = pytest.mark.skipif(sys.platform != "win32", reason="tests/wine runs this on Windows")


def command(*arguments, **more):
    return subprocess.run([*COMMAND, *arguments], input=b"", capture_output=True, check=False, **more)


def test_names_in_any_script_survive_a_redirect(tmp_path):
    (tmp_path / "a.csv").write_text("item,demand,setup_cost,holding_cost\nŁódź 日本,100,2,1", encoding="utf-8")
    assert "Łódź 日本" in command("solve", tmp_path / "a.csv").stdout.decode("utf-8")


@pytest.mark.parametrize("arguments", [["models"], ["solve", WORKBOOKS / "sample_items.csv"]])
def test_a_closed_pipe_ends_the_command_quietly(arguments):
    pipe = subprocess.PIPE
    with subprocess.Popen([*COMMAND, *arguments], stdin=pipe, stdout=pipe, stderr=pipe) as process:
        process.stdout.close()
        assert re.sub(rb"\[\d+ s\].*\n", b"", process.stderr.read()) == b""


def test_a_suggested_command_runs_in_the_shell_whatever_the_file_is_called(tmp_path):
    (tmp_path / "R&D(1).csv").write_text("item,demand,holding_cost\nA,1000,1")
    said = command("solve", "R&D(1).csv", cwd=tmp_path).stderr.decode()
    line = re.search(r"  xl-inventory (.*setup_cost=)COST", said)[1]
    done = subprocess.run(
        f'"{sys.executable}" -m xl_inventory {line}20', shell=True, cwd=tmp_path, input=b"", capture_output=True
    )
    assert (done.returncode, b" 200" in done.stdout) == (0, True)


def test_a_library_that_will_not_load_is_named_and_does_not_stop_an_uninstall(run, tmp_path):
    profile = ["--host", "excel", "--profile", tmp_path / "me"]
    assert run("addin", "install", *profile)[0] == 0
    (tmp_path / "numpy.py").write_text("raise ImportError('A page of advice.\\nDLL load failed: not found')")
    broken = os.environ | {"PYTHONPATH": str(tmp_path)}
    for arguments in (["addin", "check", *profile], ["addin", "install", *profile], ["models"]):
        done = command(*arguments, env=broken)
        said = (done.stdout + done.stderr).decode()
        assert (done.returncode > 0, "(DLL load failed: not found)" in said, "Traceback" in said) == (True, True, False)
    assert command("addin", "uninstall", *profile, env=broken).returncode == 0
    assert not list((tmp_path / "me").rglob("*.xlam"))


@on_windows
@pytest.mark.parametrize("name", ["a?b.xlsx", "ab:c.xlsx", "NUL.csv"])
def test_a_name_that_windows_forbids(run, tmp_path, name):
    status, words = run("solve", WORKBOOKS / "sample_items.csv", "-o", f"{tmp_path}\\{name}")
    assert (status, f"{name} cannot be a file's name" in words, list(tmp_path.iterdir())) == (2, True, [])


@on_windows
def test_a_file_that_another_program_holds(run, tmp_path):
    import win32file

    held = tmp_path / "held.csv"
    held.write_text("mine")
    handle = win32file.CreateFile(str(held), win32file.GENERIC_READ, 0, None, win32file.OPEN_EXISTING, 0, None)
    said = run("solve", held), run("solve", WORKBOOKS / "sample_items.csv", "-o", held, "--force")
    handle.Close()
    assert [(status, "open in another program" in words) for status, words in said] == [(2, True)] * 2
    assert (held.read_text(), list(tmp_path.iterdir())) == ("mine", [held])
