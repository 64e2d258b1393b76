"""Turns the runs.csv of a folder into tables, plots and one HTML page.

`summary.py` and `comparison.py` do the statistics, and `charts.py` and `canvas.py` the drawing.
`sweep_sections.py` arranges them as the sections of `document.py`, which `html_page.py` writes out.
"""

from pathlib import Path

from mcfbench.experiments._report.document import write_file, write_parts
from mcfbench.experiments._report.html_page import html_page
from mcfbench.experiments._report.provenance import provenance
from mcfbench.experiments._report.summary import summarise
from mcfbench.experiments._report.sweep_sections import sweep_sections
from mcfbench.experiments._sweep.table import load_runs
from mcfbench.solver import InputError

__all__ = ["summarise", "write_report"]


def write_report(folder: Path) -> list[Path]:
    """Draws everything that the folder's runs can show. Gives the files, report.html first."""
    runs = load_runs(folder)
    if runs.empty:
        raise InputError(f"{folder} holds no runs yet")
    sections = sweep_sections(runs)
    parts = write_parts(sections, folder)
    page = html_page("Sweep report", provenance(folder, runs), sections)
    return [write_file(folder / "report.html", page.encode()), *parts]
