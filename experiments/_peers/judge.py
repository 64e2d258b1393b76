"""Runs a peer as an algorithm on the normal form, and finds the proof that its answer lacks."""

from dataclasses import replace

import numpy as np

from mcfbench.experiments._peers.peer import Claim, Peer, PeerFailed, Stopwatch, Unsupported
from mcfbench.solver import CertificateError, Network, Solution, Status
from mcfbench.solver._algorithms import (
    ALGORITHMS,
    Algorithm,
    Answer,
    Infeasible,
    Monitor,
    NormalForm,
    Settings,
    Stopped,
    feasible_flow,
    make_settings,
    potentials_or_cycle,
)
from mcfbench.solver._model import INT64_MAX, Integers, dot, magnitude
from mcfbench.solver._proof import check_feasible
from mcfbench.solver._solve import run


def solve_by_peer(
    network: Network, peer: Peer, monitor: Monitor, *, max_flow: bool, in_process: bool
) -> Solution:
    """The solve time is the peer's own. All that we do before and after counts as `verify`."""
    clocks: list[Stopwatch] = []

    def method(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
        if form.m == 0:
            return Answer(feasible_flow(form, monitor), np.zeros(form.n, np.int64))
        plain = _as_network(form, peer)
        try:
            claim = peer.claim(plain, monitor, in_process=in_process)
        except PeerFailed:
            feasible_flow(form, monitor)  # giving up is how some programs say "infeasible"
            raise
        clocks.append(claim.clock)
        if in_process:
            if monitor.time_limit is not None and claim.clock.wall > monitor.time_limit:
                raise Stopped
            monitor.time_limit = None
        return _prove(peer.name, claim, plain, form, monitor)

    algorithm = Algorithm(peer.name, "a peer", method)
    solution = run(network, algorithm, make_settings(), monitor, max_flow=max_flow)
    seconds = solution.seconds
    if clocks and solution.status != Status.TIME_LIMIT:
        wall, cpu = clocks[0].wall, clocks[0].cpu
        seconds = {"solve": wall, "verify": monitor.elapsed() - wall, "cpu": cpu}
    return replace(solution, algorithm=peer.name, seconds=seconds, counts={}, parts={}, phases=())


def _as_network(form: NormalForm, peer: Peer) -> Network:
    columns = [form.width.unpack(column) for column in (form.capacity, form.cost, form.supply)]
    if max(map(magnitude, columns)) > INT64_MAX:
        raise Unsupported(f"{peer.name} cannot take this network, which needs more than 64 bits")
    return Network(form.tail, form.head, *columns)


def _prove(name: str, claim: Claim, plain: Network, form: NormalForm, monitor: Monitor) -> Answer:
    """Raises Infeasible if the peer rightly says so, and CertificateError if it is wrong."""
    if claim.flow is not None:
        return Answer(claim.flow, _potentials(name, plain, claim.flow, monitor))
    if claim.cost is None:
        feasible_flow(form, monitor)
        raise CertificateError(f"{name} says that there is no feasible flow, but there is one")
    try:
        ours = ALGORITHMS["auto"].run(form, make_settings(), monitor)
    except Infeasible:
        raise CertificateError(f"{name} gives a cost, but there is no feasible flow") from None
    optimum = dot(ours.flow, plain.cost)
    if claim.cost != optimum:
        raise CertificateError(
            f"{name} gives the cost {claim.cost} for a file whose optimum is {optimum}"
        )
    return ours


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
