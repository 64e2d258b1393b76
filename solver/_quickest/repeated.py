"""One source: the best temporally repeated flow, for an amount or for a horizon, with its proof."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from mcfbench.solver._core import Integers, Status, compact, total
from mcfbench.solver._engines import Monitor, call
from mcfbench.solver._quickest import kernel
from mcfbench.solver._quickest.instance import Instance
from mcfbench.solver._quickest.methods import METHODS
from mcfbench.solver._quickest.parametric import Optimum, distances, move, optimum_until
from mcfbench.solver._quickest.problem import QuickestProblem
from mcfbench.solver._quickest.result import QuickestFlow
from mcfbench.solver._quickest.schedule import Schedule


def least_horizon(problem: QuickestProblem, blank: QuickestFlow, monitor: Monitor) -> QuickestFlow:
    """Fills in an answer and its certificate, not yet checked."""
    instance = Instance.of(problem)
    if not problem.amount:
        return _answer(problem, instance, Optimum.empty(instance.arcs), Fraction(0), blank, monitor)
    never = total(instance.arcs.time) + 1
    reached = distances(instance.arcs, problem.source, never, monitor) < never
    if not reached[problem.sink]:
        return replace(blank, status=Status.INFEASIBLE, cut=np.flatnonzero(reached))
    if (path := _unlimited_path(problem, instance, monitor)) is not None:
        time = total(problem.network.cost[path])
        optimum = move(instance, Optimum.empty(instance.arcs), time, monitor)
        if instance.delivered(optimum.flow, time) < instance.amount:
            short = _answer(problem, instance, optimum, Fraction(time), blank, monitor)
            return replace(short, status=Status.UNBOUNDED, schedule=(), path=path)
    optimum = METHODS[blank.method](instance, monitor)
    return _answer(problem, instance, optimum, instance.horizon(optimum.flow), blank, monitor)


def largest_amount(
    problem: QuickestProblem, horizon: Fraction, blank: QuickestFlow, monitor: Monitor
) -> QuickestFlow:
    """The same for the most that can arrive by a horizon. The problem's amount plays no part."""
    instance, time = Instance.of(problem), horizon / problem.time_unit
    path = _unlimited_path(problem, instance, monitor)
    if path is not None and total(problem.network.cost[path]) < time:
        return replace(blank, status=Status.UNBOUNDED, amount=None, path=path)
    optimum = optimum_until(instance, math.ceil(time), monitor)
    amount = instance.delivered(optimum.flow, time) * problem.rate_unit * problem.time_unit
    return _answer(problem, instance, optimum, time, replace(blank, amount=amount), monitor)


def _answer(
    problem: QuickestProblem,
    instance: Instance,
    optimum: Optimum,
    time: Fraction,
    blank: QuickestFlow,
    monitor: Monitor,
) -> QuickestFlow:
    """From a flow that delivers the most by `time`, which is in the network's units."""
    earlier = move(instance, optimum, math.floor(time), monitor)
    later = move(instance, earlier, math.ceil(time), monitor)
    flow, value = np.zeros(problem.network.m, optimum.flow.dtype), instance.value(optimum.flow)
    flow[instance.original] = optimum.flow
    flow, horizon = compact(flow), time * problem.time_unit
    flow.flags.writeable = False  # the schedule reads it later
    return replace(
        blank,
        status=Status.OPTIMAL,
        horizon=horizon,
        flow_value=value * problem.rate_unit,
        flow=flow,
        schedule=Schedule(problem, flow, value, horizon),
        potentials=(earlier.potential[problem.part_of], later.potential[problem.part_of]),
    )


def _unlimited_path(
    problem: QuickestProblem, instance: Instance, monitor: Monitor
) -> Integers | None:
    """The quickest path whose arcs are all uncapacitated."""
    unlimited = np.flatnonzero(problem.network.unlimited[instance.original])
    form = instance.arcs.only(unlimited).form()
    found = call(kernel.shortest_path, form, monitor, problem.source, problem.sink)
    return None if found is None else instance.original[unlimited[found]]
