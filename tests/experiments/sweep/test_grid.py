import random
from collections import Counter
from itertools import groupby

import pytest

from mcfbench.experiments._sweep.grid import Code, Grid, codes, plan
from mcfbench.experiments._sweep.instances import first_seeds, generated, standard_problems
from mcfbench.experiments._sweep.rows import code_of
from mcfbench.generators import DEFAULT_SEEDS
from mcfbench.solver import InputError


def test_an_axis_multiplies_only_the_algorithms_that_take_it():
    chosen = codes(
        ["cost-scaling", "network-simplex", "ortools"],
        heuristics=["none", "bkv"],
        alphas=[2, 4, 10],
        pivots=["block", "dantzig"],
    )
    counts = Counter(code.algorithm for code in chosen)
    assert counts == {"cost-scaling": 6, "network-simplex": 2, "ortools": 1}


def test_two_spellings_of_a_code_are_one_code():
    assert Code.of(heuristics="goldberg") == Code.of(heuristics="goldberg", alpha=12, order="fifo")
    assert len(codes(heuristics=["lookahead,set-relabel", "set-relabel, lookahead"])) == 1


def test_codes_that_differ_have_different_labels():
    chosen = codes(
        ["cost-scaling", "network-simplex"],
        alphas=[2, 2.0000001],
        orders=["fifo", "lifo"],
        pivots=["block", "dantzig"],
    )
    assert len({code.label for code in chosen}) == len(chosen) == 6


def test_a_bad_instance_is_refused_before_any_run():
    with pytest.raises(InputError, match="goto-16"):
        generated(["goto-16"], [32], [1])
    with pytest.raises(InputError, match="41"):
        standard_problems([41])


def test_more_seeds_extend_fewer():
    assert first_seeds(2) == list(DEFAULT_SEEDS[:2])
    assert first_seeds(9)[:7] == first_seeds(7)
    assert len(set(first_seeds(9))) == 9


def test_codes_take_turns_at_going_first():
    grid = Grid(generated(["goto-8"], [64], [1]), codes(alphas=[2, 3, 4]), repeats=3)
    assert [run.code.alpha for run in plan([grid])] == [2, 3, 4, 3, 4, 2, 4, 2, 3]


@pytest.mark.parametrize("seed", range(20))
def test_a_plan_has_each_run_once_by_instance_and_by_size(seed):
    rng = random.Random(seed)
    instances = generated(["goto-8", "netgen-hi"], [256, 64, 128], [1, 2])
    grids = [
        Grid(
            rng.sample(instances, 5),
            codes(alphas=rng.sample([2, 3, 4], 2)),
            rng.randint(1, 3),
            rng.randint(1, 9),
        )
        for _ in range(3)
    ]
    wanted = [run for grid in grids for run in grid.runs()]
    runs = plan(grids)

    assert Counter(run.key for run in runs) == dict.fromkeys((run.key for run in wanted), 1)
    for run in runs:
        assert run.time_limit == max(other.time_limit for other in wanted if other.key == run.key)
    visits = [instance for instance, _ in groupby(run.instance for run in runs)]
    assert len(visits) == len(set(visits))
    assert visits == sorted(visits, key=lambda instance: instance.size)


@pytest.mark.parametrize(
    ("row", "code"),
    [
        ({"algorithm": "network-simplex", "pivot": "block"}, Code.of("network-simplex")),
        (
            {"algorithm": "cost-scaling", "heuristics": "tuned", "alpha": "16", "order": "lifo"},
            Code.of(order="lifo"),
        ),
    ],
)
def test_a_row_of_the_first_release_still_names_its_code(row, code):
    assert code_of(row) == code
