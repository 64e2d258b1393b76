"""The certificate of each goal, checked on the problem as it was asked.

A goal gives each node a range for its net outflow. Flow conservation and complementary slackness on
the arcs are those of certificate.py, or of passages.py for a network that is not plain; this adds
what the ranges call for. docs/theory.md has why.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    Answer,
    CertificateError,
    Integers,
    Network,
    Problem,
    amount_text,
    compact,
    is_plain,
    magnitude,
    node_text,
    total,
    variant,
    with_room,
)
from mcfbench.solver._proof.certificate import (
    check_cycle,
    check_feasible,
    check_indices,
    check_length,
    check_optimal,
    check_supplies,
    cut_capacity,
    net_outflow,
)
from mcfbench.solver._proof.one_pass import proven_value
from mcfbench.solver._proof.passages import Passages

Mask = NDArray[np.bool_]


class Optimum(NamedTuple):
    """What is proven, in the network's integer units; but the gap is in the user's."""

    cost: int
    flow_value: int | None = None
    gap: float = 0


def check(problem: Problem, answer: Answer) -> Optimum | None:
    """Raises CertificateError at a bad certificate. Gives what it proves of an optimum."""
    flow = answer.flow
    if flow is not None and answer.potential is not None:
        return check_optimum(problem, flow, answer.potential, answer.toll)
    if flow is not None and answer.cycle is not None:
        check_unbounded(problem, flow, answer.cycle)
    elif answer.cut is not None:
        check_infeasible(problem, answer.cut, answer.cut_nodes)
    else:
        raise CertificateError("the answer has no proof")
    return None


def check_flow(problem: Problem, flow: Integers) -> Integers:
    """The flow keeps within its bounds and meets the goal's ranges. Gives each net outflow."""
    network = problem.network
    check_length(flow, network.m, "flows", "arcs")
    if not is_plain(network):
        Passages(network).amounts(flow)
        return _check_conservation(problem, flow)
    if problem.goal == "balance":
        check_feasible(network, flow)
        return network.supply
    sent = compact(net_outflow(network, flow))
    check_feasible(variant(network, supply=sent), flow)
    _check_ranges(problem, sent)
    return sent


def check_optimum(
    problem: Problem, flow: Integers, potential: Integers, toll: Integers | None = None
) -> Optimum:
    """The flow is cheapest of those that ship as much; for a maximum flow, none ships more."""
    network, goal = problem
    if not is_plain(network):
        return _check_passages(problem, flow, potential, toll)
    if goal == "balance":
        return Optimum(check_optimal(network, flow, potential))
    if network.terminals and (value := proven_value(network, flow, potential)) is not None:
        return Optimum(0, value)
    check_length(flow, network.m, "flows", "arcs")
    sent = compact(net_outflow(network, flow))
    cost = check_optimal(variant(network, supply=sent), flow, potential)
    _check_ranges(problem, sent)
    more, less = leeway(problem, sent)
    sources, sinks = sides(network)
    for side in sources, sinks:
        _check_no_exchange(network, potential, side & more, side & less)
    if goal == "surplus":
        return Optimum(cost)
    _check_minimum_cut(network, flow, potential, sources & more, sinks & less)
    return Optimum(cost, total(sent[sources]))


def check_infeasible(problem: Problem, cut: Integers, cut_nodes: Integers | None = None) -> None:
    """The nodes of the cut must send more than can leave, or the others take more than enters."""
    if problem.goal == "balance" and total(problem.network.supply):
        return
    for nodes in cut, cut if cut_nodes is None else cut_nodes:
        check_indices(nodes, problem.network.n, "the cut names a node")
    must_cross, can_cross = cut_balance(problem, cut, cut_nodes)
    if can_cross is None:
        raise CertificateError("an unlimited arc leaves the cut")
    if must_cross is None or must_cross <= can_cross:
        amounts = (amount_text(problem.network, each or 0) for each in (must_cross, can_cross))
        raise CertificateError("the cut must send {}, and {} can leave it".format(*amounts))


def check_unbounded(problem: Problem, flow: Integers, cycle: Integers) -> None:
    """The flow is feasible, and the arcs can take any amount more and gain by it."""
    check_flow(problem, flow)
    if is_plain(problem.network):
        check_cycle(problem.network, cycle)
    else:
        check_indices(cycle, problem.network.m, "the cycle names an arc")
        Passages(problem.network).along(cycle)


def cut_balance(
    problem: Problem, cut: Integers, cut_nodes: Integers | None = None
) -> tuple[int | None, int | None]:
    """Gives the least net amount that must leave a set of nodes, and the most that can.

    None stands for no limit.
    """
    network = problem.network
    if is_plain(network):
        inside = np.zeros(network.n, bool)
        inside[cut] = True
        can_cross = cut_capacity(network, inside)
    else:
        passages = Passages(network)
        inside = passages.inside(cut, cut_nodes)
        can_cross, inside = cut_capacity(passages.table, inside), inside[_own_ends(network)]
    if network.terminals:
        source, sink = network.terminals
        return None if inside[sink] and not inside[source] else 0, can_cross
    least, most = _ranges(problem)
    return max(total(least[inside]), -total(most[~inside])), can_cross


def sides(network: Network) -> tuple[Mask, Mask]:
    """Gives the sources and the sinks."""
    if network.terminals:
        nodes = np.arange(network.n)
        return nodes == network.terminals[0], nodes == network.terminals[1]
    return network.supply > 0, network.supply < 0


def leeway(problem: Problem, sent: Integers) -> tuple[Mask, Mask]:
    """Gives the nodes whose net outflow the goal would let rise, and those it would let fall."""
    if problem.network.terminals:
        source, sink = sides(problem.network)
        return source | (sent < 0), sink | (sent > 0)
    least, most = _ranges(problem)
    return sent < most, sent > least


def _check_passages(
    problem: Problem, flow: Integers, potential: Integers, toll: Integers | None
) -> Optimum:
    """`check_optimum` for a network that is not plain."""
    (network, goal), passages = problem, Passages(problem.network)
    check_length(flow, network.m, "flows", "arcs")
    amounts, prices = passages.amounts(flow), passages.prices(potential, toll)
    sent = _check_conservation(problem, flow)
    optimum = Optimum(passages.cost(amounts), gap=passages.check_prices(amounts, prices))
    more, less = leeway(problem, sent)
    sources, sinks = sides(network)
    for side in sources, sinks:
        _check_no_exchange(network, prices[_own_ends(network)], side & more, side & less)
    if goal != "max_flow":
        return optimum
    none = np.zeros(network.n, bool)
    spare, unmet = np.concatenate([sources & more, none]), np.concatenate([none, sinks & less])
    _check_minimum_cut(passages.table, amounts, prices, spare, unmet)
    return optimum._replace(flow_value=total(sent[sources]))


def _own_ends(network: Network) -> Integers:
    """A supply appears at a node's entrance, and a demand is met at its exit."""
    return np.arange(network.n) + network.n * sides(network)[1]


def _check_conservation(problem: Problem, flow: Integers) -> Integers:
    """Gives each net outflow, if the goal allows them all."""
    sent = compact(net_outflow(problem.network, flow))
    if problem.goal == "balance":
        check_supplies(problem.network, sent)
    else:
        _check_ranges(problem, sent)
    return sent


def _ranges(problem: Problem) -> tuple[Integers, Integers]:
    """Gives the least and the most net outflow of each node, where there are no terminals."""
    supply, goal = problem.network.supply, problem.goal
    least = supply if goal == "balance" else np.minimum(supply, 0)
    return least, np.maximum(supply, 0) if goal == "max_flow" else supply


def _check_ranges(problem: Problem, sent: Integers) -> None:
    network, supply = problem.network, problem.network.supply

    def fault(where: Mask, words: str) -> None:
        if where.any():
            node = int(where.argmax())
            numbers = int(sent[node]), int(supply[node]), int(sent[node]) - int(supply[node])
            texts = (amount_text(network, each) for each in numbers)
            raise CertificateError(words.format(node_text(network, node), *texts))

    if network.terminals:
        source, sink = sides(network)
        fault(source & (sent < 0), "the source, node {0}, takes flow in")
        fault(~(source | sink) & (sent != 0), "node {0} sends out a net {1}, but its supply is 0")
        return
    astray = (sent < np.minimum(supply, 0)) | (sent > np.maximum(supply, 0))
    fault(astray, "node {0} sends out a net {1}, which is not between 0 and its supply {2}")
    if problem.goal == "surplus":
        fault(sent > supply, "node {0} gets {3} less than its demand")


def _check_no_exchange(network: Network, potential: Integers, more: Mask, less: Mask) -> None:
    """A unit moved from one node to another costs at least the rise in potential between them."""
    if more.any() and less.any() and potential[more].max() > potential[less].min():
        one = np.flatnonzero(more)[potential[more].argmax()]
        other = np.flatnonzero(less)[potential[less].argmin()]
        raise CertificateError(
            f"node {node_text(network, one)} could send a unit in place of node "
            f"{node_text(network, other)}, and its potential is the higher"
        )


def _check_minimum_cut(
    network: Network, flow: Integers, potential: Integers, spare: Mask, unmet: Mask
) -> None:
    """A cut that the flow fills parts the spare supply from the unmet demand."""
    if not (spare.any() and unmet.any()):
        return
    inside = _side_below_a_gap(network, flow, potential, potential[spare].max())
    crossing = inside[network.tail].view(np.int8) - inside[network.head].view(np.int8)
    carried = total(flow[crossing > 0]) - total(flow[crossing < 0])
    if (inside & unmet).any() or carried != cut_capacity(network, inside):
        raise CertificateError("the potentials show no full cut, so more might be shipped")


def _side_below_a_gap(network: Network, flow: Integers, potential: Integers, least: int) -> Mask:
    """Gives the nodes up to the first potential from `least` on that no residual arc crosses."""
    levels, rank = np.unique(with_room(potential, magnitude(potential)), return_inverse=True)
    if len(levels) <= 2:
        return np.asarray(potential <= least)
    low, high = rank[network.tail], rank[network.head]
    rising = (low < high) & ((flow < network.capacity) | network.unlimited)
    falling = (high < low) & (flow > network.lower)
    climbs = np.flatnonzero(rising | falling)
    low, high = np.minimum(low[climbs], high[climbs]), np.maximum(low[climbs], high[climbs])
    crossed = np.cumsum(
        np.bincount(low, minlength=len(levels)) - np.bincount(high, minlength=len(levels))
    )
    return np.asarray(rank <= ((crossed == 0) & (levels >= least)).argmax())
