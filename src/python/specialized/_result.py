"""What a call gives back."""

from __future__ import annotations

import base64
import html
import json
import os
import shutil
import sys
import tempfile
import warnings
import weakref
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _pipe
from ._console import printable
from ._errors import BadInput, Failure, SpecializedWarning

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


def warn(reply: _pipe.Reply, stacklevel: int) -> None:
    for message in reply.warnings:
        warnings.warn(message, SpecializedWarning, stacklevel=stacklevel + 1)


def remove(scratch: str, owner: int) -> None:
    # A forked worker has a copy of the result, whose end must not take the folder with it.
    if os.getpid() == owner:
        shutil.rmtree(scratch, ignore_errors=True)


def data_frame(columns: dict[str, list[object]]) -> pd.DataFrame:
    # Imported late, since the command starts through this package and needs no pandas.
    import pandas as pd

    # A column without any value is one of numbers that are missing.
    return pd.DataFrame(
        {
            name: pd.Series(values, dtype=float if all(value is None for value in values) else None)
            for name, values in columns.items()
        }
    )


class Result:
    """The results of one call. It prints as the command's table, a notebook adds its figures, and
    :meth:`plot` draws any of them with matplotlib.

    Attributes:
        tables: Every table, by name. Each is an attribute too: ``estimates`` and ``exponents`` have the columns of
            the CSV files of those names, and so have ``spread``, ``spectra``, ``mergers`` and ``fixations``.
        warnings: Why a number is missing, or should not be trusted.
        notes: Which theory is left out, and why.
        json: The command's JSON document, which has the ``seed``.
        folder: The result folder. Unless you gave one as ``out``, it is removed with this object.
    """

    def __init__(self, reply: _pipe.Reply) -> None:
        self._text: str = reply.result.get("text", "")
        self.tables = {name: data_frame(columns) for name, columns in reply.result.get("tables", {}).items()}
        self.warnings = reply.warnings
        self.notes: list[str] = reply.result.get("notes", [])
        self.json: dict[str, Any] = json.loads(reply.result.get("json", "{}"))
        self.folder = Path(reply.result["folder"]) if reply.result.get("folder") else None

    def _own(self, scratch: str) -> None:
        self._removal = weakref.finalize(self, remove, scratch, os.getpid())

    def __getstate__(self) -> dict[str, object]:
        # A copy may outlive this object, as one from a pool's worker does. So the folder is left for the system.
        if "_removal" in vars(self):
            vars(self).pop("_removal").detach()
        return vars(self)

    def __getattr__(self, name: str) -> pd.DataFrame:
        tables = vars(self).get("tables", {})
        if name not in tables:
            raise AttributeError(f"This result has no '{name}'. Its tables are: {', '.join(tables)}.")
        return tables[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __repr__(self) -> str:
        return printable(self._text, getattr(sys.stdout, "encoding", None))

    @cached_property
    def series(self) -> pd.DataFrame:
        """The position and heterozygosity of each replicate of ``run``, at each sample."""
        return self.replicates("series")

    @cached_property
    def extents(self) -> pd.DataFrame:
        """The extent of each release of ``spread``, in each generation."""
        return self.replicates("extents")

    @cached_property
    def censuses(self) -> pd.DataFrame:
        """The count in each patch, for the releases of ``spread`` that stored their censuses."""
        return self.replicates("censuses")

    def replicates(self, table: str) -> pd.DataFrame:
        """Any table of the replicates of these points, by the name of its folder, such as "trees" or "winners"."""
        import pandas as pd

        with tempfile.TemporaryDirectory(prefix="specialized-") as scratch:
            path = Path(scratch, "table.csv")
            arguments = [self._require_folder(), table]
            warn(_pipe.call("export", arguments, {"csv": path, "points": self.estimates["point"].unique()}), 2)
            return pd.read_csv(path, dtype={"point": str}, float_precision="round_trip")

    def report(self, out: str | os.PathLike[str]) -> Path:
        """Draws the result folder into the folder ``out``, as one page and as SVG files. Returns the page's path."""
        reply = _pipe.call("report", [self._require_folder()], {"out": out})
        warn(reply, 2)
        return Path(Result(reply).json["report"])

    def plot(
        self, figure: str | None = None, *, panel: str | None = None, ax: Axes | None = None, **options: Any
    ) -> Figure:
        """Draws one figure of these points with matplotlib, and returns it to restyle or to save.

        Args:
            figure: Its name, such as "sweep" or "space-time". ``list(result.figures)`` has them. By default it is the
                report's first, which for a sweep shows each estimate against what was swept.
            panel: One panel's letter, or its quantity, such as "diversity_loss".
            ax: Your own axes, to draw a single panel into.
            options: For ``matplotlib.pyplot.figure``, such as ``figsize``.

        Example:
            ``result.plot(panel="extent").savefig("extent.pdf")``
        """
        return plot(self, {"figure": figure, "panel": panel}, ax, options)

    @cached_property
    def figures(self) -> dict[str, str]:
        """The figures of the result folder as SVG text, by name."""
        with tempfile.TemporaryDirectory(prefix="specialized-") as scratch:
            drawn = Result(_pipe.call("report", [self._require_folder()], {"out": scratch})).json["figures"]
            return {figure["name"]: Path(figure["svg"]).read_text(encoding="utf-8") for figure in drawn}

    def _repr_html_(self) -> str:
        parts = [f'<pre style="white-space: pre; overflow-x: auto">{html.escape(self._text)}</pre>']
        for name, svg in (self.figures if self.folder and self.folder.is_dir() else {}).items():
            data = base64.b64encode(svg.encode()).decode()
            parts.append(f'<img alt="{html.escape(name)}" src="data:image/svg+xml;base64,{data}">')
        return "\n".join(parts)

    def _require_folder(self) -> Path:
        if self.folder is None:
            raise BadInput("This result has no folder, so it has neither replicates nor figures.")
        if not self.folder.is_dir():
            raise Failure(f"The folder {self.folder} is gone. To keep the work for good, give out=.")
        return self.folder


def plot(source: Result | pd.DataFrame, choice: dict[str, object], ax: Axes | None, options: dict[str, Any]) -> Figure:
    """A result without a folder is drawn from its estimates, as any data frame is."""
    try:
        from ._drawing import draw
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            "Plotting needs matplotlib: pip install matplotlib. Without it, result.report() writes the figures as SVG.",
            name=error.name,
        ) from error

    frame = source.tables.get("estimates") if isinstance(source, Result) else source
    if frame is None or not _pipe.is_frame(frame):
        raise BadInput("Only a result that has estimates, or a data frame of theory or estimates, can be plotted.")
    if isinstance(source, Result) and source.folder is not None:
        reply = _pipe.call("plot", [source._require_folder()], {**choice, "points": frame["point"].unique()})
    else:
        reply = _pipe.call("plot", [], {**choice, "columns": json.dumps(_pipe.columns(frame))})
    warn(reply, 3)
    return draw(json.loads(reply.result["json"]), ax, options)
