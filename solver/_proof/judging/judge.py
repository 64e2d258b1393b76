"""Decides whether a flow is feasible and optimal. The certificate checker has the last word."""

import warnings
from dataclasses import replace

import numpy as np

from mcfbench.solver._algorithms import Monitor, amount_shipped, restate
from mcfbench.solver._model import (
    CertificateError,
    Goal,
    Integers,
    Network,
    amount_text,
    compact,
    flow_cost,
    magnitude,
    node_text,
    unscale,
    variant,
    with_room,
)
from mcfbench.solver._proof.certificate import check_feasible, check_optimal, net_outflow
from mcfbench.solver._proof.judging.residual import Residual
from mcfbench.solver._proof.judging.verdict import Verdict


def judge(
    network: Network, flow: Integers, potential: Integers | None, goal: Goal, monitor: Monitor
) -> Verdict:
    """Potentials only save a search: if they prove nothing, the flow may be optimal even so."""
    problem, whole_flow, value = network, flow, None
    try:
        if goal == "max_flow" or network.terminals:
            problem, whole_flow = restate(network), _restated_flow(network, flow)
            value = unscale(amount_shipped(network, whole_flow), network.flow_digits)
        elif goal == "surplus":
            problem, whole_flow = restate(network, surplus=True), _with_surplus(network, flow)
        check_feasible(problem, whole_flow)
    except CertificateError as error:
        return Verdict(status="infeasible", reason=str(error))

    cost = flow_cost(network, flow)
    optimal = Verdict(
        status="optimal", reason="its potentials prove it", cost=cost, flow_value=value
    )
    flaw = None if potential is None else _flaw(problem, whole_flow, potential)
    if potential is not None and flaw is None:
        return optimal

    residual = Residual(problem, whole_flow)
    found, cycle = residual.search(monitor)
    if cycle is not None:
        return replace(optimal, status="suboptimal", reason=residual.improvement(network, cycle))
    assert found is not None
    check_optimal(problem, whole_flow, found)
    if flaw:
        message = f"the flow is optimal, but the potentials given do not prove it: {flaw}"
        warnings.warn(message, stacklevel=4)
    return replace(optimal, reason="no cycle can improve it, as potentials found for it prove")


def _flaw(problem: Network, flow: Integers, potential: Integers) -> str | None:
    if len(potential) < problem.n:
        potential = compact(Residual(problem, flow).with_last_node(potential))
    try:
        check_optimal(problem, flow, potential)
    except CertificateError as error:
        return str(error)
    return None


def _restated_flow(network: Network, flow: Integers) -> Integers:
    """The flow, and after it the flows that this implies on the arcs that `restate` adds."""
    sent = net_outflow(network, flow)
    check_feasible(variant(network, supply=sent), flow)  # the bounds alone
    if network.terminals:
        source = network.terminals[0]
        if sent[source] < 0:
            raise CertificateError(f"the source, node {node_text(network, source)}, takes flow in")
        return np.concatenate([flow, sent[[source]]])

    supply = with_room(network.supply, magnitude(network.supply))
    astray = (sent < np.minimum(supply, 0)) | (sent > np.maximum(supply, 0))
    if astray.any():
        node = int(astray.argmax())
        raise CertificateError(
            f"node {node_text(network, node)} sends out a net {amount_text(network, sent[node])}, "
            f"which is not between 0 and its supply {amount_text(network, supply[node])}"
        )
    unshipped = supply - sent
    return np.concatenate([flow, unshipped[supply > 0], -unshipped[supply < 0]])


def _with_surplus(network: Network, flow: Integers) -> Integers:
    """Likewise, where only supplies may be left over."""
    whole, sources = _restated_flow(network, flow), int((network.supply > 0).sum())
    whole, unmet = np.split(whole, [network.m + sources])
    if unmet.any():
        node = np.flatnonzero(network.supply < 0)[unmet.argmax()]
        raise CertificateError(
            f"node {node_text(network, node)} gets {amount_text(network, unmet.max())} "
            "less than its demand"
        )
    return whole
