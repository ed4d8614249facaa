import gc
import os
import pickle

import numpy as np
import pandas as pd
import pytest

import specialized as sp

QUICK = dict(model="cooperative", parameters={"r0": 0.05, "B": 10}, N=1000, target_error=0.2, seed=1)
RELEASE = dict(model="ricker", parameters={"R": 5}, N=50, generations=5, replicates=30, seed=1)


def test_a_run_has_the_very_numbers_and_columns_of_the_command(command_line):
    growth = "r0*(1-rho)*exp(B*rho)"
    values = {"B": np.array([3.1, 4]), "r0": np.float64(0.01) / 3}
    result = sp.run(growth=growth, parameters=values, N=range(10000, 30000, 10000), target_error=0.2, seed=2**64 - 1)
    command_line(
        f"run --growth {growth} -p B=3.1,4 -p r0={0.01 / 3} -N 1e4,2e4 --target-error 0.2 --seed {2**64 - 1} --out a"
    )
    for name in ["estimates", "exponents"]:
        stored = pd.read_csv(f"a/{name}.csv", dtype={"point": str}, float_precision="round_trip")
        given = result.tables[name].replace("", np.nan)
        pd.testing.assert_frame_equal(stored, given, check_dtype=False, check_exact=True)
    assert result.json["seed"] == 2**64 - 1


def test_theory_has_a_row_for_each_point(command_line):
    rows = sp.theory(model="cooperative", parameters={"B": [0, 10]}, N=1e6, no_lattice=True)
    points = command_line("theory --model cooperative -p B=0,10 -N 1e6 --no-lattice")["points"]
    assert list(rows["p.B"]) == [0, 10]
    assert list(rows["class"]) == ["pulled", "fully-pushed"]
    assert list(rows["finite_n.diversity_loss"]) == [point["finite_n"]["diversity_loss"] for point in points]


def test_the_other_verbs_give_their_tables():
    assert list(sp.phase(model="cooperative", parameters={"B": (0, 10)}).value) == pytest.approx([2, 4])
    assert sp.models().set_index("name").loc["ricker", "p.R"] == 2
    small = dict(model="cooperative", parameters={"r0": 0.05, "B": 10}, N=500, replicates=20, seed=1)
    assert sp.genealogy(sample=4, **small).replicates("trees").replicate.nunique() == 20
    assert sp.fixation(**small).fixations.value.sum() == pytest.approx(1)
    assert len(sp.command("yeast", parameters={"sucrose": [0.1, 0.8]}).points) == 2
    assert len(sp.run(dry_run=True, **QUICK).points) == 1


def test_replicates_load_without_arrow_and_agree_with_the_estimates():
    result = sp.spread(censuses="all", both_ways=False, dispersal_kernel=np.array([0.5, 0.5]), **RELEASE)
    extent = result.estimates.set_index("quantity").value["extent"]
    assert result.extents.query("generation == 5").extent.mean() == pytest.approx(extent)
    assert result.censuses.query("generation == 5").groupby("replicate").patch.max().mean() == pytest.approx(extent)
    with pytest.raises(sp.BadInput, match="They have: extents, censuses"):
        result.series


def test_a_result_has_its_own_points_and_a_loaded_folder_has_all():
    sp.run(out="a", **QUICK)
    second = sp.run(out="a", **{**QUICK, "N": 2000})
    assert set(second.series.point) == set(second.estimates.point)
    assert set(second.estimates.capacity) == {2000}
    assert sp.load("a").series.point.nunique() == 2


def test_a_study_file_keeps_its_own_folder(tmp_path):
    (tmp_path / "s.toml").write_text('model = "ricker"\nout = "mine"\nreplicates = 20\ngenerations = 3\n')
    assert sp.spread(tmp_path / "s.toml", seed=1).folder == tmp_path / "mine"


def test_a_temporary_folder_goes_with_its_result():
    result = sp.spread(**RELEASE)
    assert (result.folder / "manifest.json").exists()
    del result
    gc.collect()
    assert sp.spread(out=False, **RELEASE).folder is None
    assert [name for name in os.listdir("temporary") if name.startswith("specialized")] == []


def test_a_copy_outlives_its_original():
    copy = pickle.loads(pickle.dumps(sp.spread(**RELEASE)))
    gc.collect()
    assert len(copy.extents) == 30 * 6


def test_the_help_lists_the_options(capsys):
    sp.command("run", help=True)
    assert "--target-error" in capsys.readouterr().err


def test_a_range_without_a_boundary_has_the_usual_columns():
    with pytest.warns(sp.SpecializedWarning, match="No boundary"):
        none = sp.phase(model="cooperative", parameters={"B": [0, 1]})
    assert none.empty
    assert list(none) == list(sp.phase(model="cooperative", parameters={"B": [0, 3]}))


def test_a_row_gives_the_parameters_and_a_tilde_is_the_home_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path / "home"))
    result = sp.spread(**{**RELEASE, "parameters": pd.Series({"R": 3})}, out="~/a")
    assert result.folder == tmp_path / "home/a"
    assert set(result.estimates["p.R"]) == {3}


def test_a_notebook_gets_the_table_and_the_figures():
    result = sp.spread(**RELEASE)
    page = result._repr_html_()
    assert "H at the edge" in page
    assert page.count("<img") == len(result.figures) == 3
    assert result.report("drawn").read_text(encoding="utf-8").count("<svg") == 3


@pytest.mark.parametrize(
    "options, cause",
    [
        (dict(migration=2), "migration rate"),
        (dict(N=float("nan")), "not 'nan'"),
        (dict(parameters={"B": "0,5"}), "decimals with a point"),
        (dict(out=True), "needs a value"),
        (dict(dry_run=1), "true or false"),
        (dict(model=None, growth=lambda rho: 1 - rho), "as text"),
        (dict(N=[]), "'N' is empty"),
        (dict(N=[10, None]), "none missing"),
        (dict(N=np.ones((2, 2))), "flat list"),
        (dict(target_eror=0.1), "Did you mean 'target_error'"),
        (dict(parameters=[1, 2]), "by its name"),
        (dict(model=None, growth="-rho; $(touch x)"), "column"),
    ],
)
def test_bad_input_is_an_exception_with_one_line(options, cause):
    with pytest.raises(sp.BadInput, match=cause) as caught:
        sp.run(**{**QUICK, **options})
    assert "\n" not in str(caught.value)
    assert os.listdir() == ["temporary"]


def test_text_stays_text():
    name = "-θ \"a\" '$(touch x)' @b=c"
    sp.spread(out=name, **RELEASE)
    assert sorted(os.listdir()) == [name, "temporary"]
    assert sp.load(name).estimates.point.nunique() == 1


def test_a_warning_points_at_the_users_line():
    with pytest.warns(sp.SpecializedWarning, match="fewer than 20") as caught:
        result = sp.spread(**{**RELEASE, "replicates": 3})
    assert [warning.filename for warning in caught] == [__file__]
    assert result.warnings == [str(caught[0].message)]


def test_a_missing_program_is_named(monkeypatch):
    monkeypatch.setenv("SPECIALIZED_PROGRAM", "nowhere")
    with pytest.raises(sp.Failure, match="no program at nowhere"):
        sp.models()
