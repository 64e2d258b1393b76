import shutil

import pandas as pd
import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments._figures import goldberg
from mcfbench.experiments._figures.registry import FIGURES, finished
from mcfbench.experiments._report import write_report
from support.runs import frame, row, rows_of, write_runs


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments])


def made_up(run):
    """Relaxation runs out of time on the second seed at 2¹², and the tuned preset is fastest."""
    size, first = run.instance.size, run.instance.seed == 13502460
    if run.code == goldberg.RELAX.code and (size > 4096 or (size == 4096 and not first)):
        return {"seconds": "", "status": "time-limit" if size == 4096 else "skipped"}
    factor = {goldberg.TUNED.code: 0.5, goldberg.CS.code: 1}.get(run.code, 3)
    return {"seconds": factor * size / 1e4 * (2.5 if first else 0.5)}


def test_reproduce_resumes_and_report_redraws_it_from_the_runs_alone(tmp_path):
    out, copy = tmp_path / "out", tmp_path / "copy"
    first = run("reproduce", "bkv-4", "--out", out)
    assert first.exit_code == 0, first.output
    assert "(70 new, 0 reused)" in first.stdout
    assert "(0 new, 70 reused)" in run("reproduce", "bkv-4", "--out", out).stdout
    claims = pd.read_csv(out / "claims.csv")
    assert set(claims["verdict"]) <= {"holds", "fails"}
    readme = (out / "README.md").read_text("utf-8")
    assert "(bkv-4.png)" in readme
    assert "placement generator stands in" in readme

    copy.mkdir()
    shutil.copy(out / "runs.csv", copy)
    assert run("report", copy).exit_code == 0
    for name in "bkv-4.csv", "bkv-4.png", "bkv-4.svg", "claims.csv":
        assert (copy / name).read_bytes() == (out / name).read_bytes()


def test_crashed_runs_are_mentioned(tmp_path):
    crashed = {"seconds": "", "status": "crashed"}
    write_runs(tmp_path, rows_of(FIGURES["bkv-8"].grids("quick"), lambda run: crashed))
    result = run("reproduce", "bkv-8", "--out", tmp_path)
    assert "undecided" in result.stdout
    assert "crashed in 9 of the runs" in result.stderr


def test_a_goldberg_table_has_our_times_beside_his(tmp_path):
    write_runs(tmp_path, rows_of(FIGURES["goldberg-5"].grids("paper"), made_up))
    (tmp_path / "README.md").write_text("my notes")
    write_report(tmp_path)
    table = pd.read_csv(tmp_path / "goldberg-5.csv", index_col=["n", "code"])
    simplex = table.loc[(1024, "network-simplex")]
    assert simplex[["seconds", "seconds_least", "seconds_most"]].tolist() == [0.3072, 0.1536, 0.768]
    assert simplex[["relative", "paper_code", "paper_relative"]].tolist() == [3, "RNET", 2.83]
    assert table.loc[(1024, goldberg.TUNED.code.label), "relative"] == 0.5
    assert pd.isna(table.loc[(4096, "relaxation"), "seconds"])

    assert (tmp_path / "README.md").read_text() == "my notes"
    page = (tmp_path / "reproduction.md").read_text("utf-8")
    assert "| over 60 |" in page
    assert "| skipped |" in page


def test_a_figure_is_drawn_at_the_largest_scale_that_is_complete():
    rows = rows_of(FIGURES["goldberg-5"].grids("paper"), made_up)
    found = [
        [(figure.name, measured.scale) for figure, measured in finished(frame(some))]
        for some in (rows, rows[:-1], rows[1:])
    ]
    assert found == [[("goldberg-5", "paper")], [("goldberg-5", "quick")], []]


def test_other_runs_in_the_folder_are_reported_too(tmp_path):
    rows = rows_of(FIGURES["bkv-8"].grids("quick"), lambda run: {"seconds": 1})
    names = {path.name for path in write_report(write_runs(tmp_path, [*rows, row("a", "ssp", 1)]))}
    assert {"bkv-8.png", "claims.csv", "summary.csv"} <= names


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["bkv-9"], "unknown figure 'bkv-9'; choose from goldberg-5"),
        (["--time-limit", "0"], "above 0"),
        (["--time-limit", "nan"], "above 0"),
        (["--jobs", "2", "--scheduler", "unused"], "--jobs is for local runs"),
    ],
)
def test_a_bad_request_is_refused_before_any_run(tmp_path, arguments, message):
    result = run("reproduce", *arguments, "--out", tmp_path / "out")
    assert result.exit_code == 2
    assert message in result.stderr
    assert not (tmp_path / "out").exists()
