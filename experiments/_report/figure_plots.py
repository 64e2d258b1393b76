"""The plots of a reproduction."""

from functools import partial
from math import ceil

import pandas as pd

from mcfbench.experiments._figures import (
    PROFILES,
    Contender,
    Figure,
    Panel,
    Points,
    Series,
    published_rows,
)
from mcfbench.experiments._report.charts import Chart, Curve, Style, lines, profiles, without_spread
from mcfbench.experiments._report.document import Picture
from mcfbench.experiments._report.provenance import counted
from mcfbench.experiments._results import ratios_to_best

_MOST_IN_A_ROW = 3


def figure_plot(figure: Figure, points: Points, note: str) -> Picture:
    charts = [_chart(panel, points) for panel in figure.panels]
    columns = len(charts) if len(charts) <= _MOST_IN_A_ROW else ceil(len(charts) / 2)
    return Picture(
        figure.name, figure.title, partial(lines, figure.title, note, charts, "nodes", columns)
    )


def profile_plot(runs: pd.DataFrame) -> Picture | None:
    panels = {}
    for name, contenders in PROFILES.items():
        styles = {contender.code.label: _style(contender) for contender in contenders}
        own = runs[runs["code"].isin(styles)]
        shared = own[own.groupby("instance")["code"].transform("nunique") == len(styles)]
        if not shared.empty:
            ratios = ratios_to_best(shared)
            panels[f"{name}: {counted(len(ratios), 'instance')}"] = ratios, styles
    title = "Dolan-Moré performance profiles"
    return Picture("profiles", title, partial(profiles, title, panels)) if panels else None


def _chart(panel: Panel, points: Points) -> Chart:
    curves = [_curve(panel, series, points[series]) for series in panel.series]
    if base := panel.relative_to:
        unit = (
            f"time ÷ “{base[0].name}”" if len(base) == 1 else f"time ÷ fastest of the {len(base)}"
        )
        return Chart(panel.title, unit, curves, scale=unit)
    unit = "solve time (s)" if panel.series[0].quantity.is_time else "operations"
    scale = "" if panel.published else f"{unit} on {panel.series[0].networks.name}"
    return Chart(panel.title, unit, curves, scale)


def _curve(panel: Panel, series: Series, table: pd.DataFrame) -> Curve:
    contender, quantity = series.contender, series.quantity
    style = _style(contender)
    if not quantity.is_time:
        name = f"{contender.name}: {quantity.name}"
        style = Style(name, contender.colour, quantity.marker, quantity.dash)

    if panel.published:
        names = {"seconds": "value", "seconds_least": "least", "seconds_most": "most"}
        table = published_rows(series).rename(columns=names).assign(limit=None)
    if panel.relative_to:
        return Curve(style, without_spread(table["relative"]))
    values = table[["value", "least", "most"]]
    late = table["limit"].dropna()
    timed = quantity.is_time and not late.empty
    return Curve(style, values, (late.index[0], late.iloc[0]) if timed else None)


def _style(contender: Contender) -> Style:
    role = f" (for {contender.stands_for})" if contender.stands_for else ""
    return Style(contender.name + role, contender.colour, contender.marker)
