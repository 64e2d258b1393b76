"""The kinds of plot: lines with their spread, dots, performance profiles and heat maps."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from matplotlib.ticker import PercentFormatter
from matplotlib.transforms import ScaledTranslation

from mcfbench.experiments._drawing import (
    frame,
    label,
    labels,
    mark_mixed_scales,
    parameter_scale,
    text_width,
    value_scale,
)
from mcfbench.experiments._report.document import number
from mcfbench.experiments._results import profile


@dataclass(frozen=True)
class Style:
    """How a curve looks, and its name in the legend. One without a marker is in the background."""

    name: str
    colour: str
    marker: str = ""
    dash: str = "-"

    def handle(self, shown: str | None = None) -> Line2D:
        # matplotlib leaves out of the legend a label that starts with an underscore.
        return Line2D([], [], label=" " + (shown or label(self.name)), **self.look)

    @property
    def look(self) -> dict[str, Any]:
        faint = {} if self.marker else {"linewidth": 0.7, "zorder": 1.5}
        return {"color": self.colour, "marker": self.marker, "linestyle": self.dash, **faint}


@dataclass(frozen=True)
class Curve:
    """`points` is indexed by x, and has `value`, `least` and `most`.

    `limit` is the x at which the code first ran out of time, and the time that it had.
    """

    style: Style
    points: pd.DataFrame
    limit: tuple[float, float] | None = None


@dataclass(frozen=True)
class Level:
    """A value, or a range of them, that is drawn across a panel under its own words."""

    text: str
    least: float
    most: float
    colour: str


@dataclass(frozen=True)
class Chart:
    """One panel. The panels of a plot that have the same `scale` share a range of values."""

    title: str
    unit: str
    curves: Sequence[Curve]
    scale: str = ""
    levels: Sequence[Level] = ()
    is_ratio: bool = False


def without_spread(values: "pd.Series[float]") -> pd.DataFrame:
    """The points of a curve that has no band."""
    return pd.DataFrame({"value": values, "least": values, "most": values})


def _legend(styles: Iterable[Style]) -> list[Line2D]:
    distinct = list(dict.fromkeys(styles))
    names = labels(style.name for style in distinct)
    return [style.handle(names[style.name]) for style in distinct]


_OUT_OF_TIME: dict[str, Any] = {"marker": "^", "markersize": 7, "mfc": "none", "linestyle": ""}


def lines(title: str, note: str, charts: Sequence[Chart], across: str, columns: int) -> Figure:
    """Each curve as a line, with a band from its least to its most."""
    curves = [curve for chart in charts for curve in chart.curves]
    legend = _legend(curve.style for curve in curves)
    if any(curve.limit for curve in curves):
        legend.append(Line2D([], [], color="black", label=" out of time", **_OUT_OF_TIME))
    size = (4.0 if columns > 2 else 4.8, 3.3 if len(charts) > columns else 3.9)
    figure, panels = frame(
        title, note, panels=len(charts), columns=columns, size=size, legend=legend
    )
    titles = labels((chart.title for chart in charts), 44)
    for axes, chart in zip(panels, charts, strict=True):
        for curve in chart.curves:
            _draw_curve(axes, curve)
        for level in chart.levels:
            _draw_level(axes, level)
        _mark_limits(axes, chart.curves)
        alike = [other for other in charts if chart.scale and other.scale == chart.scale]
        value_scale(axes, "y", _values(alike or [chart], limits=True), is_ratio=chart.is_ratio)
        parameter_scale(axes, [x for curve in chart.curves for x in curve.points.index])
        axes.set(title=titles[chart.title], xlabel=across, ylabel=chart.unit)
        axes.grid()
    mark_mixed_scales(panels, "y")
    return figure


def dots(title: str, note: str, charts: Sequence[Chart], columns: int) -> Figure:
    """Each curve, which has one point, as a dot on a row of its own, with a bar for its spread."""
    styles = list(dict.fromkeys(curve.style for chart in charts for curve in chart.curves))
    shown = labels(style.name for style in styles)
    names = [shown[style.name] for style in styles]
    titles = labels((chart.title for chart in charts), 36)
    size, margin = (3.3, 1.1 + 0.26 * len(styles)), max(map(text_width, names))
    figure, panels = frame(
        title, note, panels=len(charts), columns=columns, size=size, margin=margin
    )
    for place, (axes, chart) in enumerate(zip(panels, charts, strict=True)):
        for curve in chart.curves:
            row, point = styles.index(curve.style), curve.points.iloc[0]
            if np.isnan(point["value"]):
                why = "out of time" if curve.limit else "no answer"
                axes.text(0.03, row, why, transform=axes.get_yaxis_transform(), va="center")
            axes.hlines(row, point["least"], point["most"], curve.style.colour)
            axes.plot(point["value"], row, markersize=7, **curve.style.look)
        value_scale(axes, "x", _values([chart]))
        axes.set_yticks(range(len(styles)), [""] * len(names) if place % columns else names)
        axes.set(title=titles[chart.title], xlabel=chart.unit, ylim=(len(styles) - 0.4, -0.6))
        axes.grid(axis="x")
    mark_mixed_scales(panels, "x")
    return figure


def profiles(
    title: str, panels: Mapping[str, tuple[pd.DataFrame, Mapping[str, Style]]], remark: str = ""
) -> Figure:
    """For each panel, the profiles of the columns of `comparison.ratios_to_best`."""
    note = (
        "The share of instances that a code solved within a factor τ of the fastest code. Higher "
        f"is better. A curve that ends below 100% left the rest unsolved. {remark}"
    )
    legend = _legend(style for _, own in panels.values() for style in own.values())
    figure, every = frame(
        title, note, panels=len(panels), columns=min(len(panels), 2), size=(5.2, 3.9), legend=legend
    )
    for axes, (name, (ratios, own)) in zip(every, panels.items(), strict=True):
        end = 1.1 * np.max(ratios.to_numpy(), where=ratios.lt(np.inf).to_numpy(), initial=1.1)
        for place, (code, style) in enumerate(own.items()):
            shares = profile(ratios[code])
            heights = [shares.get(1.0, 0), *shares]
            steps = [1, *shares.index, 2 * end], [*heights, heights[-1]]
            axes.plot(*steps, drawstyle="steps-post", markevery=[], **style.look)
            # Markers take turns, so that a curve can be seen where another covers it.
            marked = end ** ((np.arange(5) + (place + 0.5) / len(own)) / 5)
            reached = np.take(heights, np.searchsorted(shares.index, marked, side="right"))
            axes.plot(marked, reached, color=style.colour, marker=style.marker, ls="", zorder=3)
        value_scale(axes, "x", [1, end])
        start = end**-0.02 if axes.get_xscale() == "log" else 1 - 0.02 * (end - 1)
        axes.set(title=name, xlim=(start, end), ylim=(-0.03, 1.03), ylabel="share of instances")
        axes.set_xlabel("τ (time ÷ time of the fastest)")
        axes.yaxis.set_major_formatter(PercentFormatter(1))
        axes.grid()
    mark_mixed_scales(every, "x")
    return figure


def heat_maps(
    title: str, note: str, maps: Mapping[str, pd.DataFrame], marks: pd.DataFrame
) -> Figure:
    """Tables of ratios with the same rows and columns, side by side. `marks` prefixes the first."""
    names = list(map(labels(marks.index).__getitem__, marks.index))
    size = (0.3 + 0.6 * max(marks.shape[1], 2), 0.9 + 0.22 * len(names))
    margin = max(map(text_width, names))
    figure, panels = frame(
        title, note, panels=len(maps), columns=len(maps), size=size, margin=margin
    )
    for place, (axes, (name, ratios)) in enumerate(zip(panels, maps.items(), strict=True)):
        cells = ratios.to_numpy()
        shade = LogNorm(1, np.nanmax(cells, initial=2))
        axes.pcolormesh(cells, cmap="YlOrBr", norm=shade, edgecolors="white", linewidth=0.5)
        for row, column in np.argwhere(~np.isnan(cells)):
            cell = cells[row, column]
            text = ("" if place else marks.to_numpy()[row, column]) + number(cell)
            ink = "white" if shade(cell) > 0.65 else "black"
            axes.text(
                column + 0.5, row + 0.5, text, color=ink, ha="center", va="center", in_layout=False
            )
        axes.set_xticks(np.arange(marks.shape[1]) + 0.5, list(marks.columns), size=8.5)
        axes.set_yticks(np.arange(len(names)) + 0.5, [""] * len(names) if place else names)
        axes.set(title=name, ylim=(len(names), 0), frame_on=False)
        axes.tick_params(length=0, labeltop=True, labelbottom=False)
    return figure


def _draw_curve(axes: Axes, curve: Curve) -> None:
    points, style = curve.points, curve.style
    axes.plot(points.index, points["value"], **style.look)
    if style.marker:
        band = points.index, points["least"], points["most"]
        axes.fill_between(*band, color=style.colour, alpha=0.15, linewidth=0)


def _draw_level(axes: Axes, level: Level) -> None:
    axes.axhspan(level.least, level.most, color=level.colour, alpha=0.1, linewidth=0)
    for height in dict.fromkeys([level.least, level.most]):
        axes.axhline(height, color=level.colour, linestyle=":", linewidth=1.3)
    axes.annotate(
        level.text,
        (0.99, level.most),
        (0, 2),
        xycoords=axes.get_yaxis_transform(),
        textcoords="offset points",
        color=level.colour,
        ha="right",
        va="bottom",
        path_effects=[withStroke(linewidth=3, foreground="white")],
    )


def _mark_limits(axes: Axes, curves: Sequence[Curve]) -> None:
    """Triangles for the named codes, side by side where several stopped at the same size."""
    stopped = defaultdict(list)
    for curve in curves:
        if curve.limit and curve.style.marker:
            stopped[curve.limit].append(curve.style.colour)
    for limit, colours in stopped.items():
        for place, colour in enumerate(colours):
            aside = (place - (len(colours) - 1) / 2) * min(7, 18 / len(colours))
            shift = axes.transData + ScaledTranslation(aside / 72, 0, axes.figure.dpi_scale_trans)
            axes.plot(*limit, color=colour, transform=shift, **_OUT_OF_TIME)


def _values(charts: Sequence[Chart], *, limits: bool = False) -> list[float]:
    curves = [curve for chart in charts for curve in chart.curves]
    marks = [curve.limit[1] for curve in curves if limits and curve.limit]
    levels = [level for chart in charts for level in chart.levels]
    marks += [end for level in levels for end in (level.least, 1.15 * level.most)]  # and its words
    return [*marks, *(value for curve in curves for value in curve.points.to_numpy().flat)]
