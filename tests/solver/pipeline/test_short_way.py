"""The short way of a tiny network gives just what the pipeline gives."""

import dataclasses
import pickle

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import CertificateError, Network, Solution, solve
from mcfbench.solver._pipeline import short_way
from mcfbench.solver._pipeline.short_way import solve_tiny
from support.methods import all_kinds

ROADS = Network([0, 0, 1], [1, 2, 2], [4, 1, 4], [1, 1, 2.5], [3, 0, -3], node_names="abc")


def in_general(network):
    return solve(network, time_limit=60)


def all_but_times(solution):
    fields = vars(solution) | {
        "seconds": list(solution.seconds),
        "decisions": [decision[:2] for decision in solution.decisions],
    }
    return [
        (name, (value.dtype, value.tolist()) if isinstance(value, np.ndarray) else repr(value))
        for name, value in fields.items()
    ]


def test_it_agrees_with_the_pipeline_and_the_oracle():
    taken = 0
    for network, answer in all_kinds():
        if solution := solve_tiny(network):
            assert (solution.status, solution.cost) == answer
            assert all_but_times(solution) == all_but_times(in_general(network))
            taken += 1
    assert taken > 180


@pytest.mark.parametrize("family", ["lemon-netgen-8", "goto-8", "grid-square"])
@pytest.mark.parametrize("unit", [1, 0.25, 1 / 3])
def test_hundreds_of_arcs_and_decimal_costs(family, unit):
    network = generate(family, n=100, seed=3)
    network = network.replace(cost=network.cost * unit)
    assert all_but_times(solve(network)) == all_but_times(in_general(network))
    assert solve_tiny(network) or network.cost.dtype == object


@pytest.mark.parametrize(
    "network",
    [
        Network([0], [1], [5], [2], [9, -9]),
        Network([0], [1], [5], [2], [3, -2]),
        Network([0, 1], [1, 0], [None, None], [1, -2], [0, 0]),
        Network([0], [1], [5], [0], [0, 0], terminals=(0, 1)),
        generate("lemon-netgen-8", n=2048, seed=1),
        "roads.min",
    ],
    ids=["infeasible", "unbalanced", "unbounded", "terminals", "large", "no network"],
)
def test_it_steps_aside(network):
    assert solve_tiny(network) is None


def test_it_has_a_budget(monkeypatch):
    network = generate("lemon-netgen-8", n=100, seed=3)
    monkeypatch.setattr("mcfbench.solver._strategy.thresholds.TINY_SCANS", 1)
    assert solve_tiny(network) is None and solve(network).verified


@pytest.mark.parametrize("spoilt", [0, 1])
def test_a_wrong_answer_does_not_get_out(monkeypatch, spoilt):
    def liar(*arguments, honest=short_way.simplex_at_once):
        answer = honest(*arguments)
        answer[spoilt][0] += 100
        return answer

    monkeypatch.setattr(short_way, "simplex_at_once", liar)
    with pytest.raises(CertificateError):
        solve(ROADS)


def test_its_solution_is_like_any_other():
    solution = solve_tiny(ROADS)
    copies = Solution(**vars(solution)), dataclasses.replace(solution)
    for copy in *copies, pickle.loads(pickle.dumps(solution)):
        assert all_but_times(copy) == all_but_times(solution)
    assert pickle.loads(pickle.dumps(solution)).paths() == in_general(ROADS).paths()
    assert solution.parts is not solve_tiny(ROADS).parts
