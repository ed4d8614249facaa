"""Draws a figure with matplotlib. The program has decided all that it shows, and describes it in four shapes."""

from __future__ import annotations

import math
from typing import Any

import matplotlib.pyplot as plt
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, NullFormatter

from ._errors import BadInput

Described = dict[str, Any]

STROKES = {"solid": "-", "dashed": "--", "dotted": ":", "dash-dot": "-."}
MARKERS = {
    "circle": ("o", 6),
    "square": ("s", 5.5),
    "triangle": ("^", 7),
    "diamond": ("D", 5),
    "plus": ("+", 12),
    "cross": ("x", 8),
}

# Inches, for a slide of 16:9. On the smaller sheet the letters come out larger.
SMALL_SHEET = (8.0, 4.5)
LARGE_SHEET = (9.6, 5.4)
DOTS_PER_INCH = 160

# The gap around the heading and the legend, as a share of the figure's height.
GAP = 0.015


def draw(described: Described, ax: Axes | None, options: dict[str, Any]) -> Figure:
    panels = described["panels"]
    handles = [key(shape) for shape in described["legend"]]
    if ax is not None:
        if len(panels) > 1:
            raise BadInput(f"This figure has {len(panels)} panels. To draw into ax, choose one, as with panel='A'.")
        draw_panel(ax, {**panels[0], "title": panels[0]["title"] or described["title"]})
        if handles:
            ax.legend(handles=handles, frameon=False, fontsize="small")
        return ax.figure

    sheet = SMALL_SHEET if len(panels) <= 2 else LARGE_SHEET
    figure = plt.figure(**{"figsize": sheet, "dpi": DOTS_PER_INCH, **options}, layout="constrained")
    columns = described["columns"]
    grid = figure.add_gridspec(math.ceil(len(panels) / columns), columns)
    for place, panel in enumerate(panels):
        draw_panel(figure.add_subplot(grid[place]), panel)

    top = draw_heading(figure, described)
    bottom = draw_legend(figure, handles)
    figure.get_layout_engine().set(rect=(0, bottom, 1, top - bottom))
    return figure


def text(runs: list[Described]) -> str:
    """Only subscripts and superscripts are mathematics, so a user's formula stays as it was typed."""
    parts = []
    for run in runs:
        letters = run["text"].replace("$", r"\$")
        script = "^" if run["level"] > 0 else "_"
        parts.append(f"${script}{{\\mathregular{{{letters}}}}}$" if run["level"] else letters)
    return "".join(parts)


def share_of(figure: Figure, artist: Any) -> Any:
    return artist.get_window_extent().transformed(figure.transFigure.inverted())


def draw_heading(figure: Figure, described: Described) -> float:
    """Returns where it ends."""
    title = figure.suptitle(text(described["title"]), y=1 - GAP, va="top", fontsize="x-large", fontweight="bold")
    lines = "\n".join(text(line) for line in described["subject"])
    subject = figure.text(0.5, share_of(figure, title).y0 - GAP / 2, lines, ha="center", va="top")
    return float(share_of(figure, subject).y0) - GAP


def draw_legend(figure: Figure, handles: list[Any]) -> float:
    """In as few rows as fit, below the panels, where it covers no data. Returns where it ends."""
    for rows in range(1, len(handles) + 1):
        columns = math.ceil(len(handles) / rows)
        legend = figure.legend(handles=handles, loc="lower center", ncol=columns, frameon=False, columnspacing=1.2)
        if share_of(figure, legend).width <= 1 or columns == 1:
            return float(share_of(figure, legend).y1)
        legend.remove()
    return 0


def draw_panel(ax: Axes, panel: Described) -> None:
    for shape in panel["shapes"]:
        draw_shape(ax, shape)

    x, y = panel["x"], panel["y"]
    ax.set(xscale="log" if x["is_log"] else "linear", yscale="log" if y["is_log"] else "linear")
    draw_ticks(ax.xaxis, x)
    draw_ticks(ax.yaxis, y)
    ax.set(xlim=x["range"], ylim=y["range"], xlabel=text(x["title"]), ylabel=text(y["title"]))

    letter = f"$\\mathbf{{{panel['letter']}}}$   " if panel["letter"] else ""
    title = letter + text(panel["title"])
    ax.set_title("\n".join(line for line in [title, text(panel["remark"])] if line), fontsize="medium")
    ax.spines[["top", "right"]].set_visible(False)


def draw_ticks(axis: Axis, scale: Described) -> None:
    """Matplotlib's own serve a linear axis, and follow new limits. On a short logarithmic one it has too few."""
    if scale["is_log"] or scale["has_names"]:
        slant = dict(rotation=scale["slant"], ha="right") if scale["slant"] else {}
        ticks = scale["ticks"]
        axis.set_ticks([tick["at"] for tick in ticks], [text(tick["label"]) for tick in ticks], **slant)
        axis.set_minor_formatter(NullFormatter())
    else:
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        axis.axes.ticklabel_format(axis=axis.axis_name, scilimits=(-4, 5), useOffset=False, useMathText=True)


def draw_shape(ax: Axes, shape: Described) -> None:
    x, y, low, high = shape["x"], shape["y"], shape["low"], shape["high"]
    if shape["kind"] == "line":
        ax.plot(x, y, **look(shape))
    elif shape["kind"] == "points":
        ax.vlines(x, low, high, color=shape["colour"], linewidth=1)
        ax.plot(x, y, **look(shape))
    elif shape["kind"] == "area":
        ax.fill_between(x, low, high, **look(shape))
    else:
        half = shape["width"] / 2
        corners = [[(at - half, a), (at + half, a), (at + half, b), (at - half, b)] for at, a, b in zip(x, low, high)]

        # An outline closes the seams between the cells.
        ax.add_collection(PolyCollection(corners, **{**look(shape), "edgecolor": "face", "linewidth": 0.3}))


def look(shape: Described) -> dict[str, Any]:
    colour, label = shape["colour"], text(shape["label"])
    if shape["kind"] == "line":
        return dict(label=label, color=colour, linewidth=shape["width"], linestyle=STROKES[shape["stroke"]])
    if shape["kind"] == "points":
        marker = shape["marker"].removeprefix("open-")
        face = colour if marker == shape["marker"] else "white"
        symbol, size = MARKERS[marker]
        return dict(label=label, color=colour, linestyle="", marker=symbol, markerfacecolor=face, markersize=size)
    return dict(label=label, facecolor=colour, alpha=shape["opacity"], linewidth=0)


def key(shape: Described) -> Any:
    return Line2D([], [], **look(shape)) if shape["kind"] in ("line", "points") else Patch(**look(shape))
