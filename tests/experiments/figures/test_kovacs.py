"""Kovács's comparison: its findings on made-up runs, its optima, and a small real run."""

import csv
from pathlib import Path

import pandas as pd
import pytest
from click.testing import CliRunner

import mcfbench.experiments
from mcfbench.cli import main
from mcfbench.experiments._drawing import Image
from mcfbench.experiments._figures import kovacs, kovacs_findings
from mcfbench.generators import generate
from mcfbench.solver import solve
from support.runs import frame, rows_of
from support.sweeps import needs, saved_rows

OPTIMA = Path(mcfbench.experiments.__file__).with_name("_sweep") / "optima.csv"


def made_up(simplex, scaling, others):
    """Each takes the size and whether the family is sparse, and gives seconds."""

    def results(run):
        law = {"network-simplex": simplex, "cost-scaling": scaling}.get(run.code.algorithm, others)
        return {"seconds": 1e-9 * law(run.instance.size, run.instance.family in kovacs.SPARSE)}

    grids = [request.grid() for request in kovacs.experiment("quick", [], None).requests]
    return frame([row for row in rows_of(grids, results) if row["repeat"] == 1])


def of_ours(table):
    return table[table["codes"] == "ours"]


def test_runs_as_he_describes_them_bear_out_each_finding():
    runs = made_up(
        lambda n, _: n**2,
        lambda n, sparse: 40 * n**1.5 if sparse else 4 * n**1.9,
        lambda n, _: 10 * n**2,
    )
    found = of_ours(kovacs_findings.findings(runs))
    assert found["verdict"].tolist() == ["holds"] * 4
    assert found["value"].tolist()[1:] == pytest.approx([21 / 27, 3.3 / 9, 0.4])
    races = of_ours(pd.DataFrame(kovacs_findings.races(runs))).set_index("family")
    assert races.loc["lemon-goto-8"].tolist()[1:] == pytest.approx([2, 1.5, 4096])  # 40² < 2¹²
    assert pd.isna(races.loc["lemon-goto-sr", "ahead_from"])


def test_other_runs_do_not():
    runs = made_up(lambda n, _: n**1.5, lambda n, sparse: n ** (1.6 + sparse), lambda n, _: n)
    assert of_ours(kovacs_findings.findings(runs))["verdict"].tolist() == ["fails"] * 4


def test_the_small_networks_have_their_published_optima():
    with OPTIMA.open() as file:
        small = [row for row in csv.DictReader(file) if int(row["m"]) < 20_000]
    assert len({row["family"] for row in small}) == 7
    for row in small:
        network = generate(row["family"], int(row["size"]), seed=int(row["seed"]))
        found = network.n, network.m, solve(network).cost
        assert found == tuple(int(row[name]) for name in ("n", "m", "optimum"))


@needs("dimacs-solver")
def test_a_small_run_with_a_program_and_then_an_answer_that_differs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(kovacs, "PEERS", ["lemon-simplex"])
    monkeypatch.setattr(kovacs, "_REPEATS", 1)
    blank = Image(b"", b"", b"")
    monkeypatch.setattr("mcfbench.experiments._report.document.render", lambda *_, **__: blank)
    command = ["reproduce", "kovacs", "--max-arcs", "512", "--time-limit", "60"]
    command += ["--algorithm", "mine=program:dimacs-solver -long {}"]

    result, out = CliRunner().invoke(main, command, catch_exceptions=False), Path("out/kovacs")
    assert result.exit_code == 0 and len(saved_rows(out)) == 6 * 9
    agreement = "published for 6 solved networks, and on each of them every answer agrees"
    assert agreement in " ".join(result.stdout.split())
    assert agreement in (out / "README.md").read_text("utf-8")
    assert "Ratios are to mine" in (out / "table.tex").read_text()
    assert pd.read_csv(out / "findings.csv")["verdict"].tolist()[2:] == ["undecided"] * 2

    # At this size the three grids of a seed are one network.
    (out / "runs.csv").write_text((out / "runs.csv").read_text().replace("212314168", "212314169"))
    result = CliRunner().invoke(main, command, catch_exceptions=False)
    assert result.exit_code == 1
    assert "on 3 of them an answer differs" in " ".join(result.stdout.split())
    assert "but its published optimum is 212314168" in " ".join(result.stderr.split())
