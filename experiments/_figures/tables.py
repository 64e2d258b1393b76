"""The table of a figure."""

import math

import pandas as pd

from mcfbench.experiments._figures.evidence import Measured, means, published_rows
from mcfbench.experiments._figures.figure import Figure
from mcfbench.experiments._figures.series import SECONDS, Series
from mcfbench.experiments._results import OUT_OF_TIME, outcome

Points = dict[Series, pd.DataFrame]


def points(figure: Figure, measured: Measured) -> Points:
    """For each series shown, by n: `runs`, `outcome`, `value`, `least`, `most`, `relative`.

    A size has a value only if all its runs were solved, since the rest would be the easy ones.
    `limit` is the time limit, if a run was out of time. A series without runs is left out.
    """
    rows = {series: measured.rows(series) for series in figure.shown}
    tables = {series: _points(runs) for series, runs in rows.items() if not runs.empty}
    timed = [series for series in tables if series.quantity == SECONDS]
    for series in timed:
        rivals = [
            tables[one]["value"]
            for one in timed
            if one.networks is series.networks and one.contender in figure.relative_to
        ]
        if rivals:
            fastest = pd.concat(rivals, axis=1).min(axis=1)
            tables[series]["relative"] = tables[series]["value"] / fastest
    return tables


def figure_table(tables: Points) -> pd.DataFrame:
    """One row for each family, size and code, with the paper's numbers where it printed any."""
    parts = []
    for series, table in tables.items():
        key, contender = series.quantity.key, series.contender
        names = {"value": key, "least": f"{key}_least", "most": f"{key}_most"}
        part = table.drop(columns="limit").rename(columns=names)
        theirs = published_rows(series).dropna(axis=1, how="all").add_prefix("paper_")
        if not theirs.empty:
            part = part.assign(paper_code=contender.stands_for).join(theirs)
        parts.append(part.assign(family=series.networks.family, code=contender.code.label))
    rows = pd.concat(parts).groupby(["family", "n", "code"], sort=False).first().reset_index()
    return rows.sort_values(["family", "n"], kind="stable")


def _points(runs: pd.DataFrame) -> pd.DataFrame:
    limits = runs["time_limit"].where(runs["status"].isin(OUT_OF_TIME))
    table = (
        runs.assign(limit=limits)
        .groupby(level="n")
        .agg(
            runs=("status", "size"),
            outcome=("status", outcome),
            value=("value", "mean"),
            least=("value", "min"),
            most=("value", "max"),
            limit=("limit", "max"),
        )
    )
    table.loc[~means(runs["value"]).lt(math.inf), ["value", "least", "most"]] = math.nan
    return table
