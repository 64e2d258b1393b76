"""One solve, from end to end: normal form, algorithm, certificate check, solution."""

from collections.abc import Callable, Iterable
from typing import Any, BinaryIO

import numpy as np

from mcfbench.solver._algorithms import (
    Algorithm,
    Finding,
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
    refined,
    restate,
    restate_start,
    unlimited_negative_cycle,
    watch,
    without_free_cycles,
)
from mcfbench.solver._formats import PathLike
from mcfbench.solver._model import (
    CertificateError,
    Decimals,
    Goal,
    InputError,
    Integers,
    Network,
    Progress,
    Solution,
    Status,
    cost_limit,
    dot,
    magnitude,
    network_of,
    solution_of,
    total,
    unscale,
)
from mcfbench.solver._proof import (
    check_infeasible,
    check_optimal,
    check_rounding,
    check_unbounded,
    read_start,
)


def solve(
    network: Network,
    algorithm: str | None = None,
    *,
    alpha: float | None = None,
    heuristics: str | Iterable[str] | None = None,
    order: str | None = None,
    pivot: str | None = None,
    first_tree: str | None = None,
    threads: int | None = None,
    max_flow: bool = False,
    surplus: bool = False,
    start: Solution | PathLike | BinaryIO | None = None,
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
        first_tree: What network simplex starts from, if it has no `start`: a tree of cheapest
            `paths`, or of `artificial` arcs alone.
        threads: With 2, `auto` races two algorithms.
        max_flow: Ship as much of the supply as can be shipped, at least cost.
        surplus: Meet every demand, and let supply be left over.
        start: An earlier solution, or a solution file, of a network with the same nodes and arcs.
            Costs, bounds and supplies may have changed: the less they have, the quicker the solve.
            A poor start costs only time, and one with no flow is passed over.
        time_limit: Seconds after which to give up, with the status `time-limit`.
        progress: Called many times a second during a long solve.

    Raises:
        InputError: An option is invalid, or does not apply to the algorithm; or the network is
            infeasible or unbounded by so little that its rounding may be the cause.
        CertificateError: The answer failed its check, which would be a bug in mcfbench.
    """
    if not isinstance(network, Network):
        raise InputError(f"solve takes a Network, not {type(network).__name__}")
    is_plain = alpha is None and heuristics is None and order is None and pivot is None
    if is_plain and first_tree is None and threads is None:
        chosen, settings = choose(algorithm, []), _DEFAULT_SETTINGS
    else:
        options: dict[str, Any] = {"alpha": alpha, "heuristics": heuristics, "order": order}
        options |= {"pivot": pivot, "first_tree": first_tree}
        settings = make_settings(**options, threads=threads)
        options["threads"] = None if settings.threads == 1 else threads
        chosen = choose(algorithm, [name for name, value in options.items() if value is not None])
    if surplus and (max_flow or network.terminals):
        raise InputError(
            "surplus does not apply to a maximum flow, which may leave any demand unmet"
        )
    earlier = None if start is None else _start_for(network, start)
    monitor = watch(time_limit, progress)
    return run(
        network, chosen, settings, monitor, max_flow=max_flow, surplus=surplus, start=earlier
    )


def _start_for(
    network: Network, start: Solution | PathLike | BinaryIO
) -> tuple[Integers, Integers] | None:
    """An earlier solution may count in other units than this network does."""
    found = read_start(network, start)
    before = network_of(start) if isinstance(start, Solution) else None
    if found is None or before is None:
        return found
    return (
        Decimals.scaled(found[0], before.flow_digits).at(network.flow_digits)[0],
        Decimals.scaled(found[1], before.cost_digits).at(network.cost_digits)[0],
    )


_DEFAULT_SETTINGS = make_settings()


def run(
    network: Network,
    algorithm: Algorithm,
    settings: Settings,
    monitor: Monitor,
    *,
    max_flow: bool = False,
    surplus: bool = False,
    start: tuple[Integers, Integers] | None = None,
) -> Solution:
    """`solve`, for any algorithm, registered or not. A start is a flow and potentials."""
    problem = network
    goal: Goal = "max_flow" if max_flow else "surplus" if surplus else "balance"
    is_largest = max_flow or network.terminals is not None
    if is_largest or surplus:
        problem = restate(network, surplus=surplus)
        start = start and restate_start(network, *start, surplus=surplus)
    try:
        found = _find(problem, algorithm, settings, monitor, start, is_largest)
    except Stopped:
        found, monitor.algorithm = Finding(Status.TIME_LIMIT), None
    solve_seconds = monitor.elapsed()

    cost, shipped = _check(problem, found), None
    if cost is None:
        check_rounding(problem, found.cut, found.cycle)
    if problem is not network:
        if is_largest and cost is not None and found.flow is not None:
            shipped = unscale(amount_shipped(network, found.flow), network.flow_digits)
            cost = dot(found.flow[: network.m], network.cost)
        found = _in_original_terms(network, found)
    fields = {
        "status": found.status,
        "algorithm": monitor.algorithm or algorithm.name,
        "cost": None if cost is None else unscale(cost, network.cost_digits + network.flow_digits),
        "flow_value": shipped,
        "flow": found.flow,
        "potential": found.potential,
        "cut": found.cut,
        "cycle": found.cycle,
        "verified": found.status is not Status.TIME_LIMIT,
        "counts": monitor.counts,
        "seconds": {"solve": solve_seconds, "verify": monitor.elapsed() - solve_seconds},
        "parts": monitor.parts,
        "phases": tuple(monitor.phases),
    }
    return solution_of(network, goal, fields)


def _find(
    network: Network,
    algorithm: Algorithm,
    settings: Settings,
    monitor: Monitor,
    start: tuple[Integers, Integers] | None,
    is_max_flow: bool,
) -> Finding:
    if network.cost.dtype.hasobject and magnitude(network.cost) > cost_limit(network.n):
        nothing = np.zeros(network.n, np.int64)

        def find(leading: Network, flow: Integers | None) -> Finding:
            earlier = None if flow is None else (flow, nothing)
            return _find(leading, algorithm, settings, monitor, earlier, is_max_flow)

        return refined(network, find, nothing, start[0] if start else None)

    normal, cycle = Normalisation(network), None
    if not normal.is_plain:
        if total(network.supply) != 0:
            return Finding(Status.INFEASIBLE, cut=np.arange(network.n))
        cycle = unlimited_negative_cycle(network, monitor)
    form = normal.form
    try:
        if cycle is not None:
            flow = normal.restore(feasible_flow(form, monitor))
            return Finding(Status.UNBOUNDED, flow, cycle=cycle)
        if start:
            form = form.starting_from(normal.reduce(start[0]), start[1])
        flow, potential, acyclic = algorithm.run(form, settings, monitor)
    except Infeasible:
        return Finding(Status.INFEASIBLE, cut=blocked_nodes(normal.form, monitor))
    if is_max_flow and not acyclic:
        flow = without_free_cycles(form, flow, monitor)
    return Finding(Status.OPTIMAL, normal.restore(flow), potential)


def _check(network: Network, found: Finding) -> int | None:
    """Raises CertificateError at a bad certificate. Gives the cost of an optimum."""
    if found.flow is not None and found.potential is not None:
        return check_optimal(network, found.flow, found.potential)
    if found.flow is not None and found.cycle is not None:
        check_unbounded(network, found.flow, found.cycle)
    elif found.cut is not None:
        check_infeasible(network, found.cut)
    elif found.status is not Status.TIME_LIMIT:
        raise CertificateError("the answer has no proof")
    return None


def _in_original_terms(network: Network, found: Finding) -> Finding:
    """Drops the node and arcs that `restate` added."""
    flow, potential, cut, cycle = found.flow, found.potential, found.cut, found.cycle
    if cycle is not None and cycle.max() >= network.m:
        cycle = np.roll(cycle, -int(cycle.argmax()))[1:]
    return Finding(
        found.status,
        None if flow is None else flow[: network.m],
        None if potential is None else potential[: network.n],
        None if cut is None else cut[cut < network.n],
        cycle,
    )
