"""The whole report of a folder."""

from collections.abc import Callable
from pathlib import Path

from mcfbench.experiments._figures import finished, leftover
from mcfbench.experiments._report.document import write_file, write_parts
from mcfbench.experiments._report.figure_sections import figure_sections
from mcfbench.experiments._report.html_page import html_page
from mcfbench.experiments._report.markdown_page import markdown_page, markdown_path
from mcfbench.experiments._report.provenance import provenance
from mcfbench.experiments._report.sweep_sections import sweep_sections
from mcfbench.experiments._results import load_runs
from mcfbench.solver import InputError


def write_report(folder: Path, progress: Callable[[float], None] = lambda done: None) -> list[Path]:
    """Draws everything that the folder's runs can show. Gives the files, report.html first.

    A figure of the papers is drawn if all its runs are there. Runs that belong to no such figure
    make the report that of a sweep as well.
    """
    runs = load_runs(folder)
    if runs.empty:
        raise InputError(f"{folder} holds no runs yet")
    figures = finished(runs)
    sections = figure_sections(figures, runs) if figures else []
    if leftover(runs, [figure for figure, _ in figures]):
        sections += sweep_sections(runs)

    title = "The papers' experiments, run again" if figures else "Sweep report"
    introduction = provenance(folder, runs)
    parts = write_parts(sections, folder, progress)
    pages = {folder / "report.html": html_page(title, introduction, sections)}
    if figures:
        pages[markdown_path(folder)] = markdown_page(title, introduction, sections)
    return [*(write_file(path, page.encode()) for path, page in pages.items()), *parts]
