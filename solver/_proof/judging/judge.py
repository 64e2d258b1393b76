"""Decides whether a flow is feasible and optimal. It checks whatever the search tells it."""

import warnings
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    Answer,
    CertificateError,
    Integers,
    Problem,
    amount_text,
    backward_terms,
    cost_text,
    flow_cost,
    magnitude,
    plain,
    step_of,
    total,
    unscale,
    with_room,
)
from mcfbench.solver._proof.goals import check_flow, check_optimum, sides
from mcfbench.solver._proof.judging.verdict import Verdict
from mcfbench.solver._proof.reasons import walk_text


class Walk(NamedTuple):
    """Arcs in order. Flow is added to those that are `forward`, and taken off the others."""

    arcs: Integers
    forward: NDArray[np.bool_]


Search = Callable[[Problem, Integers], Answer | Walk]
"""For a feasible flow, finds potentials that prove it optimal, or a walk that improves it."""


def judge(problem: Problem, claim: Answer, search: Search) -> Verdict:
    """Potentials only save a search: if they prove nothing, the flow may be optimal even so."""
    network, flow, value, flaw = problem.network, claim.flow, None, None
    assert flow is not None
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
    if claim.potential is not None:
        try:
            check_optimum(problem, flow, claim.potential, claim.toll)
        except CertificateError as error:
            flaw = error
        else:
            return optimal

    found = search(problem, flow)
    if isinstance(found, Walk):
        return replace(optimal, status="suboptimal", reason=_gain(problem, flow, sent, found))
    assert found.potential is not None
    check_optimum(problem, flow, found.potential, found.toll)
    if flaw:
        message = f"the flow is optimal, but the potentials given do not prove it: {flaw}"
        warnings.warn(message, stacklevel=5)
    return replace(optimal, reason="no cycle can improve it, as potentials found for it prove")


def _gain(problem: Problem, flow: Integers, sent: Integers, walk: Walk) -> str:
    """Says what a walk gains. Raises CertificateError unless a step along it is a better flow."""
    network, (arcs, forward), step = problem.network, walk, step_of(problem.network) or 1
    is_two_way = backward_terms(network).capacity[arcs] > 0
    is_backward = is_two_way & np.where(forward, flow[arcs] < 0, flow[arcs] <= 0)
    against = forward == is_backward
    words = walk_text(network, arcs, forward, against)
    words += " (← takes flow back from an arc)" if against.any() else ""

    moved = with_room(flow, magnitude(flow) + 2 * step).copy()
    np.add.at(moved, arcs, np.where(forward, 1, -1).astype(moved.dtype) * step)
    try:
        now_sent = check_flow(problem, moved)
    except CertificateError as error:
        raise CertificateError(f"the search gave {words}, but then {error}") from None
    sources = sides(network)[0]
    if total(now_sent[sources]) > total(sent[sources]):
        return f"more can be shipped along {words}"
    saving = Fraction(flow_cost(network, flow)) - Fraction(flow_cost(network, moved))
    if saving <= 0 or total(now_sent[sources]) < total(sent[sources]):
        raise CertificateError(f"the search gave {words}, which does not improve the flow")
    digits = network.cost_digits + network.flow_digits
    if network.quadratic is None:
        what, saved = "each unit", cost_text(network, int(saving * 10**digits))
    else:
        what = f"a step of {amount_text(network, step)}"
        saved = plain(unscale(int(saving * 10**digits), digits))
    if (now_sent == sent).all():
        return f"{what} sent around {words} saves {saved}"
    return f"{what} moved along {words} saves {saved}, and as much is shipped"
