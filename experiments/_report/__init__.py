"""Turns the runs.csv of a folder into tables, plots and one HTML page.

`sweep_sections` and `figure_sections` arrange the statistics and the `charts` as the sections of a
`document`, which `html_page` and `markdown_page` write out. `findings` is the short page of a
reproduction. `paper` is the table of instances by codes, which `latex_table` writes too.
"""

from mcfbench.experiments._report.document import number, whole, write_file
from mcfbench.experiments._report.kovacs_sections import about_optima, finding_cells
from mcfbench.experiments._report.markdown_page import markdown_table
from mcfbench.experiments._report.report import write_report
from mcfbench.experiments._report.sweep_sections import rank_cells

__all__ = [
    "about_optima",
    "finding_cells",
    "markdown_table",
    "number",
    "rank_cells",
    "whole",
    "write_file",
    "write_report",
]
