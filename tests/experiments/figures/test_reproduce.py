import shutil
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments._figures.claims import Rule
from mcfbench.experiments._figures.goldberg_setup import CS, RELAX, RNET, TUNED
from mcfbench.experiments._figures.registry import FIGURES, finished
from mcfbench.experiments._figures.verdicts import claims_table
from mcfbench.experiments._report import write_report
from mcfbench.experiments._results import load_runs
from support.runs import frame, row, rows_of, write_runs

RESULTS = Path(__file__).parents[3] / "results"


def run(*arguments):
    return CliRunner().invoke(main, [str(argument) for argument in arguments])


def made_up(run):
    """Relaxation runs out of time on the second seed at 2¹², and the tuned preset is fastest."""
    size, first = run.instance.size, run.instance.seed == 13502460
    if run.code == RELAX.code and (size > 4096 or (size == 4096 and not first)):
        return {"seconds": "", "status": "time-limit" if size == 4096 else "skipped"}
    factor = {TUNED.code: 0.5, CS.code: 1}.get(run.code, 3)
    return {"seconds": factor * size / 1e4 * (2.5 if first else 0.5)}


def test_reproduce_resumes_and_report_redraws_it_from_the_runs_alone(tmp_path):
    out, copy = tmp_path / "out", tmp_path / "copy"
    first = run("reproduce", "bkv-4", "--out", out)
    assert first.exit_code == 0, first.output
    assert "(118 new, 0 reused)" in first.stdout
    assert "(0 new, 118 reused)" in run("reproduce", "bkv-4", "--out", out).stdout
    claims = pd.read_csv(out / "claims.csv")
    assert set(claims["verdict"]) <= {"holds", "tie", "fails"}
    readme = (out / "README.md").read_text("utf-8")
    assert "(bkv-4.png)" in readme
    assert "placement generator stands in" in readme

    copy.mkdir()
    shutil.copy(out / "runs.csv", copy)
    assert run("report", copy).exit_code == 0
    shutil.copy(out / "manifest.json", copy)  # for the name of the processor
    assert run("report", copy).exit_code == 0
    for name in "bkv-4.csv", "bkv-4.png", "bkv-4.svg", "claims.csv":
        assert (copy / name).read_bytes() == (out / name).read_bytes()


def test_crashed_runs_are_mentioned_and_each_claim_is_judged_once(tmp_path, monkeypatch):
    judged, judge = [], Rule.judge
    monkeypatch.setattr(Rule, "judge", lambda rule, runs: judged.append(rule) or judge(rule, runs))
    crashed = {"seconds": "", "status": "crashed"}
    write_runs(tmp_path, rows_of(FIGURES["bkv-8"].grids("quick"), lambda run: crashed))
    result = run("reproduce", "bkv-8", "--out", tmp_path)
    assert "undecided" in result.stdout
    assert "crashed in 27 of the runs" in result.stderr
    assert judged == [claim.rule for claim in FIGURES["bkv-8"].claims]


def test_a_goldberg_table_has_our_times_beside_his(tmp_path):
    write_runs(tmp_path, rows_of(FIGURES["goldberg-5"].grids("paper"), made_up))
    (tmp_path / "README.md").write_text("my notes")
    write_report(tmp_path)
    table = pd.read_csv(tmp_path / "goldberg-5.csv", index_col=["n", "code"])
    simplex = table.loc[(1024, RNET.code.label)]
    assert simplex[["seconds", "seconds_least", "seconds_most"]].tolist() == [0.3072, 0.1536, 0.768]
    assert simplex[["relative", "paper_code", "paper_relative"]].tolist() == [3, "RNET", 2.83]
    assert table.loc[(1024, TUNED.code.label), "relative"] == 0.5
    assert pd.isna(table.loc[(4096, "relaxation"), "seconds"])

    assert (tmp_path / "README.md").read_text() == "my notes"
    assert "(details.md#goldbergs-figure-5-goto-8)" in (tmp_path / "reproduction.md").read_text()
    page = (tmp_path / "details.md").read_text("utf-8")
    assert "## Goldberg's Figure 5: goto-8" in page
    assert "| over 60 |" in page
    assert "| skipped |" in page


def test_a_figure_is_drawn_at_the_largest_scale_that_is_complete():
    rows = rows_of(FIGURES["goldberg-5"].grids("paper"), made_up)
    first, *_, last = (one for one in rows if one.get("heuristics") == "goldberg")
    found = [
        [(figure.name, measured.scale) for figure, measured in finished(frame(some))]
        for some in ([one for one in rows if one is not gone] for gone in (None, last, first))
    ]
    assert found == [[("goldberg-5", "paper")], [("goldberg-5", "quick")], []]


def test_a_folder_without_the_stand_ins_keeps_its_figure_and_says_what_it_lacks(tmp_path):
    rows = rows_of(FIGURES["goldberg-5"].grids("quick"), made_up)
    kept = [one for one in rows if one.get("first_tree") != "artificial"]
    write_report(write_runs(tmp_path, [one for one in kept if one["algorithm"] != "auto"]))
    assert pd.read_csv(tmp_path / "goldberg-5.csv")["code"].nunique() == 4
    assert set(pd.read_csv(tmp_path / "claims.csv")["verdict"]) == {"undecided"}
    assert "lacks runs of: first-eligible simplex" in (tmp_path / "details.md").read_text("utf-8")


def test_the_published_results_follow_from_their_runs():
    figures = finished(load_runs(RESULTS))
    assert [(one.name, measured.scale) for one, measured in figures] == [
        (name, "paper") for name in FIGURES
    ]
    saved, claims = pd.read_csv(RESULTS / "claims.csv").fillna(""), claims_table(figures)
    for column in "claim", "rule", "verdict", "cause", "added":
        assert saved[column].tolist() == claims[column].tolist()
    assert saved["value"].tolist() == pytest.approx(claims["value"].tolist(), rel=1e-5)
    assert len((RESULTS / "README.md").read_text("utf-8").split()) < 1500


def test_other_runs_in_the_folder_are_reported_too(tmp_path):
    rows = rows_of(FIGURES["bkv-8"].grids("quick"), lambda run: {"seconds": 1})
    names = {path.name for path in write_report(write_runs(tmp_path, [*rows, row("a", "ssp", 1)]))}
    assert {"bkv-8.png", "claims.csv", "summary.csv"} <= names


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["bkv-9"], "unknown figure 'bkv-9'; choose from goldberg-5"),
        (["kovacs", "bkv-1"], "reproduce it by itself"),
        (["kovacs", "--max-arcs", "9"], "has more than 9 arcs"),
        (["kovacs", "--algorithm", "mine"], "unknown algorithm"),
        (["kovacs", "--time-limit", "0"], "above 0"),
        (["bkv-1", "--algorithm", "ssp"], "are for kovacs"),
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
