"""The sections of a sweep's report."""

from collections.abc import Iterator, Mapping
from functools import partial

import pandas as pd

from mcfbench.experiments._report.charts import Style, profiles
from mcfbench.experiments._report.document import Data, Part, Picture, Section, Table, number, whole
from mcfbench.experiments._report.provenance import counted
from mcfbench.experiments._report.sweep_plots import choose_styles, measure_plots, settings_plots
from mcfbench.experiments._results import (
    MEASURES,
    OPERATIONS,
    growth,
    ordered_codes,
    ranking,
    ratios_to_best,
    shared_instances,
    summarise,
)


def sweep_sections(runs: pd.DataFrame) -> list[Section]:
    summary, shared = summarise(runs), shared_instances(runs)
    ranks = ranking(runs if shared.empty else shared)
    styles = choose_styles(ordered_codes(runs), ranks["code"].tolist())
    times = measure_plots("seconds", "Time to solve", ["seconds"], runs, summary, styles)
    counts = measure_plots("operations", "Operations", OPERATIONS, runs, summary, styles)
    sections = [
        Section("time", "Time", list(times)),
        Section("ranking", "Ranking", [] if shared.empty else _ranking(shared, ranks, styles)),
        Section("operations", "Operations", list(counts)),
        Section("growth", "Growth", list(_growth(growth(summary)))),
        Section("summary", "Summary", [_summary_table(summary), Data("summary", summary)]),
    ]
    return [section for section in sections if section.parts]


def _ranking(runs: pd.DataFrame, ranks: pd.DataFrame, styles: Mapping[str, Style]) -> list[Part]:
    ratios = ratios_to_best(runs)
    instances = counted(len(ratios), "instance")
    compared = {code: style for code, style in styles.items() if code in ratios}
    drawing = partial(profiles, "Dolan-Moré performance profiles", {instances: (ratios, compared)})
    cells = ranks[["code"]].assign(
        solved=ranks["solved"].map(whole),
        fastest=ranks["fastest"].map(whole),
        **{f"{name} ÷ best": ranks[f"{name}_ratio"].map(number) for name in MEASURES},
    )
    caption = (
        f"Geometric means over the {instances} on which all these codes were tried. A run that was "
        "out of time counts as taking the limit."
    )
    return [
        *settings_plots(runs, ranks),
        Picture("profile", "Performance profiles", drawing),
        _table(caption, cells),
        Data("ranking", ranks),
    ]


def _growth(fits: pd.DataFrame) -> Iterator[Table | Data]:
    if fits.empty:
        return
    cells = fits[["network", "code"]].assign(
        n=fits["n_least"].map(whole) + " – " + fits["n_most"].map(whole),
        **{name: fits[f"{name}_exponent"].map(number) for name in MEASURES},
    )
    caption = "The k of the least-squares fit of n^k to the medians, on logarithmic axes."
    yield _table(caption, cells)
    yield Data("growth", fits)


def _summary_table(summary: pd.DataFrame) -> Table:
    spread = summary["seconds_least"].map(number) + " – " + summary["seconds_most"].map(number)
    cells = pd.DataFrame(
        {
            "network": summary["network"],
            "n": summary["n"].map(whole),
            "code": summary["code"],
            "runs": summary["runs"].map(whole),
            "seconds": summary["seconds"].map(number),
            "range": spread.where(summary["solved"] > 1, ""),
            "CPU seconds": summary["cpu_seconds"].map(number),
            "peak MB": summary["peak_mb"].map(number),
            **{name: summary[name].map(whole) for name in OPERATIONS},
            "outcome": summary["outcome"],
        }
    )
    return _table(
        f"Medians of the runs that gave an answer, in {counted(len(cells), 'row')}.", cells
    )


def _table(caption: str, cells: pd.DataFrame) -> Table:
    """Leaves out the columns that are empty."""
    return Table(caption, cells.loc[:, cells.ne("").any()])
