"""The table for a paper."""

import subprocess

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments._report import write_report
from mcfbench.experiments._report.latex_table import latex_table
from mcfbench.experiments._report.paper import paper_table
from support.runs import frame, row, write_runs
from support.sweeps import needs

ROWS = [
    *(row("set/a.min", "base", seconds) for seconds in (1.8, 2, 2.2)),
    row("set/a.min", "my_code", 0.5),
    row("set/b.min", "base", 4),
    row("set/b.min", "my_code", 60, "time-limit"),
    row("set/c.min", "base", 3),
    *[row("set/c.min", "my_code", 1), row("set/c.min", "my_code", "", "crashed")],
]
NAMES = [
    r"a_b & 50% #1 $x^2$ {~}\relax",
    "[1]",
    "*",
    "<a|b>--c",
    'Köln "ß" `ą`',
    "道路 α=2",
    "x" * 90,
]


def test_the_best_is_bold_and_a_failure_never_is(tmp_path, no_plots):
    write_runs(tmp_path, [*ROWS, row("set/a.min", "left-out", 0.1)])
    options = "--baseline", "base", "--only", "my_code", "--latex"
    assert CliRunner().invoke(main, ["report", str(tmp_path), *options]).exit_code == 0
    assert (tmp_path / "table.md").read_text().splitlines()[4:] == [
        r"| instance | n | base: seconds | my\_code: seconds | my\_code: ratio |",
        "| --- | --: | --: | --: | --: |",
        "| a.min | 10 | 2.00 (1.80–2.20) | **0.500** | 0.250 |",
        r"| b.min | 10 | **4.00** | \> 60 | \> 15.0 |",
        "| c.min | 10 | **3.00** | 1.00 (1 crashed) |  |",
        "| runs solved |  | 5/5 | 2/4 |  |",
        "| geometric mean |  |  |  | – |",
    ]
    latex = (tmp_path / "table.tex").read_text()
    assert r"b.min & 10 & \textbf{4.00} & $>$ 60 & $>$ 15.0 \\" in latex and r"my\_code" in latex


def test_a_code_does_not_gain_by_running_out_of_time_on_the_hard_instances():
    rows = [row(name, code, 2) for name in "ab" for code in ("base", "steady")]
    rows += [row("a", "hasty", 1), row("b", "hasty", 60, "time-limit")]
    means = paper_table(frame(rows), "base").cells.iloc[-1]
    assert (means["steady", "ratio"], means["hasty", "ratio"]) == ("1.00", "> 3.87")  # √(½ · 30)


def test_a_table_of_ones_own_is_left_alone(tmp_path, no_plots):
    (write_runs(tmp_path, ROWS[:1]) / "table.tex").write_text("my own")
    assert tmp_path / "runs-table.tex" in write_report(tmp_path, latex=True)
    assert (tmp_path / "table.tex").read_text() == "my own"


@needs("pdflatex")
@pytest.mark.parametrize("main_file", ["table.tex", "paper.tex"])
def test_the_latex_compiles_and_fits_its_pages(tmp_path, main_file):
    files = [*NAMES, *map(str, range(30))]
    rows = [row(file, code, 1 + len(code)) for file in files for code in NAMES]
    (tmp_path / "table.tex").write_text(latex_table(paper_table(frame(rows), NAMES[0])), "utf-8")
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\begin{document}\input{table}\input{table}\typeout{DONE}\end{document}"
    )
    command = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-draftmode", main_file]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout
    if main_file == "table.tex":
        assert "Overfull" not in done.stdout and "too large" not in done.stdout
    else:
        assert "DONE" in done.stdout
