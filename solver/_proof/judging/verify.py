"""Takes a flow in whatever form it comes, and has it judged."""

import os
from collections.abc import Callable
from dataclasses import replace
from decimal import Decimal
from typing import BinaryIO, cast

import numpy as np
from numpy.typing import ArrayLike

from mcfbench.solver._algorithms import Monitor
from mcfbench.solver._formats import PathLike, SolutionFile, read_solution, shifted
from mcfbench.solver._model import (
    CertificateError,
    Goal,
    InputError,
    Integers,
    Network,
    Progress,
    Solution,
    compact,
    flow_cost,
    goal_of,
    integers,
    plain,
    variant,
)
from mcfbench.solver._proof.judging.judge import judge
from mcfbench.solver._proof.judging.matching import (
    Pools,
    is_in_order,
    potentials_of,
)
from mcfbench.solver._proof.judging.verdict import Verdict


def verify(
    network: Network,
    solution: Solution | PathLike | BinaryIO | ArrayLike,
    *,
    max_flow: bool = False,
    surplus: bool = False,
    progress: Callable[[Progress], None] | None = None,
) -> Verdict:
    """Tells an optimal flow from a feasible but dearer one, and from an infeasible one.

    Args:
        solution: A `Solution`; the flow on each arc, in the network's integer units; or a solution
            file, as a path or a binary file. The file may be another solver's, without zero flows
            or potentials, and in any order; or a CSV with the columns tail, head and flow.
        max_flow: The flow need not meet the supplies, but must ship as much as can be shipped, at
            least cost. Solutions and files from `solve(max_flow=True)` say so themselves.
        surplus: The flow may leave supply over. Those from `solve(surplus=True)` say so too.
        progress: Called many times a second during a long search.

    Raises:
        InputError: The solution cannot be read, or holds no flow.
    """
    if not isinstance(network, Network):
        raise InputError(f"verify takes a Network, not {type(network).__name__}")
    if surplus and (max_flow or network.terminals):
        raise InputError("surplus does not apply to a maximum flow")
    goal: Goal = "max_flow" if max_flow else "surplus" if surplus else "balance"
    monitor = Monitor(progress=progress)
    if isinstance(solution, Solution):
        return _verify_solution(network, solution, goal, monitor)
    if isinstance(solution, str | os.PathLike) or hasattr(solution, "read"):
        file = read_solution(cast("PathLike | BinaryIO", solution), network)
        return _verify_file(network, file, goal, monitor)
    return judge(network, integers("flow", solution, network.m), None, goal, monitor)


def _verify_solution(network: Network, solution: Solution, goal: Goal, monitor: Monitor) -> Verdict:
    flow, potential = solution.flow, solution.potential
    if flow is None:
        raise InputError(f"the solution holds no flow; its status is {solution.status}")
    if len(flow) != network.m or (potential is not None and len(potential) != network.n):
        raise InputError("the solution belongs to another network")
    if goal == "balance":
        goal = goal_of(solution) if solution.flow_value is None else "max_flow"
    verdict = judge(network, flow, potential, goal, monitor)
    stated = solution.flow_value if network.terminals else solution.cost
    return _against_stated(network, verdict, "the solution", stated)


def _verify_file(network: Network, file: SolutionFile, goal: Goal, monitor: Monitor) -> Verdict:
    network = _with_flow_digits(network, file.flow.digits)
    tail_ids, head_ids = file.tail.take(), file.head.take()
    flow = compact(file.flow.take(network.flow_digits))
    pooled = False
    if not (is_in_order(network, tail_ids, head_ids) and _holds_as_listed(network, file, flow)):
        pools = Pools(network)
        pooled = pools.has_parallel_arcs
        try:
            flow = pools.flow(tail_ids, head_ids, flow)
        except CertificateError as error:
            return Verdict(status="infeasible", reason=str(error))

    asked = file.goal if goal == "balance" else goal
    verdict = judge(network, flow, potentials_of(network, file), asked, monitor)
    verdict = _against_stated(network, verdict, "the 's' line", file.value)
    remarks = [verdict.reason]
    if pooled and verdict.status != "infeasible":
        remarks.append("parallel arcs were filled cheapest first")
    if asked != goal:
        remarks.append(f"judged under --{asked.replace('_', '-')}, as the solution file asks")
    return replace(verdict, reason="; ".join(remarks))


def _holds_as_listed(network: Network, file: SolutionFile, flow: Integers) -> bool:
    """Another solver's lines may look in order, and yet have parallel arcs swapped."""
    if file.ours:
        return True
    if (flow < network.lower).any() or ((flow > network.capacity) & ~network.unlimited).any():
        return False
    cost = flow_cost(network, flow)
    return network.terminals is not None or file.value in (None, cost)


def _against_stated(
    network: Network, verdict: Verdict, speaker: str, stated: int | Decimal | None
) -> Verdict:
    real, verb = (verdict.flow_value, "ships") if network.terminals else (verdict.cost, "costs")
    if stated is None or real is None or stated == real:
        return verdict
    mistake = f"{speaker} says {plain(stated)}, but the flow {verb} {plain(real)}"
    if verdict:
        return replace(verdict, status="wrong-cost", reason=mistake)
    return replace(verdict, reason=f"{verdict.reason}; also, {mistake}")


def _with_flow_digits(network: Network, digits: int) -> Network:
    """The same problem in finer units, for flows that are finer than its own numbers."""
    more = digits - network.flow_digits
    if more <= 0:
        return network
    return variant(
        network,
        flow_digits=digits,
        supply=shifted(network.supply, more),
        lower=shifted(network.lower, more),
        capacity=shifted(np.where(network.unlimited, network.lower, network.capacity), more),
    )
