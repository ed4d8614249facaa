import sys

import matplotlib
import matplotlib.pyplot as plt
import pytest

import specialized as sp

matplotlib.use("agg")

SWEEP = dict(model="ricker", parameters={"R": [2, 3, 5]}, N=50, generations=5, replicates=30, seed=1)


@pytest.fixture(autouse=True)
def no_open_figures():
    yield
    plt.close("all")


def symbols(ax):
    return [tuple(point) for line in ax.lines if line.get_linestyle() == "None" for point in line.get_xydata()]


@pytest.mark.parametrize("out", [None, False])
def test_a_sweep_is_drawn_against_its_parameter_with_or_without_a_folder(out):
    result = sp.spread(out=out, **SWEEP)
    extent = result.estimates.query("quantity == 'extent'")
    figure = result.plot()
    assert [ax.get_xlabel() for ax in figure.axes] == ["R"] * 5
    assert symbols(figure.axes[0]) == list(zip(extent["p.R"], extent.value))
    bars = [high - low for (_, low), (_, high) in figure.axes[0].collections[0].get_segments()]
    assert bars == pytest.approx(list(2 * extent.error))


def test_a_figure_is_chosen_restyled_and_saved(tmp_path):
    sp.spread(out="a", **{**SWEEP, "parameters": {"R": 9}})
    result = sp.spread(out="a", **SWEEP)
    figure = result.plot("space-time", figsize=(9, 3))
    assert len(figure.axes) == 3
    assert len({(ax.get_xlim(), ax.get_ylim()) for ax in figure.axes}) == 1
    for name, start in [("a.png", b"\x89PNG"), ("a.pdf", b"%PDF")]:
        figure.savefig(name)
        assert (tmp_path / name).read_bytes().startswith(start)

    _, ax = plt.subplots()
    result.plot(panel="extent", ax=ax)
    assert [x for x, _ in symbols(ax)] == [2, 3, 5]
    with pytest.raises(sp.BadInput, match="choose one"):
        result.plot(ax=ax)
    with pytest.raises(sp.BadInput, match="Did you mean 'space-time'"):
        result.plot("spacetime")


def test_the_theory_is_drawn_from_the_rows_that_are_left_and_phase_says_what_to_do():
    waves = sp.theory(model="cooperative", parameters={"B": [0, 3, 10]}, no_lattice=True).query("`p.B` > 0")
    figure = sp.plot(waves)
    assert symbols(figure.axes[0]) == list(zip(waves["p.B"], waves.velocity))
    assert [text.get_text() for text in figure.legends[0].get_texts()][:2] == ["semi-pushed", "fully-pushed"]
    with pytest.raises(sp.BadInput, match="give theory a list"):
        sp.plot(sp.phase(model="cooperative", parameters={"B": [0, 10]}))


def test_a_name_is_not_taken_for_mathematics():
    estimates = sp.spread(**SWEEP).estimates.assign(model=r"$\no_such{$")
    sp.plot(estimates).savefig("a.png")


def test_matplotlib_is_needed_only_to_plot(monkeypatch):
    monkeypatch.delitem(sys.modules, "specialized._drawing", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        sp.spread(**SWEEP).plot()
