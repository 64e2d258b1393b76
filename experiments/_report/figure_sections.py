"""The sections of a reproduction's full report: the claims, then each figure."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence

import pandas as pd

from mcfbench.experiments._figures import (
    Figure,
    Measured,
    Points,
    Series,
    Values,
    Verdict,
    caveats,
    figure_table,
    points,
    published_rows,
    tally,
)
from mcfbench.experiments._report.document import Data, Part, Section, Table, number, whole
from mcfbench.experiments._report.figure_plots import figure_plot, profile_plot
from mcfbench.experiments._report.findings import outcome_of, preview_warning
from mcfbench.experiments._results import growth_exponent
from mcfbench.experiments._sweep import RunStatus

_Column = dict[float, str]  # cells by n
_GROWTH = math.inf  # the n of the row that holds the growth exponents

_METHOD = (
    "Each verdict is computed from the runs by a rule, which stands under its figure. The rule's "
    "measure is taken of all the runs, and of up to five batches of them, by seed or by round. Its "
    "spread is from the least of those to the most. A claim holds if the spread is inside its "
    "range, fails if it is outside, and is a tie if it lies across a bound. A time is a run's "
    "seconds less the fixed cost of a call. A cause is given only if its own rule holds. A claim "
    "is marked as added if its rule, or a code in it, was chosen after results had been seen."
)


def figure_sections(
    figures: Sequence[tuple[Figure, Measured]],
    claims: pd.DataFrame,
    runs: pd.DataFrame,
    processor: str,
) -> list[Section]:
    shown = claims.assign(added=claims["added"].map({True: "added", False: ""}))
    cells = shown[["figure", "finding", "kind", "paper", "ours", "holds_if", "verdict", "added"]]
    needed = (series for figure, _ in figures for series in figure.needed)
    overview = Table(" ".join(["Every claim.", *caveats(needed)]), _headed(cells))
    text = [f"{tally(claims)} {_METHOD}", *preview_warning(claims)]
    sections = [Section("claims", "Claims", [*text, overview, Data("claims", claims)])]
    for figure, measured in figures:
        parts = _parts(figure, measured, claims[claims["figure"] == figure.name], processor)
        sections.append(Section(figure.name, figure.title, list(parts)))
    if picture := profile_plot(runs, processor):
        sections.append(Section("profiles", "Performance profiles", [picture]))
    return sections


def _headed(cells: pd.DataFrame) -> pd.DataFrame:
    return cells.rename(columns=lambda name: name.replace("_", " "))


def _parts(
    figure: Figure, measured: Measured, claims: pd.DataFrame, processor: str
) -> Iterator[Part]:
    if figure.panels:
        yield figure_plot(figure, measured, outcome_of(claims), processor)
    else:
        yield " ".join([figure.caption, *caveats(figure.needed)])
    if absent := [one.contender.name for one in figure.needed if measured(one).empty]:
        yield (
            f"The folder lacks runs of: {'; '.join(dict.fromkeys(absent))}. "
            f"“mcfbench reproduce {figure.name}” adds them."
        )
    yield Table("Claims", claims[["finding", "paper", "ours", "spread", "verdict", "rule"]])
    if not (failed := claims[claims["verdict"] == Verdict.FAILS]).empty:
        yield Table("Why they fail", _headed(failed[["finding", "cause", "cause_rule"]]))
    tables = points(figure, measured)
    for networks in dict.fromkeys(series.networks for series in tables):
        caption = f"Means on {networks.name}. Growth is the k of a fit of n^k. {networks.caveat}"
        own = {series: table for series, table in tables.items() if series.networks is networks}
        yield Table(caption.strip(), _cells(own))
    if tables:
        yield Data(figure.name, figure_table(tables))


def _cells(tables: Points) -> pd.DataFrame:
    """A row for each size and one for the growth, with the columns grouped by what they hold."""
    groups: defaultdict[str, dict[str, _Column]] = defaultdict(dict)
    for series, table in tables.items():
        for group, name, column in _columns(series, table):
            groups[group][name] = column
    columns = {(group, name): own for group in groups for name, own in groups[group].items()}
    rows = sorted({n for column in columns.values() for n in column})
    cells = {heading: [column.get(n, "") for n in rows] for heading, column in columns.items()}
    return pd.DataFrame({("", "n"): [*map(whole, rows[:-1]), "growth"]} | cells)


def _columns(series: Series, ours: pd.DataFrame) -> Iterator[tuple[str, str, _Column]]:
    """Each with its group and its name."""
    contender, is_time = series.contender, series.quantity.is_time
    name = contender.marked_name
    means = _column(ours["value"], number if is_time else whole, fit=True) | _gaps(ours)
    yield "seconds" if is_time else series.quantity.name, name, means
    if "relative" in ours:
        yield "relative", name, _column(ours["relative"], number, fit=False)
    if not (theirs := published_rows(series)).empty:
        group = "relative" if "relative" in ours else "seconds"
        column = _column(theirs[group], number, fit=group == "seconds")
        yield f"published {group}", contender.stands_for, column


def _column(values: Values, show: Callable[[float], str], *, fit: bool) -> _Column:
    cells = dict(zip(values.index, map(show, values), strict=True))
    return cells | {_GROWTH: number(growth_exponent(values)) if fit else ""}


def _gaps(ours: pd.DataFrame) -> _Column:
    """What stands in place of the means that are missing."""
    gaps = ours.loc[ours["value"].isna(), ["outcome", "limit"]]
    return {
        n: f"over {limit:g}" if RunStatus.TIME_LIMIT in outcome else outcome
        for n, outcome, limit in gaps.itertuples()
    }
