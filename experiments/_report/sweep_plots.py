"""Which plots suit a sweep, however many codes and networks it has."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from itertools import cycle, repeat

import pandas as pd

from mcfbench.experiments._report.charts import (
    Chart,
    Curve,
    Style,
    dots,
    heat_maps,
    lines,
    profiles,
    without_spread,
)
from mcfbench.experiments._report.document import Picture, number, whole
from mcfbench.experiments._report.provenance import counted
from mcfbench.experiments._results import (
    MEASURES,
    OUT_OF_TIME,
    about_presets,
    ratios_to_best,
    tiny_instances,
    with_networks,
)

_COLOURS = (
    *("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"),
    *("#56b4e9", "#000000", "#7f3fbf", "#8c564b", "#8a9a00"),
)
_MARKERS = "osDvPXph*<"
_DASHES = "-", "--", ":", "-."
_MOST_NAMED = len(_COLOURS)
_MOST_PANELS = 9  # more files and standard problems than this are pooled
_UNITS = {"seconds": "solve time (s)"}


def choose_styles(names: Sequence[str], best_first: Sequence[str]) -> dict[str, Style]:
    """A colour for each name if they suffice. Otherwise for the best and the worst, and grey."""
    ranked = list(dict.fromkeys([*best_first, *names]))
    if len(ranked) > _MOST_NAMED:
        names = [*ranked[: _MOST_NAMED - 3], ranked[-1]]
    named = map(Style, names, _COLOURS, _MARKERS)
    rest = Style(f"{len(ranked) - len(names)} others", "#c8c8c8")
    styles = {style.name: style for style in named}
    return styles | {name: rest for name in ranked if name not in styles}


def measure_plots(
    name: str,
    title: str,
    measures: Sequence[str],
    runs: pd.DataFrame,
    summary: pd.DataFrame,
    styles: Mapping[str, Style],
) -> Iterator[Picture]:
    """Lines against n for the families with several sizes, and dots for the other networks."""
    measures = [measure for measure in measures if summary[measure].gt(0).any()]
    late = with_networks(runs[runs["status"].isin(OUT_OF_TIME)])
    limits = late.groupby(["network", "n", "code"])["time_limit"].max().reset_index()
    summary = summary.merge(limits, how="left") if len(late) else summary.assign(time_limit=None)
    single = summary["network"] != summary["family"]
    if summary.loc[single, "network"].nunique() > _MOST_PANELS:
        pool = summary["family"].replace("", "files") + ", pooled by size"
        summary = summary.assign(network=summary["network"].mask(single, pool))
    lone = summary.groupby("network")["n"].transform("nunique") < 2

    def charts(rows: pd.DataFrame, titles: "pd.Series[str]") -> list[Chart]:
        return [
            Chart(str(heading), _UNITS.get(measure, measure), curves)
            for heading, own in rows.groupby(titles, sort=False)
            for measure in measures
            if (curves := _curves(own, measure, styles))
        ]

    def columns(panels: Sequence[Chart]) -> int:
        if len(measures) > 1:
            return len(measures)
        return 2 if len(panels) == 4 else min(len(panels), 3)

    note = "Medians over seeds and repeats, with the range from least to most."
    if len(styles) > _MOST_NAMED:
        note += f" Of {len(styles)} codes, the fastest and the slowest are named."
    if growing := charts(summary[~lone], summary["network"]):
        yield Picture(name, title, partial(lines, title, note, growing, "nodes", columns(growing)))
        name += "-one-size"
    named = summary["code"].map(lambda code: bool(styles[code].marker))
    sizes = summary["n"].map(lambda n: f", n = {whole(n)}" if n > 0 else "")
    if fixed := charts(summary[lone & named], summary["network"] + sizes):
        yield Picture(name, title, partial(dots, title, note, fixed, columns(fixed)))


def profile_plot(
    runs: pd.DataFrame, best_first: Sequence[str], styles: Mapping[str, Style]
) -> Picture:
    """Every code has a curve, on all instances, and again without the tiny ones if there are any.

    If colours do not suffice, the codes are in several panels, by rank.
    """
    ratios, (tiny, seconds) = ratios_to_best(runs), tiny_instances(runs)
    tables, remark = {f"all {counted(len(ratios), 'instance')}": ratios}, ""
    if tiny:
        tables[f"the {len(ratios) - len(tiny):,} that are not tiny"] = ratios.drop(index=tiny)
        remark = (
            f"An instance is tiny if no code failed, and the fastest took under "
            f"{number(1000 * seconds)} ms. Its ratios tell mostly of start-up costs."
        )
    groups = {"": styles}
    if len(best_first) > _MOST_NAMED:
        groups = {}
        for start, dash in zip(range(0, len(best_first), _MOST_NAMED), cycle(_DASHES)):
            codes = best_first[start : start + _MOST_NAMED]
            own = {one.name: one for one in map(Style, codes, _COLOURS, _MARKERS, repeat(dash))}
            groups[f": codes ranked {start + 1} to {start + len(codes)}"] = own
    panels = {
        name + ranks: (table, own)
        for ranks, own in groups.items()
        for name, table in tables.items()
    }
    drawing = partial(profiles, "Dolan-Moré performance profiles", panels, remark)
    return Picture("profile", "Performance profiles", drawing)


def settings_plots(runs: pd.DataFrame, ranks: pd.DataFrame) -> Iterator[Picture]:
    """The ranking laid out by α: as lines if α varies, and as a heat map if codes are many."""
    alphas = runs.drop_duplicates("code").set_index("code")["alpha"]
    table = ranks.assign(
        alpha=ranks["code"].map(alphas),
        setting=ranks["code"].str.replace(r" α=\S+", "", regex=True),
    )
    ratios = {
        "time" if measure == "seconds" else measure: f"{measure}_ratio"
        for measure in MEASURES
        if table[f"{measure}_ratio"].notna().any()
    }
    note = "Geometric means, over the instances, of the ratio to the best code on each. "
    varied = table[table.groupby("setting")["alpha"].transform("nunique") > 1].sort_values("alpha")
    if ratios and not varied.empty:
        yield _alpha_plot(
            varied, ratios, " ".join([note + "Lower is better.", *about_presets(runs)])
        )
    if ratios and len(table) > _MOST_NAMED:
        one_column = table.assign(setting=table["code"], alpha=0)
        yield _heat_map(one_column if varied.empty else table, ratios, note)


def _alpha_plot(table: pd.DataFrame, ratios: Mapping[str, str], note: str) -> Picture:
    best_first = table.sort_index()["setting"].unique().tolist()
    styles = choose_styles(sorted(best_first), best_first)
    by_setting = dict(iter(table.set_index("alpha").groupby("setting")))
    charts = [
        Chart(
            name,
            f"{name} ÷ best",
            [Curve(styles[one], without_spread(by_setting[one][column])) for one in styles],
        )
        for name, column in ratios.items()
        if table[column].notna().any()
    ]
    title = "The effect of the scale factor α"
    return Picture("alpha", title, partial(lines, title, note, charts, "α", len(charts)))


def _heat_map(table: pd.DataFrame, ratios: Mapping[str, str], note: str) -> Picture:
    """A column for each α. That of 0 is headed by a space, since pandas drops an empty name."""
    marks = (table["solved"] < table["instances"]).map({True: "*", False: ""})
    if marks.ne("").any():
        note += "* marks a code that left some unsolved."
    wide = table.assign(mark=marks).pivot(index="setting", columns="alpha")
    wide = wide.loc[table["setting"].unique()].rename(
        columns=lambda alpha: f"α={alpha:g}" if alpha > 0 else " " if alpha == 0 else "no α",
        level="alpha",
    )
    maps = {name: pd.DataFrame(wide[column]).astype(float) for name, column in ratios.items()}
    title = "Every code, best first"
    return Picture("ranking", title, partial(heat_maps, title, note, maps, wide["mark"]))


def _curves(rows: pd.DataFrame, measure: str, styles: Mapping[str, Style]) -> list[Curve]:
    points = rows.groupby(["code", "n"], dropna=False).agg(
        value=(measure, "median"),
        least=(f"{measure}_least", "min"),
        most=(f"{measure}_most", "max"),
    )
    is_time = measure == "seconds"
    shown = set(rows["code"] if is_time else rows.loc[rows[measure].notna(), "code"])
    late = rows[["code", "n", "time_limit"]].dropna().sort_values("n").drop_duplicates("code")
    limits = {code: (n, limit) for code, n, limit in late.itertuples(index=False) if is_time}
    return [
        Curve(style, points.loc[[code]].droplevel("code"), limits.get(code))
        for code, style in styles.items()
        if code in shown
    ]
