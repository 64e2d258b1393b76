"""The factors on the constants of the heuristics, and the example of a new one."""

import subprocess
from itertools import pairwise, product
from pathlib import Path

import pytest

from mcfbench.generators import generate
from mcfbench.solver import InputError, solve
from mcfbench.solver._engines.shared import CONSTANTS
from support.examples import blocks
from support.networks import random_network
from support.oracle import expected
from support.sweeps import needs

KERNELS = "goldberg", "tuned"
GOTO = generate("goto-8", 400)


def counts(heuristics, **factors):
    return solve(GOTO, heuristics=heuristics, **factors).counts


def test_the_answer_is_right_at_the_ends_of_their_ranges():
    for seed in range(40):
        network = random_network(seed, nodes=12 if seed % 4 else 60, costs=(10, 10**6))
        answer = expected(network)
        for heuristics, *ends in product(KERNELS, *[(0.001, 1000)] * len(CONSTANTS)):
            factors = dict(zip(CONSTANTS, ends, strict=True))
            solution = solve(network, heuristics=heuristics, **factors)
            assert (solution.status, solution.cost) == answer, (seed, heuristics, factors)


@pytest.mark.parametrize("heuristics", KERNELS)
def test_each_moves_its_own_count_and_1_moves_none(heuristics):
    assert counts(heuristics, **dict.fromkeys(CONSTANTS, 1)) == counts(heuristics)
    updates = [counts(heuristics, update_period=x)["global_updates"] for x in (0.1, 1, 10)]
    assert all(often > seldom for often, seldom in pairwise(updates))
    narrow, wide = (counts(heuristics, fixing_threshold=x)["fix_ins"] for x in (0.01, 1000))
    assert narrow > wide == 0
    often, seldom = (counts(heuristics, fix_in_period=x)["arc_scans"] for x in (0.001, 1000))
    assert often != seldom


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"update_period": 0}, "from 0.001 to 1000"),
        ({"fix_in_period": float("nan")}, "from 0.001 to 1000"),
        ({"fixing_threshold": "2"}, "from 0.001 to 1000"),
        ({"fixing_threshold": 2, "heuristics": "bkv"}, "arc-fixing, which is not on"),
        ({"update_period": 2, "algorithm": "auto"}, "applies to cost-scaling"),
    ],
)
def test_a_factor_that_cannot_act_is_refused(options, complaint):
    with pytest.raises(InputError, match=complaint):
        solve(random_network(1), **options)


@needs("git")
def test_the_heuristic_in_the_docs_still_fits_the_source():
    root = Path(__file__).parents[4]
    [patch] = (
        b for b in blocks((root / "docs/cost-scaling.md").read_text()) if b.language == "diff"
    )
    subprocess.run(["git", "apply", "--check"], input=patch.text.encode(), cwd=root, check=True)
