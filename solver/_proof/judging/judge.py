"""Decides whether a flow is feasible and optimal. It checks whatever the search tells it."""

import warnings
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    CertificateError,
    Integers,
    Problem,
    cost_text,
    flow_cost,
    total,
    unscale,
)
from mcfbench.solver._proof.goals import check_flow, check_optimum, leeway, sides
from mcfbench.solver._proof.judging.verdict import Verdict
from mcfbench.solver._proof.reasons import walk_text


class Walk(NamedTuple):
    """Arcs in order. Flow is added to those that are `forward`, and taken off the others."""

    arcs: Integers
    forward: NDArray[np.bool_]


Search = Callable[[Problem, Integers], Integers | Walk]
"""For a feasible flow, finds potentials that prove it optimal, or a walk that improves it."""


def judge(problem: Problem, flow: Integers, potential: Integers | None, search: Search) -> Verdict:
    """Potentials only save a search: if they prove nothing, the flow may be optimal even so."""
    network, value, flaw = problem.network, None, None
    try:
        sent = check_flow(problem, flow)
    except CertificateError as error:
        return Verdict(status="infeasible", reason=str(error))
    if problem.goal == "max_flow":
        value = unscale(total(sent[sides(network)[0]]), network.flow_digits)

    cost = flow_cost(network, flow)
    optimal = Verdict(
        status="optimal", reason="its potentials prove it", cost=cost, flow_value=value
    )
    if potential is not None:
        try:
            check_optimum(problem, flow, potential)
        except CertificateError as error:
            flaw = error
        else:
            return optimal

    found = search(problem, flow)
    if isinstance(found, Walk):
        return replace(optimal, status="suboptimal", reason=_gain(problem, flow, sent, found))
    check_optimum(problem, flow, found)
    if flaw:
        message = f"the flow is optimal, but the potentials given do not prove it: {flaw}"
        warnings.warn(message, stacklevel=5)
    return replace(optimal, reason="no cycle can improve it, as potentials found for it prove")


def _gain(problem: Problem, flow: Integers, sent: Integers, walk: Walk) -> str:
    """Says what a walk gains. Raises CertificateError unless it has room and does gain."""
    network, (arcs, forward) = problem.network, walk
    starts = np.where(forward, network.tail[arcs], network.head[arcs])
    ends = np.where(forward, network.head[arcs], network.tail[arcs])
    can_rise = (flow[arcs] < network.capacity[arcs]) | network.unlimited[arcs]
    has_room = np.where(forward, can_rise, flow[arcs] > network.lower[arcs]).all()
    saving = total(network.cost[arcs[~forward]]) - total(network.cost[arcs[forward]])

    words = walk_text(network, arcs, forward)
    words += "" if forward.all() else " (← takes flow back from an arc)"
    first, last, (more, less) = starts[0], ends[-1], leeway(problem, sent)
    sources, sinks = sides(network)
    if has_room and (starts[1:] == ends[:-1]).all():
        if first == last and saving > 0:
            return f"each unit sent around {words} saves {cost_text(network, saving)}"
        if more[first] and less[last] and sources[first] and sinks[last]:
            return f"more can be shipped along {words}"
        if more[first] and less[last] and sources[first] == sources[last] and saving > 0:
            saved = cost_text(network, saving)
            return f"each unit moved along {words} saves {saved}, and as much is shipped"
    raise CertificateError(f"the search gave {words}, which does not improve the flow")
