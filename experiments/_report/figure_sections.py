"""The sections of a reproduction's report: the claims, then each figure."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

import pandas as pd

from mcfbench.experiments._figures import (
    Figure,
    Measured,
    Panel,
    Points,
    Values,
    claims_table,
    figure_table,
    points,
    published_rows,
    tally,
)
from mcfbench.experiments._report.document import Data, Part, Section, Table, number, whole
from mcfbench.experiments._report.figure_plots import figure_plot, profile_plot
from mcfbench.experiments._results import growth_exponent
from mcfbench.experiments._sweep import RunStatus

_Column = dict[float, str]  # cells by n
_GROWTH = math.inf  # the n of the row that holds the growth exponents


def figure_sections(
    figures: Sequence[tuple[Figure, Measured]], runs: pd.DataFrame
) -> list[Section]:
    claims = claims_table(figures)
    caveats = dict.fromkeys(caveat for figure, _ in figures for caveat in figure.caveats)
    sections = [_claims_section(claims, caveats)]
    for figure, measured in figures:
        own = claims[claims["figure"] == figure.name]
        rules = Table("Claims", own[["finding", "paper", "ours", "verdict", "rule"]])
        sections.append(Section(figure.name, figure.title, list(_parts(figure, measured, rules))))
    if picture := profile_plot(runs):
        sections.append(Section("profiles", "Performance profiles", [picture]))
    return sections


def _claims_section(claims: pd.DataFrame, caveats: Iterable[str]) -> Section:
    text = (
        f"{tally(claims)} Each verdict is computed from the runs by a fixed rule, which stands "
        "under its figure. A claim about time can fail because machines and rival codes have "
        "changed; one about counts does not depend on the machine."
    )
    if (claims["scale"] == "quick").any():
        text += (
            " At the quick scale the networks are fewer and smaller than the papers', so a verdict "
            "is only a preview, and a claim about larger sizes is undecided."
        )
    cells = claims[["figure", "finding", "kind", "paper", "ours", "holds_if", "verdict"]]
    cells = cells.rename(columns={"holds_if": "holds if"})
    return Section(
        "claims",
        "Claims",
        [text, Table(" ".join(["Every claim.", *caveats]), cells), Data("claims", claims)],
    )


def _parts(figure: Figure, measured: Measured, rules: Table) -> Iterator[Part]:
    note = " ".join([figure.caption, *figure.caveats, f"{measured.scale.capitalize()} scale."])
    if not figure.panels:
        yield from (note, rules)
        return
    tables = points(figure, measured)
    yield figure_plot(figure, tables, f"{note} Lines are means, and bands run from least to most.")
    yield rules
    for networks in dict.fromkeys(series.networks for series in tables):
        caption = f"Means on {networks.name}. Growth is the k of a fit of n^k. {networks.caveat}"
        panels = [panel for panel in figure.panels if panel.series[0].networks is networks]
        yield Table(caption.strip(), _cells(panels, tables))
    yield Data(figure.name, figure_table(tables))


def _cells(panels: Sequence[Panel], tables: Points) -> pd.DataFrame:
    """A row for each size and one for the growth, with the columns grouped by what they hold."""
    groups: defaultdict[str, dict[str, _Column]] = defaultdict(dict)
    for panel in panels:
        for series in panel.series:
            is_time, relative = series.quantity.is_time, bool(panel.relative_to)
            group = "relative" if relative else "seconds" if is_time else series.quantity.name
            if panel.published:
                column = _column(published_rows(series)[group], number, fit=not relative)
                groups[f"published {group}"][series.contender.stands_for] = column
            else:
                ours = tables[series]
                values = ours["relative" if relative else "value"]
                column = _column(values, number if is_time else whole, fit=not relative)
                groups[group][series.contender.name] = column | ({} if relative else _gaps(ours))

    columns = {(group, name): own for group in groups for name, own in groups[group].items()}
    rows = sorted({n for column in columns.values() for n in column})
    cells = {heading: [column.get(n, "") for n in rows] for heading, column in columns.items()}
    return pd.DataFrame({("", "n"): [*map(whole, rows[:-1]), "growth"]} | cells)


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
