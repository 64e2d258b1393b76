"""Runs any method as if it were a registered algorithm, and judges it by the oracle."""

from functools import cache
from unittest.mock import patch

from mcfbench.solver import solve
from mcfbench.solver._engines import Engine
from mcfbench.solver._strategy import ALGORITHMS, Algorithm
from support.networks import random_network
from support.oracle import expected

_HUGE = (2**31 - 1, 2**31, 2**53, 2**62, 2**63 - 1)


def solve_by(method, network, **options):
    with patch.dict(ALGORITHMS, method=Algorithm("method", "", method)):
        return solve(network, "method", time_limit=20, **options)


def finished(kernel):
    """The method that runs an engine to the end."""
    return lambda form, settings, monitor: Engine(kernel, form, settings, monitor).finish()


@cache
def examples(count, **shape):
    """Random networks, each with its status and cost."""
    networks = [random_network(seed, **shape) for seed in range(count)]
    return [(network, expected(network)) for network in networks]


def all_kinds():
    """Small, larger and wide networks; optimal, infeasible and unbounded ones."""
    wide = examples(120, nodes=8, amounts=(7, *_HUGE), costs=(7, *_HUGE))
    return [*examples(400)[:200], *examples(40, nodes=150), *wide]


def assert_agrees(solver, cases):
    for index, (network, answer) in enumerate(cases):
        solution = solver(network)
        assert (solution.status, solution.cost) == answer, f"case {index}"
        assert solution.verified
