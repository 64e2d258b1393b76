"""One solve, from end to end: normal form, algorithm, certificate check, solution."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import numpy as np

from mcfbench.solver._algorithms import (
    Algorithm,
    Infeasible,
    Monitor,
    Normalisation,
    Settings,
    Stopped,
    amount_shipped,
    blocked_nodes,
    choose,
    feasible_flow,
    make_settings,
    restate,
    unlimited_negative_cycle,
    watch,
)
from mcfbench.solver._model import (
    InputError,
    Network,
    Progress,
    Solution,
    Status,
    flow_cost,
    total,
    unscale,
)
from mcfbench.solver._proof import check_infeasible, check_optimal, check_unbounded


def solve(
    network: Network,
    algorithm: str | None = None,
    *,
    alpha: float | None = None,
    heuristics: str | Iterable[str] | None = None,
    order: str | None = None,
    pivot: str | None = None,
    threads: int | None = None,
    max_flow: bool = False,
    time_limit: float | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> Solution:
    """Finds a cheapest flow, or proves that there is none, and checks the proof.

    The work is done without the GIL and without global state, so threads can solve side by side.

    Args:
        algorithm: A name that `mcfbench algorithms` lists as built in. If left out, it is the
            one that the other options belong to, or else `auto`.
        alpha: Cost scaling divides ε by this in each phase; 2 or more.
        heuristics: For cost scaling: a preset, or heuristics as a list or joined by commas.
        order: In which order cost scaling discharges nodes: `fifo`, `lifo` or `topological`.
        pivot: The pivot rule of network simplex.
        threads: With 2, `auto` races two algorithms.
        max_flow: Ship as much of the supply as can be shipped, at least cost.
        time_limit: Seconds after which to give up, with the status `time-limit`.
        progress: Called many times a second during a long solve.

    Raises:
        InputError: An option is invalid, or does not apply to the algorithm.
        CertificateError: The answer failed its check, which would be a bug in mcfbench.
    """
    if not isinstance(network, Network):
        raise InputError(f"solve takes a Network, not {type(network).__name__}")
    settings = make_settings(
        alpha=alpha, heuristics=heuristics, order=order, pivot=pivot, threads=threads
    )
    options = {"alpha": alpha, "heuristics": heuristics, "order": order, "pivot": pivot}
    options["threads"] = None if settings.threads == 1 else threads
    chosen = choose(algorithm, [name for name, value in options.items() if value is not None])
    return run(network, chosen, settings, watch(time_limit, progress), max_flow=max_flow)


def run(
    network: Network,
    algorithm: Algorithm,
    settings: Settings,
    monitor: Monitor,
    *,
    max_flow: bool = False,
) -> Solution:
    """`solve`, for any algorithm, registered or not."""
    problem = restate(network) if max_flow or network.terminals else network
    try:
        solution = _find(problem, algorithm, settings, monitor)
    except Stopped:
        solution = Solution(status=Status.TIME_LIMIT, algorithm=algorithm.name)
    solve_seconds = monitor.elapsed()

    verified = _check(problem, solution)
    if problem is not network:
        solution = _in_original_terms(network, solution)
    if solution.status == Status.OPTIMAL and solution.flow is not None:
        solution = replace(solution, cost=flow_cost(network, solution.flow))
    return replace(
        solution,
        verified=verified,
        counts=monitor.counts,
        seconds={"solve": solve_seconds, "verify": monitor.elapsed() - solve_seconds},
        parts=monitor.parts,
        phases=tuple(monitor.phases),
    )


def _find(network: Network, algorithm: Algorithm, settings: Settings, monitor: Monitor) -> Solution:
    """An answer and its certificate, not yet checked."""
    name = algorithm.name
    if total(network.supply) != 0:
        return Solution(status=Status.INFEASIBLE, algorithm=name, cut=np.arange(network.n))
    normal = Normalisation(network)
    cycle = unlimited_negative_cycle(network, monitor)
    try:
        if cycle is not None:
            flow = normal.restore(feasible_flow(normal.form, monitor))
            return Solution(status=Status.UNBOUNDED, algorithm=name, flow=flow, cycle=cycle)
        answer = algorithm.run(normal.form, settings, monitor)
    except Infeasible:
        cut = blocked_nodes(normal.form, monitor)
        return Solution(status=Status.INFEASIBLE, algorithm=name, cut=cut)
    return Solution(
        status=Status.OPTIMAL,
        algorithm=answer.algorithm or name,
        flow=normal.restore(answer.flow),
        potential=answer.potential,
    )


def _check(network: Network, solution: Solution) -> bool:
    """Whether there was a certificate to check. A bad one raises CertificateError."""
    if solution.flow is not None and solution.potential is not None:
        check_optimal(network, solution.flow, solution.potential)
    elif solution.flow is not None and solution.cycle is not None:
        check_unbounded(network, solution.flow, solution.cycle)
    elif solution.cut is not None:
        check_infeasible(network, solution.cut)
    else:
        return False
    return True


def _in_original_terms(network: Network, solution: Solution) -> Solution:
    """Drops the node and arcs that `restate` added."""
    flow, potential, cut, cycle = solution.flow, solution.potential, solution.cut, solution.cycle
    if flow is not None and potential is not None:
        value = unscale(amount_shipped(network, flow), network.flow_digits)
        solution = replace(solution, flow_value=value, potential=potential[: network.n])
    if cycle is not None and cycle.max() >= network.m:
        cycle = np.roll(cycle, -int(cycle.argmax()))[1:]
    return replace(
        solution,
        flow=None if flow is None else flow[: network.m],
        cut=None if cut is None else cut[cut < network.n],
        cycle=cycle,
    )
