"""One quickest flow, from end to end: question, answer, check, reason."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

from mcfbench.solver._core import Network, Progress, Status, one_of
from mcfbench.solver._engines import Monitor, Stopped, watch
from mcfbench.solver._quickest.certificate import check_repeated
from mcfbench.solver._quickest.evacuation import Evacuation
from mcfbench.solver._quickest.methods import DEFAULT_METHOD, METHODS
from mcfbench.solver._quickest.question import Question, pose
from mcfbench.solver._quickest.reasons import explain
from mcfbench.solver._quickest.repeated import largest_amount, least_horizon
from mcfbench.solver._quickest.result import QuickestFlow
from mcfbench.solver._quickest.simulation import check_evacuation
from mcfbench.solver._quickest.step import checked_step
from mcfbench.solver._quickest.terminals import Nodes
from mcfbench.solver._quickest.units import Number


def quickest_flow(
    network: Network,
    amount: Number | None = None,
    *,
    source: Nodes = None,
    sink: Nodes = None,
    surplus: bool = False,
    horizon: Number | None = None,
    step: Number | None = None,
    method: str | None = None,
    time_limit: float | None = None,
    progress: Callable[[Progress], None] | None = None,
) -> QuickestFlow:
    """Finds the least time in which the supplies can reach the sinks, and proves it.

    An arc's cost is its transit time, and its capacity is what may enter it in a unit of time.

    Args:
        amount: How much one source sends; its supply if left out. Several each send their own.
        source: A node, or a list of them. If left out, the nodes with a supply. An integer is a
            position from 0, and anything else a name; `"7"` finds a node that is named 7.
        sink: Likewise, exits, which take any amount. If left out, each demand is met exactly.
        surplus: Takes each demand as the room in a shelter, which need not be filled.
        horizon: Asks for the most that can arrive by this time. One source then sends all it can,
            and several up to their supplies.
        step: Rounds each transit time up to a multiple of this, for a network that is too large to
            expand over time. The answer's `gap` then says how far from exact it may be.
        method: `newton`, which is the default, `push-relabel`, `cancel-and-tighten` or `ssp`.
        time_limit: Seconds after which to give up, with the status `time-limit`.
        progress: Called many times a second during a long solve.

    Returns:
        A `QuickestFlow`, with the `horizon`, the `amount` and a `schedule` of routes. A problem
        with no answer is a status, and not an exception.

    Raises:
        InputError: An argument is invalid or has no default; the time-expanded network would be
            too large; or the network has a negative cost, a lower bound, two-way arcs, limits or
            prices at nodes, or quadratic costs.
        CertificateError: The answer failed its check, which would be a bug in mcfbench.

    >>> names = ["hall", "office", "yard"]
    >>> rooms = Network([0, 1], [2, 2], [1, 10], [1, 1], [10, 2, 0], node_names=names)
    >>> print(quickest_flow(rooms, sink="yard").horizon)
    11
    >>> print(quickest_flow(rooms, sink="yard", horizon=5).amount)
    6
    >>> shelters = Network([0, 0], [1, 2], capacity=[2, 1], cost=[1, 3], supply=[10, -4, -20])
    >>> print(quickest_flow(shelters, surplus=True).horizon)
    9
    """
    method = one_of("method", DEFAULT_METHOD if method is None else method, list(METHODS))
    monitor, step = watch(time_limit, progress), checked_step(step)
    question = pose(network, amount, source, sink, horizon, surplus)
    sources, sinks = question.sources, question.sinks
    answer = QuickestFlow(
        status=Status.TIME_LIMIT,
        method=method,
        source=sources[0] if len(sources) == 1 else None,
        sink=sinks[0] if len(sinks) == 1 else None,
        sources=sources,
        sinks=sinks,
        amount=question.amount,
        horizon=question.horizon,
        step=None if question.is_repeated else step,
        counts=monitor.counts,
    )
    with suppress(Stopped):
        answer = _find(question, answer, monitor)
    solve_seconds = monitor.elapsed()
    if answer.status != Status.TIME_LIMIT:
        (check_repeated if question.is_repeated else check_evacuation)(question, answer)
        answer = replace(answer, verified=True, reason=explain(question, answer))
    seconds = {"solve": solve_seconds, "verify": monitor.elapsed() - solve_seconds}
    return replace(answer, seconds=seconds)


def _find(question: Question, blank: QuickestFlow, monitor: Monitor) -> QuickestFlow:
    if question.is_repeated:
        problem = question.leaving(question.sources, question.amount or Fraction(0))
        blank = replace(blank, bottleneck=question.sources)
        if question.horizon is None:
            answer = least_horizon(problem, blank, monitor)
        else:
            answer = largest_amount(problem, question.horizon, blank, monitor)
    else:
        answer = Evacuation(question, blank, monitor).answer()
    found = answer.horizon if question.horizon is None else answer.amount
    if found is None:
        return answer
    bound = found if answer.bound is None else answer.bound
    return replace(answer, bound=bound, gap=abs(found - bound))
