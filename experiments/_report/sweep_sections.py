"""The sections of a sweep's report."""

from collections.abc import Iterator, Mapping

import pandas as pd

from mcfbench.experiments._report.charts import Style
from mcfbench.experiments._report.document import Data, Part, Section, Table, number, whole
from mcfbench.experiments._report.provenance import counted
from mcfbench.experiments._report.speed_up_section import speed_up_parts
from mcfbench.experiments._report.sweep_plots import (
    choose_styles,
    measure_plots,
    profile_plot,
    settings_plots,
)
from mcfbench.experiments._results import (
    CONFIDENCE,
    MEASURES,
    OPERATIONS,
    OUT_OF_TIME,
    about_presets,
    by_family,
    failures,
    growth,
    is_contested,
    methods,
    ordered_codes,
    ranking,
    reported_counts,
    summarise,
    winners,
)
from mcfbench.experiments._sweep import RunStatus

_NO_PROFILE = "There is no performance profile, since the slower peers were stopped early."


def sweep_sections(runs: pd.DataFrame, paper: Table, baseline: str | None) -> list[Section]:
    summary, ranks = summarise(runs), ranking(runs, baseline)
    styles = choose_styles(ordered_codes(runs), ranks["code"].tolist())
    times = measure_plots("seconds", "Time to solve", ["seconds"], runs, summary, styles)
    counts = measure_plots("operations", "Operations", OPERATIONS, runs, summary, styles)
    sections = [
        Section("answer", "Which code won", list(winners(runs))),
        Section("time", "Time", [paper, *times]),
        Section("peers", "Beside the best peer", list(speed_up_parts(runs, styles))),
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
        "Geometric means, over the instances that a code solved, of its time and counts divided by "
        "the best. There a time-out counts as taking the limit, which gives a bound."
    )
    has_stops = runs["status"].eq(RunStatus.STOPPED).any()
    return [
        *about_presets(runs),
        *settings_plots(runs, ranks),
        _NO_PROFILE if has_stops else profile_plot(runs, ranks["code"].tolist(), styles),
        _table(caption, rank_cells(ranks)),
        Data("ranking", ranks),
    ]


def _families(runs: pd.DataFrame, baseline: str | None) -> Iterator[Part]:
    if runs["family"].nunique() > 1:
        ranks = by_family(runs, baseline)
        yield _table("Geometric means within each family.", rank_cells(ranks))
        yield Data("families", ranks)


def rank_cells(ranks: pd.DataFrame) -> pd.DataFrame:
    """A `ranking` or `by_family` as text. A count that only one code has is left out."""
    cells = ranks[[name for name in ("family", "code") if name in ranks]].copy()
    is_late = ranks["unsolved"].str.contains("|".join(OUT_OF_TIME))
    if "seconds" in ranks:
        cells["seconds"] = _bounded(ranks["seconds"], is_late)
    cells["÷ best"] = _bounded(ranks["seconds_ratio"], is_late)
    if "baseline_ratio" in ranks:
        cells["÷ baseline"] = _bounded(ranks["baseline_ratio"], ranks["baseline_is_bound"])
    for name in OPERATIONS:
        if ranks.loc[ranks[f"{name}_ratio"].notna(), "code"].nunique() > 1:
            cells[name] = ranks[f"{name}_ratio"].map(number)
    return cells.assign(
        fastest=ranks["fastest"].map(whole),
        solved=ranks["solved"].map(whole) + "/" + ranks["instances"].map(whole),
        unsolved=ranks["unsolved"],
    )


def _bounded(values: "pd.Series[float]", is_bound: "pd.Series[bool]") -> "pd.Series[str]":
    return (is_bound & (values > 0)).map({True: "≥ ", False: ""}) + values.map(number)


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
    cells["seconds"] += fits["seconds_exponent_margin"].map(
        lambda margin: f" ± {margin:.2f}" if margin >= 0 else ""
    )
    caption = (
        "The k of the least-squares fit of n^k to the medians of three sizes or more, on "
        f"logarithmic axes. That of the seconds has its {CONFIDENCE:.0%} interval."
    )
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
