"""The plots of a reproduction."""

from dataclasses import replace
from functools import partial

import pandas as pd

from mcfbench.experiments._figures import (
    PROFILES,
    Contender,
    Figure,
    Measured,
    Panel,
    Series,
    caveats,
    curve,
    published_rows,
)
from mcfbench.experiments._report.charts import (
    Chart,
    Curve,
    Level,
    Style,
    lines,
    profiles,
    without_spread,
)
from mcfbench.experiments._report.document import Picture
from mcfbench.experiments._report.provenance import counted
from mcfbench.experiments._results import OUT_OF_TIME, ratios_to_best

_THEIRS = Style("the paper's own times for cost scaling", "#8a8a8a", "*", ":")


def figure_plot(figure: Figure, measured: Measured, outcome: str, processor: str) -> Picture:
    """`outcome` is a sentence on the figure's claims."""
    has_numbers = any(panel.theirs for panel in figure.panels)
    sentences = [
        f"The paper finds that {figure.finding}.",
        figure.caption,
        outcome,
        *caveats(figure.plotted),
        "" if has_numbers else "The paper prints no numbers for its curves.",
        f"Our lines are means at the {measured.scale} scale on {processor}, and bands show their "
        "spread.",
    ]
    charts = [_chart(panel, measured) for panel in figure.panels]
    drawing = partial(lines, figure.title, " ".join(filter(None, sentences)), charts, "nodes", 2)
    return Picture(figure.name, figure.title, drawing)


def profile_plot(runs: pd.DataFrame, processor: str) -> Picture | None:
    panels, left_out = {}, 0
    for name, contenders in PROFILES.items():
        styles = {contender.code.label: _style(contender) for contender in contenders}
        own = runs[runs["code"].isin(styles)]
        styles = {code: style for code, style in styles.items() if own["code"].eq(code).any()}
        shared = own[own.groupby("instance")["code"].transform("nunique") == len(styles)]
        if len(styles) > 1 and not shared.empty:
            ratios = ratios_to_best(shared)
            panels[f"{name}: {counted(len(ratios), 'instance')}"] = ratios, styles
            left_out += own["instance"].nunique() - len(ratios)
    title, remark = "Dolan-Moré performance profiles", f"Times are of whole calls, on {processor}."
    if left_out:
        remark += f" Left out: {counted(left_out, 'instance')} that not every code was given."
    return Picture("profiles", title, partial(profiles, title, panels, remark)) if panels else None


def _chart(panel: Panel, measured: Measured) -> Chart:
    every = [*panel.series, *panel.theirs]
    base = next((series for series in every if series.contender == panel.baseline), None)
    is_mixed = len({series.quantity for series in every}) > 1
    ours = [series for series in panel.series if not measured(series).empty]
    curves = [_our_curve(series, base, measured, is_mixed) for series in ours]
    curves += [_their_curve(series, base, bool(panel.series)) for series in panel.theirs]

    quantity = every[0].quantity
    if panel.growth:
        curves = [_from_one(one) for one in curves]
        return Chart(panel.title, "ratio to the smallest size", curves, is_ratio=True)
    if base is None:
        return Chart(panel.title, "seconds" if quantity.is_time else "operations", curves)
    levels = [
        Level(f"the paper: {one.text}", one.least, one.most, one.contender.colour)
        for one in panel.stated
    ]
    unit = f"ratio to {base}"
    return Chart(panel.title, unit, curves, unit, levels, is_ratio=True)


def _our_curve(series: Series, base: Series | None, measured: Measured, is_mixed: bool) -> Curve:
    """Where a panel has several quantities, the counts are told apart by their dashes."""
    contender, quantity = series.contender, series.quantity
    style = _style(contender)
    if is_mixed and not quantity.is_time:
        name = f"{contender.name}: {quantity.name}"
        style = Style(name, contender.colour, quantity.marker, quantity.dash)
    rows = measured.rows(series)
    late = rows.loc[rows["status"].isin(OUT_OF_TIME), "time_limit"].droplevel("instance")
    is_marked = quantity.is_time and base is None and not late.empty
    limit = (late.index[0], late.iloc[0]) if is_marked else None
    return Curve(style, curve(measured, series, base), limit)


def _their_curve(series: Series, base: Series | None, is_beside_ours: bool) -> Curve:
    """In a panel of its own it looks like its stand-in."""
    seconds = published_rows(series)["seconds"]
    if base is not None:
        seconds = (seconds / published_rows(base)["seconds"]).dropna()
    return Curve(_THEIRS if is_beside_ours else _style(series.contender), without_spread(seconds))


def _from_one(whole: Curve) -> Curve:
    return replace(whole, points=whole.points / whole.points["value"].iloc[0], limit=None)


def _style(contender: Contender) -> Style:
    is_named = contender.stands_for.isupper()
    role = f" (stand-in for {contender.stands_for})" if is_named else ""
    dash = "--" if contender.modern else "-"
    return Style(contender.marked_name + role, contender.colour, contender.marker, dash)
