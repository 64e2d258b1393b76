"""A start from a coarser map."""

import numpy as np
import pytest

from mcfbench.solver import solve
from mcfbench.solver._presolve import CoarseMap
from mcfbench.solver._strategy import ALGORITHMS
from support.methods import assert_agrees, examples, solve_by
from support.oracle import expected
from support.shapes import changed, grid, shuffled

network_simplex = ALGORITHMS["network-simplex"].run


def from_coarse(form, settings, monitor):
    level = CoarseMap(form, monitor)
    start = form.starting_from(level.back(network_simplex(level.reduced, settings, monitor)))
    return network_simplex(start, settings, monitor)


def test_it_changes_no_answer_even_where_capacities_bind():
    networks = [changed(network, cost=abs(network.cost)) for network, _ in examples(400)[:200]]
    networks += [grid(seed, 6, one_way=seed / 40) for seed in range(40)]
    cases = [(network, expected(network)) for network in networks]
    assert {status for _, (status, _) in cases[200:]} == {"optimal", "infeasible"}
    assert_agrees(lambda network: solve_by(from_coarse, network), cases)


def test_the_start_is_feasible_and_the_coarse_map_half_the_size():
    def look(form, settings, monitor):
        level = CoarseMap(form, monitor)
        start = form.starting_from(level.back(network_simplex(level.reduced, settings, monitor)))
        sent = np.bincount(form.tail, start.flow) - np.bincount(form.head, start.flow)
        assert np.array_equal(sent, form.supply)
        assert level.reduced.n < 0.6 * form.n
        return network_simplex(start, settings, monitor)

    assert solve_by(look, shuffled(grid(0, 20))).status == "optimal"


@pytest.mark.parametrize("dearest", [9, 2**31 - 1])  # the second makes the coarse costs wide
@pytest.mark.parametrize("one_way", [0, 0.05, 0.5])
def test_auto_on_a_large_map(dearest, one_way):
    network = grid(1, 60, dearest=dearest, one_way=one_way)
    solution, plain = solve(network), solve(network, "cost-scaling")
    assert (solution.status, solution.cost) == (plain.status, plain.cost)
    assert (solution.status == "infeasible") == (one_way == 0.5)
    assert "coarsening" in solution.parts or one_way == 0.5
