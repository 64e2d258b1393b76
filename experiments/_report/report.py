"""The whole report of a folder."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import pandas as pd

from mcfbench.experiments._figures import claims_table, finished, kovacs, leftover
from mcfbench.experiments._report.document import free_path, write_file, write_parts
from mcfbench.experiments._report.figure_sections import figure_sections
from mcfbench.experiments._report.findings import findings
from mcfbench.experiments._report.html_page import html_page
from mcfbench.experiments._report.kovacs_sections import TITLE, kovacs_sections, short_page
from mcfbench.experiments._report.latex_table import latex_table
from mcfbench.experiments._report.markdown_page import markdown_page, markdown_table_page
from mcfbench.experiments._report.paper import paper_table
from mcfbench.experiments._report.provenance import counted, processor_of, provenance
from mcfbench.experiments._report.sweep_sections import sweep_sections
from mcfbench.experiments._results import by_processor_time, load_runs, ordered_codes
from mcfbench.experiments._sweep import pick_code, pick_codes, saved_baseline
from mcfbench.solver import InputError


def write_report(
    folder: Path,
    progress: Callable[[float], None] = lambda done: None,
    *,
    baseline: str | None = None,
    only: Sequence[str] = (),
    cpu: bool = False,
    pdf: bool = False,
    latex: bool = False,
    on_claims: Callable[[pd.DataFrame], None] = lambda claims: None,
) -> list[Path]:
    """Draws everything that the folder's runs can show. Gives the files, report.html first.

    A figure of the papers is drawn if all its runs are there. Runs that belong to no such figure
    make the report that of a sweep as well.

    Args:
        baseline: The code that ratios are to. The default is the one that the sweep was given.
        only: The codes to show, beside a baseline that is named. The default is all.
        cpu: Show processor time in place of wall-clock time.
        pdf: Also write a sweep's plots as PDF, which takes as long again.
        latex: Also write table.tex, and every plot as PDF. Once there, such files are kept new.
        on_claims: Is shown the table of claims, which takes long to judge.
    """
    runs, baseline = _chosen(folder, baseline, only)
    runs = by_processor_time(runs) if cpu else runs
    tex, markdown = (
        free_path(folder, f"table.{end}", f"runs-table.{end}") for end in ("tex", "md")
    )
    latex = latex or tex.exists()
    figures = [] if only else finished(runs)
    is_sweep = leftover(runs, [figure for figure, _ in figures])
    table = paper_table(runs, baseline) if is_sweep or latex or baseline else None
    claims, processor = claims_table(figures), processor_of(folder)
    on_claims(claims)
    sections = figure_sections(figures, claims, runs, processor) if figures else []
    if table and (is_sweep or baseline):
        sections += sweep_sections(runs, table, baseline)

    title = "The papers' experiments, run again" if figures else "Sweep report"
    opening = kovacs_sections(runs) if kovacs.is_comparison(runs) else []
    title, sections = TITLE if opening else title, opening + sections
    introduction = provenance(folder, runs)
    parts = write_parts(sections, folder, progress, pdf=latex or (pdf and not figures))
    pages = {folder / "report.html": html_page(title, introduction, sections)}
    if figures:
        details = free_path(folder, "details.md", "reproduction-details.md")
        short = findings([figure for figure, _ in figures], claims, sections, details.name)
        made = f"mcfbench made {counted(len(runs), 'run')} for this page, on {processor}."
        readme = free_path(folder, "README.md", "reproduction.md")
        pages[readme] = markdown_page(title, [made], short)
        pages[details] = markdown_page(title, introduction, sections)
    if opening:
        short = short_page(runs, opening, markdown.name)
        readme = free_path(folder, "README.md", "reproduction.md")
        pages[readme] = markdown_page(title, introduction, short)
    if table:
        pages[markdown] = markdown_table_page(table)
    if table and latex:
        pages[tex] = latex_table(table)
    encoded = {path: page.encode(errors="backslashreplace") for path, page in pages.items()}
    return [*(write_file(path, page) for path, page in encoded.items()), *parts]


def _chosen(
    folder: Path, baseline: str | None, only: Sequence[str]
) -> tuple[pd.DataFrame, str | None]:
    if folder.is_file():
        raise InputError(f"{folder} is not a folder")
    runs = load_runs(folder)
    if runs.empty:
        raise InputError(f"{folder} holds no runs yet")
    labels = ordered_codes(runs)
    baseline = baseline and pick_code(baseline, labels)
    if only:
        runs = runs[runs["code"].isin([*pick_codes(only, labels), baseline])]
    if not baseline and (saved := saved_baseline(folder)):
        with suppress(InputError):  # it may have been left out
            baseline = pick_code(saved, ordered_codes(runs))
    return runs, baseline
