"""`decisions`, `--explain` and `skip`."""

import json

import pytest

from mcfbench.generators import generate
from mcfbench.solver import InputError, solve, write_dimacs
from mcfbench.solver._strategy import SKIPPABLE
from support.text import run_apart

ROADS = generate("roads", n=10_000)


def steps(solution):
    return [decision.step for decision in solution.decisions]


def test_the_log_has_each_step_in_turn_and_its_times_add_up():
    solution = solve(ROADS)
    assert steps(solution) == ["standard-form", "short-searches", "ssp", "check"]
    assert f"augmentations: {solution.counts['augmentations']:,}" in solution.decisions[2].why
    logged = sum(decision.seconds for decision in solution.decisions)
    assert solution.seconds["solve"] <= logged <= sum(solution.seconds.values())


def test_a_named_algorithm_sees_the_whole_network_unless_asked():
    assert steps(solve(ROADS, "ssp")) == ["standard-form", "ssp", "check"]
    assert steps(solve(ROADS, "ssp", presolve=True)) == [
        "standard-form",
        "elimination",
        "ssp",
        "check",
    ]


def test_a_rule_that_is_skipped_says_so_and_does_not_run():
    solution = solve(ROADS, skip="short-searches")
    assert solution.decisions[1][:2] == ("short-searches", "skipped, as asked")
    assert "both_ends" not in solution.parts
    assert solution.cost == solve(ROADS).cost == solve(ROADS, skip=SKIPPABLE).cost


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"skip": "short"}, "unknown rule 'short'; choose from"),
        ({"skip": "portfolio"}, "unknown rule"),
        ({"skip": 3}, "list of names"),
        ({"skip": "tiny", "algorithm": "ssp"}, "skip applies to auto, not to ssp"),
        ({"presolve": "no"}, "True or False"),
    ],
)
def test_a_bad_option_is_refused(options, complaint):
    with pytest.raises(InputError, match=complaint):
        solve(ROADS, **options)


def test_the_command_shows_the_log(tmp_path):
    write_dimacs(ROADS, file := tmp_path / "roads.min")
    text = run_apart("solve", file, "--explain", "--skip", "short-searches", "--no-presolve").stdout
    record = json.loads(
        run_apart("solve", file, "--json", "--skip", "short-searches", "--no-presolve").stdout
    )
    assert "elimination" not in text
    for decision in record["decisions"]:
        assert f"\n{decision['step']} " in text
        assert decision["why"] in " ".join(text.split())
