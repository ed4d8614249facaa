import inspect
import io
import os
import pydoc
import sys

import numpy as np
import pandas as pd
import pytest

import specialized as sp
import write_help

RELEASE = dict(N=50, generations=5, replicates=30, seed=1)


def test_the_help_has_the_options_that_the_command_has_now():
    for path, source in write_help.sources().items():
        assert path.read_text(encoding="utf-8") == source, "The help is out of date. Run .ci/write-help."
    assert "target_error (" in pydoc.render_doc(sp.run)
    assert "release" in inspect.signature(sp.spread).parameters
    assert "release" not in inspect.signature(sp.genealogy).parameters


@pytest.mark.parametrize("name", ["parameters", "table"])
def test_the_rows_of_a_data_frame_are_points(name):
    rows = pd.DataFrame({"R": [3, 4], "a": [0.1, 0.5]}).set_index("a")
    result = sp.spread(model="ricker-allee", **{name: rows}, **RELEASE)
    assert result.estimates[["p.R", "p.a"]].drop_duplicates().values.tolist() == [[3, 0.1], [4, 0.5]]


@pytest.mark.parametrize("missing", [np.nan, np.float32("nan"), pd.NA, pd.NaT])
def test_a_missing_value_names_no_folder(missing):
    with pytest.raises(sp.BadInput, match="'out' needs a value"):
        sp.spread(model="ricker", out=missing, **RELEASE)
    with pytest.raises(sp.BadInput, match="needs a value"):
        sp.load(missing)
    assert os.listdir() == ["temporary"]


@pytest.mark.skipif(sys.platform == "win32", reason="The stand-in is a shell script.")
def test_a_failed_check_is_a_failure(tmp_path, monkeypatch):
    program = tmp_path / "program"
    program.write_text("""#!/bin/sh\nread request\necho '{"result": {"text": "sampler FAILED"}}'\nexit 1\n""")
    program.chmod(0o755)
    monkeypatch.setenv("SPECIALIZED_PROGRAM", str(program))
    with pytest.raises(sp.Failure, match="sampler FAILED"):
        sp.command("verify")


@pytest.mark.parametrize("encoding, error", [("cp1252", "±"), ("ascii", "+/-")])
def test_a_result_prints_where_there_are_no_greek_letters(monkeypatch, encoding, error):
    result = sp.run(model="cooperative", parameters={"r0": 0.05, "B": 10}, N=1000, target_error=0.2, seed=1)
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding=encoding))
    print(result, flush=True)
    lines = sys.stdout.buffer.getvalue().decode(encoding).splitlines()
    heading, predicted = (next(line for line in lines if word in line) for word in ["Lambda", "predicted"])
    assert error in "".join(lines)
    assert predicted[heading.index("Lambda") - 1:][:2].lstrip(" ~").isdigit()
