"""The sections of a sweep's report."""

from collections.abc import Iterator, Mapping

import pandas as pd

from mcfbench.experiments._report.charts import Style
from mcfbench.experiments._report.document import Data, Part, Section, Table, number, whole
from mcfbench.experiments._report.provenance import counted
from mcfbench.experiments._report.sweep_plots import (
    choose_styles,
    measure_plots,
    profile_plot,
    settings_plots,
)
from mcfbench.experiments._results import (
    MEASURES,
    OPERATIONS,
    by_family,
    failures,
    growth,
    is_contested,
    methods,
    ordered_codes,
    ranking,
    reported_counts,
    summarise,
)


def sweep_sections(runs: pd.DataFrame, paper: Table, baseline: str | None) -> list[Section]:
    summary, ranks = summarise(runs), ranking(runs, baseline)
    styles = choose_styles(ordered_codes(runs), ranks["code"].tolist())
    times = measure_plots("seconds", "Time to solve", ["seconds"], runs, summary, styles)
    counts = measure_plots("operations", "Operations", OPERATIONS, runs, summary, styles)
    sections = [
        Section("time", "Time", [paper, *times]),
        Section("ranking", "Ranking", _ranking(runs, ranks, styles) if is_contested(runs) else []),
        Section("families", "Families", list(_families(runs, baseline))),
        Section("failures", "Runs without an answer", list(failures(runs))),
        Section("methods", "What was timed and proved", [_table("By algorithm.", methods(runs))]),
        Section("operations", "Operations", [*counts, *_counts(reported_counts(runs))]),
        Section("growth", "Growth", list(_growth(growth(summary)))),
        Section("summary", "Summary", [_summary_table(summary), Data("summary", summary)]),
    ]
    return [section for section in sections if section.parts]


def _ranking(runs: pd.DataFrame, ranks: pd.DataFrame, styles: Mapping[str, Style]) -> list[Part]:
    caption = (
        f"Geometric means over {counted(runs['instance'].nunique(), 'instance')}, or over those "
        "that a code solved. Against the best, a time-out counts as taking the limit."
    )
    return [
        *settings_plots(runs, ranks),
        profile_plot(runs, ranks["code"].tolist(), styles),
        _table(caption, _rank_cells(ranks)),
        Data("ranking", ranks),
    ]


def _families(runs: pd.DataFrame, baseline: str | None) -> Iterator[Part]:
    if runs["family"].nunique() > 1:
        ranks = by_family(runs, baseline)
        cells = _rank_cells(ranks)
        cells.insert(0, "family", ranks["family"])
        cells.insert(2, "seconds", ranks["seconds"].map(number))
        yield _table("Geometric means within each family.", cells)
        yield Data("families", ranks)


def _rank_cells(ranks: pd.DataFrame) -> pd.DataFrame:
    ratios = {"seconds ÷ baseline": "baseline_ratio"} if "baseline_ratio" in ranks else {}
    ratios |= {f"{name} ÷ best": f"{name}_ratio" for name in MEASURES}
    return ranks[["code"]].assign(
        solved=ranks["solved"].map(whole),
        fastest=ranks["fastest"].map(whole),
        **{heading: ranks[column].map(number) for heading, column in ratios.items()},
        unsolved=ranks["unsolved"],
    )


def _counts(medians: pd.DataFrame) -> Iterator[Part]:
    if not medians.empty:
        numbers = medians.drop(columns=["network", "code"])
        shown = numbers.map(lambda value: whole(value) if value % 1 == 0 else number(value))
        yield _table(
            "Medians of the programs' own counts.", medians[["network", "code"]].join(shown)
        )
        yield Data("counts", medians)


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
            "process seconds": summary["process_seconds"].map(number),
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
