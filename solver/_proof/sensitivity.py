"""Refuses an answer that holds for a network as rounded, but may be far off for the one given."""

from mcfbench.solver._model import (
    InputError,
    Integers,
    Network,
    amount_text,
    dot,
    total,
    unasked_rounding,
)
from mcfbench.solver._proof.certificate import cut_balance

_TOLERANCE = 1e-9  # of the cost, as a share of the sum of its terms' sizes


def check_rounding(
    network: Network,
    given_arcs: int,
    flow: Integers | None,
    potential: Integers | None,
    cut: Integers | None,
    cycle: Integers | None,
) -> None:
    """For a checked certificate. Arcs after the first `given_arcs` were added by the solver."""
    rounding, spoiled = unasked_rounding(network)
    if rounding is None:
        return
    if cut is not None and (rounding.supply or rounding.capacity or rounding.lower):
        _check_shortfall(network, cut, rounding.supply)
    elif cycle is not None and rounding.cost and -2 * total(network.cost[cycle]) <= len(cycle):
        raise InputError(
            f"a cycle with no limit costs so nearly 0 that rounding decides whether the problem is "
            f"unbounded ({rounding}); give costs with fewer digits"
        )
    elif flow is not None and potential is not None and rounding.cost:
        doubt = rounding.cost * total(abs(flow[spoiled]))
        _check_cost(network, abs(flow[:given_arcs]), abs(network.cost[:given_arcs]), doubt)


def _check_shortfall(network: Network, cut: Integers, supply_change: float) -> None:
    """Bounds were rounded outward, so only the supplies can be to blame."""
    if not supply_change or total(network.supply):
        return
    must_send, can_leave = cut_balance(network, cut)
    shortfall = must_send - (can_leave or 0)
    if shortfall / 10**network.flow_digits <= supply_change + len(cut) / 10**network.flow_digits:
        raise InputError(
            f"the supplies miss being feasible by only {amount_text(network, shortfall)}, so "
            f"rounding may decide it ({network.rounding}); give amounts with fewer digits, "
            "or solve with max_flow=True"
        )


def _check_cost(network: Network, flow: Integers, cost: Integers, doubt: float) -> None:
    """Rounding must be slight beside the costs that the flow pays."""
    paid = dot(flow, cost) / 10**network.cost_digits
    if doubt > _TOLERANCE * paid:
        raise InputError(
            f"the costs differ too much in size: the answer rests on the smallest, and the largest "
            f"left no room for their digits ({network.rounding}); lower the largest costs, "
            "or leave out arcs that must never be used"
        )
