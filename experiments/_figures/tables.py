"""The table of a figure, and the table of claims."""

import math
from collections.abc import Iterable

import pandas as pd

from mcfbench.experiments._figures.claims import Verdict
from mcfbench.experiments._figures.evidence import Measured, means, published, published_rows
from mcfbench.experiments._figures.figure import Figure
from mcfbench.experiments._figures.series import Series
from mcfbench.experiments._results import OUT_OF_TIME, outcome

Points = dict[Series, pd.DataFrame]


def points(figure: Figure, measured: Measured) -> Points:
    """For each plotted series, by n: `runs`, `outcome`, `value`, `least`, `most`, `relative`.

    A size has a value only if all its runs were solved, since the rest would be the easy ones.
    `limit` is the time limit, if a run was out of time.
    """
    tables = {series: _points(measured.rows(series)) for series in figure.plotted}
    for panel in figure.panels:
        if panel.relative_to and not panel.published:
            rivals = [
                tables[one]["value"] for one in panel.series if one.contender in panel.relative_to
            ]
            fastest = pd.concat(rivals, axis=1).min(axis=1)
            for series in panel.series:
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


def claims_table(figures: Iterable[tuple[Figure, Measured]]) -> pd.DataFrame:
    rows = []
    for figure, measured in figures:
        for claim in figure.claims:
            measure = claim.measure
            value = measure.compute(measured)
            rows.append(
                {
                    "figure": figure.name,
                    "claim": claim.name,
                    "kind": claim.kind,
                    "finding": claim.finding,
                    "paper": claim.paper or measure.show(measure.compute(published)),
                    "ours": measure.show(value),
                    "verdict": str(claim.holds.verdict(value)),
                    "holds_if": claim.holds.describe(measure.show),
                    "rule": claim.rule,
                    "value": value,
                    "scale": measured.scale,
                }
            )
    return pd.DataFrame(rows)


def tally(claims: pd.DataFrame) -> str:
    verdicts = claims["verdict"].tolist()
    counts = (f"{verdict}: {verdicts.count(verdict)}" for verdict in Verdict if verdict in verdicts)
    return f"{', '.join(counts).capitalize()}."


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
