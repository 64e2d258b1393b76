"""Refuses a verdict that holds for a network as rounded, but may not for the one given.

An optimum needs no such care, since every cost keeps its leading digits.
"""

from mcfbench.solver._core import (
    InputError,
    Integers,
    Problem,
    amount_text,
    total,
    unasked_rounding,
)
from mcfbench.solver._proof.goals import cut_balance
from mcfbench.solver._proof.reasons import unbounded_way


def check_rounding(
    problem: Problem,
    cut: Integers | None,
    cycle: Integers | None,
    cut_nodes: Integers | None = None,
) -> None:
    """For a checked certificate."""
    network, goal = problem
    rounding = unasked_rounding(network)
    if rounding is None:
        return
    # Bounds were rounded outward, so only the supplies can be to blame for a cut.
    if cut is not None and rounding.supply and (goal != "balance" or not total(network.supply)):
        must_send, can_leave = cut_balance(problem, cut, cut_nodes)
        shortfall = (must_send or 0) - (can_leave or 0)
        if (shortfall - len(cut)) / 10**network.flow_digits <= rounding.supply:
            raise InputError(
                f"the supplies miss being feasible by only {amount_text(network, shortfall)}, so "
                f"rounding may decide it ({rounding}); give amounts with fewer digits, "
                "or solve with max_flow=True"
            )
    if cycle is None or not rounding.cost:
        return
    terms = len(cycle) * (1 if network.node_cost is None else 2)
    if -2 * unbounded_way(network, cycle)[1] <= terms:
        raise InputError(
            "a cycle with no limit costs so nearly 0 that rounding decides whether the problem is "
            f"unbounded ({rounding}); give costs with fewer digits"
        )
