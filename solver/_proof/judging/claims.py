"""Takes a flow in whatever form it comes, with the cost that is claimed for it, to be judged."""

import os
from dataclasses import replace
from decimal import Decimal
from typing import BinaryIO, cast

import numpy as np
from numpy.typing import ArrayLike

from mcfbench.solver._core import (
    CertificateError,
    InputError,
    Integers,
    Network,
    Problem,
    Solution,
    compact,
    flow_cost,
    goal_of,
    integers,
    plain,
    variant,
)
from mcfbench.solver._formats import PathLike, SolutionFile, read_solution, shifted
from mcfbench.solver._proof.judging.judge import Search, judge
from mcfbench.solver._proof.judging.matching import (
    Pools,
    is_in_order,
    potentials_of,
)
from mcfbench.solver._proof.judging.verdict import Verdict


def judge_claim(
    problem: Problem, solution: Solution | PathLike | BinaryIO | ArrayLike, search: Search
) -> Verdict:
    """A solution or a file may name its own goal, which counts if the caller has named none."""
    if isinstance(solution, Solution):
        return _judge_solution(problem, solution, search)
    if isinstance(solution, str | os.PathLike) or hasattr(solution, "read"):
        file = read_solution(cast("PathLike | BinaryIO", solution), problem.network)
        return _judge_file(problem, file, search)
    return judge(problem, integers("flow", solution, problem.network.m), None, search)


def _judge_solution(problem: Problem, solution: Solution, search: Search) -> Verdict:
    network, goal = problem
    flow, potential = solution.flow, solution.potential
    if flow is None:
        raise InputError(f"the solution holds no flow; its status is {solution.status}")
    if len(flow) != network.m or (potential is not None and len(potential) != network.n):
        raise InputError("the solution belongs to another network")
    if goal == "balance":
        goal = goal_of(solution) if solution.flow_value is None else "max_flow"
    verdict = judge(Problem(network, goal), flow, potential, search)
    stated = solution.flow_value if network.terminals else solution.cost
    return _against_stated(network, verdict, "the solution", stated)


def _judge_file(problem: Problem, file: SolutionFile, search: Search) -> Verdict:
    network, goal = _with_flow_digits(problem.network, file.flow.digits), problem.goal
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
    verdict = judge(Problem(network, asked), flow, potentials_of(network, file), search)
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
