"""Runs a peer as an algorithm on the standard form, and finds the proof that its answer lacks."""

import warnings
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mcfbench.experiments._peers.peer import Claim, Peer, Unsupported
from mcfbench.experiments._peers.program import Program
from mcfbench.solver import CertificateError, Network, Solution, Status
from mcfbench.solver._core import (
    INT64_MAX,
    Answer,
    Integers,
    Problem,
    dot,
    magnitude,
    plain,
    unscale,
)
from mcfbench.solver._engines import (
    Form,
    Infeasible,
    Monitor,
    Settings,
    Stopped,
    feasible_flow,
    make_settings,
    potentials_or_cycle,
)
from mcfbench.solver._pipeline import run
from mcfbench.solver._proof import check_feasible
from mcfbench.solver._strategy import Algorithm, auto

NEVER_CALLED = "was not called, since mcfbench had the answer on making the standard form"


def solve_by_peer(
    problem: Problem,
    peer: Peer,
    monitor: Monitor,
    on_claim: Callable[[Claim], None],
    *,
    in_process: bool,
) -> Solution:
    """The solve time is the peer's own. All that we do before and after counts as `verify`."""
    if problem.network.quadratic is not None:
        raise Unsupported(f"{peer.name} cannot take quadratic costs")
    claims: list[tuple[Claim, int | None]] = []  # with the standard form's optimum, to check a cost
    time_limit = monitor.time_limit

    def method(form: Form, settings: Settings, monitor: Monitor) -> Answer:
        if form.m == 0 and not isinstance(peer, Program):
            return Answer(feasible_flow(form, monitor), np.zeros(form.n, np.int64))
        given = _as_network(form, peer)
        claim = peer.claim(given, monitor, in_process=in_process)
        claims.append((claim, None))
        monitor.note(peer.name, "ran as asked")
        on_claim(claim)
        if in_process:
            if time_limit is not None and claim.clock.wall > time_limit:
                raise Stopped
            monitor.time_limit = None
        answer = _prove(peer.name, claim, given, form, monitor)
        if claim.cost is not None:
            claims[0] = claim, dot(answer.optimum[0], given.cost)
        return answer

    algorithm = Algorithm(peer.name, "a peer", method)
    solution = run(problem, algorithm, make_settings(), monitor)
    solution = replace(solution, algorithm=peer.name, counts={}, parts={}, phases=())
    if solution.status == Status.TIME_LIMIT:
        return solution
    if not claims:
        if isinstance(peer, Program):
            warnings.warn(f"{peer.name} {NEVER_CALLED}", stacklevel=1)
        return solution
    [(claim, optimum)] = claims
    if optimum is not None and not claim.agrees_with(optimum):
        raise CertificateError(
            f"{peer.name} {_wrong_cost(claim, optimum, problem.network, solution)}"
        )
    whole = claim.usage.clock if claim.usage else claim.clock
    seconds = {
        "solve": claim.clock.wall,
        "verify": monitor.elapsed() - whole.wall,
        "cpu": whole.cpu,
    }
    seconds |= {"process": whole.wall} if claim.usage else {}
    counts = {name: count for name, count in claim.counts.items() if isinstance(count, int)}
    return replace(solution, seconds=seconds, counts=counts)


def _wrong_cost(claim: Claim, optimum: int, network: Network, solution: Solution) -> str:
    """In the user's terms. `optimum` is that of the standard form, which the peer solved."""
    assert claim.cost is not None and solution.cost is not None
    right = plain(solution.cost)
    if solution.flow_value is not None:
        flow = plain(solution.flow_value)
        return f"gives a wrong cost: the optimum is a flow of {flow} at the cost {right}"
    if solution.cost == optimum:
        return f"gives the cost {claim.cost}, but the optimum is {right}"
    error = abs(claim.cost - optimum) * unscale(1, network.cost_digits + network.flow_digits)
    side = "high" if claim.cost > optimum else "low"
    return f"gives a cost that is too {side} by {error:g}: the optimum is {right}"


def _as_network(form: Form, peer: Peer) -> Network:
    columns = [form.width.unpack(column) for column in (form.capacity, form.cost, form.supply)]
    if max(map(magnitude, columns)) > INT64_MAX:
        raise Unsupported(f"{peer.name} cannot take this network, which needs more than 64 bits")
    return Network(form.tail, form.head, *columns)


def _prove(name: str, claim: Claim, given: Network, form: Form, monitor: Monitor) -> Answer:
    """Raises Infeasible if the peer rightly says so. For a bare cost, gives our own optimum."""
    if claim.flow is not None:
        return Answer(claim.flow, _potentials(name, given, claim.flow, monitor))
    if claim.cost is None:
        feasible_flow(form, monitor)
        raise claim.silence or CertificateError(
            f"{name} says that there is no feasible flow, but there is one"
        )
    try:
        return auto(form, make_settings(), monitor)
    except Infeasible:
        raise CertificateError(f"{name} gives a cost, but there is no feasible flow") from None


def _potentials(name: str, network: Network, flow: Integers, monitor: Monitor) -> Integers:
    """Distances in the residual network, which exist if and only if the flow is optimal."""
    try:
        check_feasible(network, flow)
    except CertificateError as error:
        raise CertificateError(f"the flow of {name} is not feasible: {error}") from None
    can_rise, can_fall = flow < network.capacity, flow > 0
    potential, _ = potentials_or_cycle(
        network.n,
        np.concatenate([network.tail[can_rise], network.head[can_fall]]),
        np.concatenate([network.head[can_rise], network.tail[can_fall]]),
        np.concatenate([network.cost[can_rise], -network.cost[can_fall]]),
        monitor,
    )
    if potential is None:
        raise CertificateError(f"the flow of {name} is not optimal: it leaves a negative cycle")
    return potential
