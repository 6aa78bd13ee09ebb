"""What differs on Windows, as far as it can be tried elsewhere."""

import ctypes
import os
import sys
from types import SimpleNamespace

from xl_inventory.hosts import windows


def test_a_conda_python_gets_its_dll_folders(tmp_path, monkeypatch):
    for folder in ("conda-meta", "Library/bin"):
        (tmp_path / folder).mkdir(parents=True)
    added = []
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path))
    monkeypatch.setenv("PATH", "before")
    monkeypatch.setattr(os, "add_dll_directory", added.append, raising=False)
    windows.add_conda_folders()
    assert added == [str(tmp_path), str(tmp_path / "Library" / "bin")]
    assert os.environ["PATH"].split(os.pathsep) == [*added, "before"]


def test_documents_are_where_windows_says(tmp_path, monkeypatch):
    def folder_path(window, number, token, flags, buffer):
        buffer.value = str(tmp_path)
        return 0 if number == 5 else 1

    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(shell32=SimpleNamespace(SHGetFolderPathW=folder_path)), False)
    assert windows.documents_folder() == tmp_path


def test_store_python_has_a_child_process_place_the_file(tmp_path, monkeypatch):
    target, seen = tmp_path / "R&D" / "a.xlam", []

    def shell(command, env, **_):
        with open(env["XL_STAGED"], "rb") as staged:
            seen.extend([command, env["XL_TARGET"], staged.read()])
        return SimpleNamespace(returncode=0)

    monkeypatch.setattr(sys, "base_prefix", r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12")
    monkeypatch.setattr("pathlib.Path.home", lambda: tmp_path)
    monkeypatch.setattr(windows.subprocess, "run", shell)
    windows.write_shared(target, b"content")
    assert ("R&D" in seen[0], seen[1:]) == (False, [str(target), b"content"])
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == []
