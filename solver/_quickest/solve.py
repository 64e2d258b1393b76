"""One quickest flow, from end to end: instance, method, proof, check."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import numpy as np

from mcfbench.solver._algorithms import Monitor, Stopped, call, watch
from mcfbench.solver._model import Integers, Network, Progress, Status, compact, dot, one_of, total
from mcfbench.solver._quickest import kernel
from mcfbench.solver._quickest.certificate import check
from mcfbench.solver._quickest.instance import Instance
from mcfbench.solver._quickest.methods import DEFAULT_METHOD, METHODS
from mcfbench.solver._quickest.parametric import Optimum, distances, move
from mcfbench.solver._quickest.problem import Amount, Problem, pose
from mcfbench.solver._quickest.result import QuickestFlow
from mcfbench.solver._quickest.schedule import Schedule


def quickest_flow(
    network: Network,
    amount: Amount | None = None,
    *,
    source: int | None = None,
    sink: int | None = None,
    method: str | None = None,
    time_limit: float | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> QuickestFlow:
    """Finds the least time in which an amount can travel from a source to a sink, and proves it.

    An arc's cost is its transit time, and its capacity is what may enter it in a unit of time.

    >>> network = Network(tail=[0, 0], head=[1, 1], capacity=[2, 3], cost=[1, 4], supply=[9, -9])
    >>> answer = quickest_flow(network)
    >>> print(answer.horizon, *(route.amount for route in answer.schedule))
    23/5 36/5 9/5

    Args:
        amount: How much must arrive. If left out, the network's only supply.
        source: A node, counted from 0. If left out, the only node with a supply.
        sink: Likewise; the only node with a demand.
        method: `newton`, which is the default, `push-relabel`, `cancel-and-tighten` or `ssp`.
        time_limit: Seconds after which to give up, with the status `time-limit`.
        progress: Called many times a second during a long solve.

    Raises:
        InputError: The network has a negative cost or a lower bound, or an argument is invalid
            or has no default.
        CertificateError: The answer failed its check, which would be a bug in mcfbench.
    """
    method = one_of("method", DEFAULT_METHOD if method is None else method, list(METHODS))
    monitor = watch(time_limit, progress)
    problem = pose(network, amount, source, sink)
    answer = QuickestFlow(
        status=Status.TIME_LIMIT,
        method=method,
        source=problem.source,
        sink=problem.sink,
        amount=problem.amount,
        counts=monitor.counts,
    )
    with suppress(Stopped):
        answer = _find(problem, answer, monitor)
    solve_seconds = monitor.elapsed()
    verified = answer.status != Status.TIME_LIMIT
    if verified:
        check(problem, answer)
    seconds = {"solve": solve_seconds, "verify": monitor.elapsed() - solve_seconds}
    return replace(answer, verified=verified, seconds=seconds)


def _find(problem: Problem, blank: QuickestFlow, monitor: Monitor) -> QuickestFlow:
    """Fills in an answer and its certificate, not yet checked."""
    instance = Instance.of(problem)
    arcs, status, path = instance.arcs, Status.OPTIMAL, None
    optimum, horizon = Optimum.empty(arcs), Fraction(0)
    if problem.amount:
        never = total(arcs.time) + 1
        reached = distances(arcs, problem.source, never, monitor) < never
        if not reached[problem.sink]:
            return replace(blank, status=Status.INFEASIBLE, cut=np.flatnonzero(reached))
        if unlimited := _needed_unlimited_path(problem, instance, monitor):
            status, (path, optimum) = Status.UNBOUNDED, unlimited
            horizon = Fraction(optimum.time(instance))
        else:
            optimum = METHODS[blank.method](instance, monitor)
            horizon = instance.horizon(optimum.flow)

    earlier = move(instance, optimum, math.floor(horizon), monitor)
    later = move(instance, earlier, math.ceil(horizon), monitor)
    flow, value = np.zeros(problem.network.m, optimum.flow.dtype), instance.value(optimum.flow)
    flow[instance.original] = optimum.flow
    flow, horizon = compact(flow), horizon * problem.time_unit
    flow.flags.writeable = False  # the schedule reads it later
    return replace(
        blank,
        status=status,
        horizon=horizon,
        flow_value=value * problem.rate_unit,
        flow=flow,
        schedule=Schedule(problem, flow, value, horizon) if status == Status.OPTIMAL else (),
        potentials=(earlier.potential, later.potential),
        path=path,
    )


def _needed_unlimited_path(
    problem: Problem, instance: Instance, monitor: Monitor
) -> tuple[Integers, Optimum] | None:
    """The quickest unlimited path and the optimum for its time, unless that optimum is enough."""
    unlimited = np.flatnonzero(problem.network.unlimited[instance.original])
    form = instance.arcs.only(unlimited).form()
    found = call(kernel.shortest_path, form, monitor, problem.source, problem.sink)
    if found is None:
        return None
    time = total(instance.arcs.time[unlimited[found]])
    optimum = move(instance, Optimum.empty(instance.arcs), time, monitor)
    delivered = time * instance.value(optimum.flow) - dot(optimum.flow, instance.arcs.time)
    return (instance.original[unlimited[found]], optimum) if delivered < instance.amount else None
