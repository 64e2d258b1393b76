"""The sections with which the report of Kovács's comparison starts."""

from collections.abc import Iterator

import pandas as pd

from mcfbench.experiments._figures import kovacs, kovacs_findings
from mcfbench.experiments._report.document import Data, Link, Part, Section, Table, number, whole
from mcfbench.experiments._report.provenance import counted
from mcfbench.experiments._report.sweep_plots import choose_styles, measure_plots
from mcfbench.experiments._report.sweep_sections import rank_cells
from mcfbench.experiments._results import ordered_codes, ranking, summarise, winners
from mcfbench.experiments._sweep import ANSWERED, Row, differs_from_published, published_optimum

TITLE = "Kovács's comparison, run again"

_SOURCE = (
    "The networks are those of P. Kovács, “Minimum-cost flow algorithms: an experimental "
    "evaluation” (2015). His findings are taken from the paper's abstract. Each is judged on our "
    "algorithms, and on LEMON's if they ran. It is a tie if the seeds disagree."
)
_RACES = (
    "The k of a fit of n^k to the times, over the sizes at which both finished; and the size from "
    "which cost scaling stays ahead."
)
_PREVIEW = "No network here has over {} nodes, so what is said of growth is only a preview."
_PREVIEW_NODES = 2**14


def kovacs_sections(runs: pd.DataFrame) -> list[Section]:
    return [
        Section("found", "What was found", list(_found(runs))),
        Section("algorithms", "Our algorithms", list(_plots(runs, "algorithms"))),
        Section("solvers", "Whole solvers", list(_plots(runs, "solvers"))),
    ]


def short_page(runs: pd.DataFrame, sections: list[Section], table: str) -> list[Section]:
    """The first sections, with the ranking and the way to the rest."""
    rest: list[Part] = [
        *winners(runs),
        Table("Geometric means of the ratio to the best.", rank_cells(ranking(runs))),
        Link("Every code on every network:", table, table),
        Link("Profiles, counts and failures:", "report.html", "report.html"),
    ]
    return [*sections, Section("ranking", "Ranking", rest)]


def about_optima(runs: pd.DataFrame) -> str:
    """A sentence on the check against the published optima."""
    answers = runs[runs["status"].isin(ANSWERED)]
    texts = answers[["instance", "family", "status", "cost"]].assign(
        **{name: answers[name].map("{:.0f}".format) for name in ("size", "seed")}
    )
    rows: list[Row] = [dict(zip(texts.columns, row, strict=True)) for row in texts.to_numpy()]
    known = {row["instance"] for row in rows if published_optimum(row)}
    wrong = {row["instance"] for row in rows if differs_from_published(row)}
    others = answers["instance"].nunique() - len(known)
    outcome = (
        f"{len(wrong):,} of them an answer differs" if wrong else "each of them every answer agrees"
    )
    return (
        f"The optimum is published for {counted(len(known), 'solved network')}, and on "
        f"{outcome}." + f" The other {others:,} rest on our own proofs." * bool(others)
    )


def finding_cells(findings: pd.DataFrame) -> pd.DataFrame:
    cells = findings.assign(value=findings["value"].map("{:.2f}".format).replace("nan", ""))
    return cells.rename(columns={"holds_if": "holds if"})


def _found(runs: pd.DataFrame) -> Iterator[Part]:
    findings, races = kovacs_findings.findings(runs), pd.DataFrame(kovacs_findings.races(runs))
    yield about_optima(runs)
    if (largest := runs["size"].max()) <= _PREVIEW_NODES:
        yield _PREVIEW.format(whole(largest))
    yield Table(_SOURCE, finding_cells(findings))
    yield Data("findings", findings)
    growth = {
        name.replace("_", " "): races[name].map(number) for name in ("simplex", "cost_scaling")
    }
    ahead = {"ahead from": races["ahead_from"].map(whole).replace("", "–")}
    yield Table(_RACES, races[["codes", "family"]].assign(**growth, **ahead))
    yield Data("races", races)


def _plots(runs: pd.DataFrame, name: str) -> Iterator[Part]:
    """Two plots have colours enough for every code, where one would leave some grey."""
    is_algorithm = runs["code"].isin(kovacs.OURS.codes)
    own = runs[is_algorithm if name == "algorithms" else ~is_algorithm]
    if not own.empty:
        styles = choose_styles(ordered_codes(own), ranking(own)["code"].tolist())
        title = f"Time to solve: {'our algorithms' if name == 'algorithms' else 'whole solvers'}"
        yield from measure_plots(name, title, ["seconds"], own, summarise(own), styles)
