"""The command's verbs as functions. They pass their arguments on unread, so a new option needs no code here."""

from __future__ import annotations

import os
import sys
import tempfile
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any, Union

from . import _pipe, _result
from ._help import with_options
from ._result import Result, data_frame, warn

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

File = Union[str, "os.PathLike[str]"]

# A warning is shown at the user's line, which is this many calls above the helpers below.
USERS_LINE = 3


@with_options
def run(study: File | None = None, **options: object) -> Result:
    """Simulates fronts, and measures their speed v, their wandering D_f and their rate of diversity loss Λ.

    Args:
        study: A study file, or a result folder to continue.
        options: The model, as ``model``, ``growth``, ``fecundity`` or ``model_file``; its ``parameters``; the patch
            size ``N``; and any other of the options below. A list of values makes a sweep.
            ``out`` names a folder that keeps the work, and ``out=False`` stores nothing.

    Example:
        ``run(growth="r0*(1-rho)*exp(B*rho)", parameters={"B": [1, 2, 3]}, N=[1e4, 1e5], seed=1).estimates``
    """
    return simulate("run", study, options)


@with_options
def spread(study: File | None = None, **options: object) -> Result:
    """Releases a few individuals, and measures how far they get. The arguments are like those of :func:`run`.

    Example:
        ``spread(model="ricker", parameters={"R": 5}, N=225, generations=20).spread``
    """
    return simulate("spread", study, options)


@with_options
def genealogy(study: File | None = None, **options: object) -> Result:
    """Traces the ancestry of samples from a front. The arguments are like those of :func:`run`."""
    return simulate("genealogy", study, options)


@with_options
def fixation(study: File | None = None, **options: object) -> Result:
    """Measures where on a front the ancestors live. The arguments are like those of :func:`run`."""
    return simulate("fixation", study, options)


@with_options
def theory(study: File | None = None, **options: object) -> pd.DataFrame:
    """Finds each wave's class, and predicts what :func:`run` measures. There is a row for each point.

    Example:
        ``theory(model="cooperative", parameters={"B": [0, 3, 10]}, N=1e6)``
    """
    return table("theory", "points", given(study), options)


@with_options
def phase(**options: object) -> pd.DataFrame:
    """Finds where a wave changes its class, along the parameter that has a range. There is a row for each boundary.

    Example:
        ``phase(model="cooperative", parameters={"B": [0, 10]})``
    """
    return table("phase", "boundaries", [], options)


@with_options
def models(**options: object) -> pd.DataFrame:
    """Lists the built-in models, or those of a ``model_file``, with their formulas and defaults."""
    return table("models", "models", [], options)


def plot(
    source: Result | pd.DataFrame,
    figure: str | None = None,
    *,
    panel: str | None = None,
    ax: Axes | None = None,
    **options: Any,
) -> Figure:
    """Does :meth:`Result.plot`, and also takes the data frame of :func:`theory`, or any rows of it or of estimates.

    Example:
        ``plot(theory(model="cooperative", parameters={"B": range(11)}, N=1e6)).savefig("theory.png")``
    """
    return _result.plot(source, {"figure": figure, "panel": panel}, ax, options)


def load(folder: File) -> Result:
    """Opens a result folder, finished or not. Nothing is run or changed."""
    return ask("show", [folder], {})


def command(verb: str, *arguments: object, **options: object) -> Result:
    """Calls any verb of the command, such as "slurm", "merge" or "verify"."""
    return ask(verb, arguments, options)


def given(study: File | None) -> list[File]:
    return [] if study is None else [study]


def ask(verb: str, arguments: Sequence[object], options: Mapping[str, object]) -> Result:
    reply = _pipe.call(verb, arguments, options)
    warn(reply, USERS_LINE)
    return Result(reply)


def table(verb: str, name: str, arguments: Sequence[object], options: Mapping[str, object]) -> pd.DataFrame:
    reply = _pipe.call(verb, arguments, options)
    warn(reply, USERS_LINE)
    frame = data_frame(reply.result.get("tables", {}).get(name, {}))
    frame.attrs["notes"] = reply.result.get("notes", [])
    return frame


def simulate(verb: str, study: File | None, options: dict[str, object]) -> Result:
    """Work without a folder of its own goes to a temporary one, which is kept if the work is interrupted."""
    stores = options.get("out") is not False
    if not stores:
        del options["out"]

    scratch = tempfile.mkdtemp(prefix="specialized-")
    try:
        reply = _pipe.call(verb, given(study), options, scratch if stores else None)
    except BaseException:
        if os.listdir(scratch):
            print(f"\nThe work so far is kept. To continue it, call {verb}({scratch!r}).", file=sys.stderr)
        else:
            os.rmdir(scratch)
        raise

    result = Result(reply)
    if os.listdir(scratch):
        result._own(scratch)
    else:
        os.rmdir(scratch)
    warn(reply, USERS_LINE)
    return result
