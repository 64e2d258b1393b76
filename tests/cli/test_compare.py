import json

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments._sweep import generated
from support.runs import row, write_runs

INSTANCES = generated(["goto-8", "netgen-hi"], [256], range(1, 7))


def runs(code, factor=1.0, instances=INSTANCES, **more):
    return [row(one, code, factor * one.seed, **{"cost": 439123} | more) for one in instances]


@pytest.fixture
def compare(tmp_path):
    def run(old, new, *options):
        folders = (
            str(write_runs(tmp_path / name, rows)) for name, rows in [("a", old), ("b", new)]
        )
        return CliRunner().invoke(main, ["compare", *folders, *options], catch_exceptions=False)

    return run


def test_each_code_and_family_gets_a_ratio_and_a_verdict(compare):
    old = runs("fast") + runs("half") + runs("same") + runs("gone")
    new = runs("fast", 0.5) + runs("same", 1.01)
    new += runs("half", 4, INSTANCES[:6]) + runs("half", 1, INSTANCES[6:])
    result = compare(old, new, "--json")
    found = json.loads(result.stdout)
    assert [(one["code"], round(one["ratio"], 6), one["verdict"]) for one in found["codes"]] == [
        ("fast", 0.5, "faster"),
        ("half", 2, "slower"),
        ("same", 1.01, "same"),
    ]
    assert all(one["low"] < one["ratio"] < one["high"] for one in found["codes"])
    families = {one["family"]: one["verdict"] for one in found["families"] if one["code"] == "half"}
    assert families == {"goto-8": "slower", "netgen-hi": "same"}
    assert result.exit_code == 0 and ": gone" in result.stderr
    assert "goto-8 6 4.00 3.73–4.28 slower" in " ".join(compare(old, new).stdout.split())


@pytest.mark.parametrize(
    ("new", "status", "words"),
    [
        (runs("mine", 1.3), 1, "1.3 times as long"),
        (runs("mine", 1.15), 0, ""),
        (runs("mine", cost=439124), 1, "cost 439123 before, cost 439124 now"),
        (runs("mine", cost="4.39E+05"), 0, "rounded"),
        (runs("mine", status="infeasible", cost=""), 1, "it infeasible now"),
        (runs("mine", status="wrong"), 1, "wrong now"),
        (runs("mine", status="crashed"), 1, "crashed now"),
        (runs("mine")[1:] + runs("mine", status="time-limit")[:1], 1, "time-limit now"),
        (runs("other"), 2, "no code and instance in common"),
    ],
)
def test_what_fails_a_check(compare, new, status, words):
    result = compare(runs("mine"), new, "--fail-above", "1.2")
    assert result.exit_code == status and words in result.stderr


def test_one_run_on_each_side_gives_no_interval(compare):
    result = compare(runs("mine")[:1], runs("mine", 2)[:1], "--json", "--fail-above", "1.1")
    [found] = json.loads(result.stdout)["codes"]
    assert (found["ratio"], found["low"], found["verdict"]) == (2, None, "unclear")
    assert result.exit_code == 0


@pytest.mark.parametrize(("factor", "verdict"), [(2, "unclear"), (3, "slower")])
def test_a_busier_machine_is_not_a_slower_code(compare, factor, verdict):
    result = compare(runs("mine", waiting=0), runs("mine", factor, waiting=0.5), "--json")
    assert json.loads(result.stdout)["codes"][0]["verdict"] == verdict
    assert "The machine was busy" in result.stderr


def test_a_time_out_is_never_a_gain(compare):
    new = [*runs("mine", 0.1)[1:], row(INSTANCES[0], "mine", 1.2, "time-limit", time_limit=1.2)]
    assert (
        json.loads(compare(runs("mine"), new, "--json").stdout)["codes"][0]["verdict"] == "unclear"
    )
