"""`solve`: checks its arguments, and sends the problem through the pipeline."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable
from decimal import Decimal
from typing import BinaryIO

from mcfbench.solver._core import Network, Progress, Solution
from mcfbench.solver._engines import watch
from mcfbench.solver._formats import PathLike
from mcfbench.solver._pipeline.on_a_grid import solve_on_a_grid
from mcfbench.solver._pipeline.pipeline import run
from mcfbench.solver._pipeline.short_way import solve_tiny
from mcfbench.solver._pipeline.terminals import problem_from_arguments
from mcfbench.solver._proof import read_start
from mcfbench.solver._strategy import configure


def solve(
    network: Network,
    algorithm: str | None = None,
    *,
    alpha: float | None = None,
    heuristics: str | Iterable[str] | None = None,
    order: str | None = None,
    update_period: float | None = None,
    fixing_threshold: float | None = None,
    fix_in_period: float | None = None,
    pivot: str | None = None,
    first_tree: str | None = None,
    threads: int | None = None,
    presolve: bool | None = None,
    skip: str | Iterable[str] | None = None,
    source: Hashable = None,
    sink: Hashable = None,
    amount: float | Decimal | None = None,
    max_flow: bool = False,
    surplus: bool = False,
    step: float | Decimal | None = None,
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
        update_period: Multiplies the relabels between the price updates of `set-relabel`.
        fixing_threshold: Multiplies the reduced cost beyond which `arc-fixing` leaves an arc out.
        fix_in_period: Multiplies the work between its looks at the arcs that it has left out.
        pivot: The pivot rule of network simplex.
        first_tree: What network simplex starts from, if it has no `start`: a tree of cheapest
            `paths`, or of `artificial` arcs alone.
        threads: With 2, `auto` races two algorithms.
        presolve: Whether to simplify the network first. By default `auto` does, and a named
            algorithm does not, so that its counts are those of the whole network.
        skip: Rules and reductions that `auto` is not to use, by their names in `decisions`.
        source: With `sink`, takes the place of the supplies. Both are nodes as answers call them:
            by name, else by id if the network came from a file, else by their number from 0.
        amount: How much to send from the source to the sink. By default, as much as can be sent.
        max_flow: Ship as much of the supply as can be shipped, at least cost.
        surplus: Meet every demand, and let supply be left over.
        step: Find the cheapest flow in multiples of this; 1 for whole units. With quadratic costs
            the default is so fine that `gap` is under 10⁻⁹ of the arcs' absolute costs.
        start: An earlier solution, or a solution file, of a network with the same nodes and arcs.
            Costs, bounds and supplies may have changed: the less they have, the quicker the solve.
            A poor start costs only time, and one with no flow is passed over.
        time_limit: Seconds after which to give up, with the status `time-limit`.
        progress: Called many times a second during a long solve.

    Returns:
        A `Solution`. An infeasible or unbounded problem is a status, and not an exception.

    Raises:
        InputError: An option is invalid, or does not apply to the algorithm; or the network is
            infeasible or unbounded by so little that its rounding may be the cause.
        CertificateError: The answer failed its check, which would be a bug in mcfbench.

    >>> arcs = {"tail": [0, 0, 1], "head": [1, 2, 2], "capacity": [4, 1, 4], "cost": [1, 1, 2]}
    >>> roads = Network(**arcs, supply=[3, 0, -3], node_names=["mill", "hub", "shop"])
    >>> solve(roads).cost
    7
    >>> solve(roads.replace(supply=[0, 0, 0]), source="mill", sink="shop", amount=5).cost
    13
    """
    has_no_options = (
        algorithm is alpha is heuristics is order is pivot is first_tree is threads is None  # type: ignore[comparison-overlap]
        and update_period is fixing_threshold is fix_in_period is step is None
        and presolve is skip is source is sink is amount is start is time_limit is progress is None  # type: ignore[comparison-overlap]
    )
    if has_no_options and not (max_flow or surplus) and (solution := solve_tiny(network)):
        return solution
    problem = problem_from_arguments("solve", network, source, sink, amount, max_flow, surplus)
    chosen, settings = configure(
        algorithm,
        alpha=alpha,
        heuristics=heuristics,
        order=order,
        update_period=update_period,
        fixing_threshold=fixing_threshold,
        fix_in_period=fix_in_period,
        pivot=pivot,
        first_tree=first_tree,
        threads=threads,
        presolve=presolve,
        skip=skip,
    )
    if step is None and problem.network.quadratic is None:
        earlier = None if start is None else read_start(problem.network, start)
        return run(problem, chosen, settings, watch(time_limit, progress), earlier)
    return solve_on_a_grid(problem, step, chosen, settings, watch(time_limit, progress), start)
