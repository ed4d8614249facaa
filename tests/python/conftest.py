"""The tests use the program that SPECIALIZED_PROGRAM names, or else that of an installed wheel."""

import json
import subprocess

import pytest

from specialized import _program


@pytest.fixture(autouse=True)
def own_folders(tmp_path, monkeypatch):
    (tmp_path / "temporary").mkdir()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("TMPDIR", str(tmp_path / "temporary"))
    monkeypatch.setattr("tempfile.tempdir", None)


@pytest.fixture
def command_line():
    def run(line):
        return json.loads(subprocess.check_output([_program.find(), *line.split(), "--json"]))

    return run
