"""Takes a flow in whatever form it comes, with the cost that is claimed for it, to be judged."""

import os
from dataclasses import replace
from decimal import Decimal
from numbers import Integral
from typing import BinaryIO, cast

import numpy as np
from numpy.typing import ArrayLike

from mcfbench.solver._core import (
    MAX_DIGITS,
    Answer,
    CertificateError,
    InputError,
    Integers,
    Network,
    Problem,
    Solution,
    amount_text,
    compact,
    flow_cost,
    goal_of,
    in_finer_units,
    is_plain,
    network_of,
    numbers,
    on_grid,
    plain,
)
from mcfbench.solver._formats import PathLike, SolutionFile, read_solution, shifted
from mcfbench.solver._proof.judging.judge import Search, judge
from mcfbench.solver._proof.judging.matching import (
    is_in_order,
    pooled_flow,
    prices_of,
)
from mcfbench.solver._proof.judging.start import rescaled
from mcfbench.solver._proof.judging.verdict import Verdict

Step = float | Decimal | None


def judge_claim(
    problem: Problem,
    solution: Solution | PathLike | BinaryIO | ArrayLike,
    search: Search,
    step: float | Decimal | None = None,
) -> Verdict:
    """A solution or a file may name its own goal and step, which count if the caller names none."""
    if isinstance(solution, Solution):
        return _judge_solution(problem, solution, search, solution.step if step is None else step)
    if isinstance(solution, str | os.PathLike) or hasattr(solution, "read"):
        file = read_solution(cast("PathLike | BinaryIO", solution), problem.network)
        return _judge_file(problem, file, search, file.step if step is None else step)
    return _judge_array(problem, solution, search, step)


def _judge_solution(problem: Problem, solution: Solution, search: Search, step: Step) -> Verdict:
    network, goal = problem
    flow, potential = solution.flow, solution.potential
    if flow is None:
        raise InputError(f"the solution holds no flow; its status is {solution.status}")
    if len(flow) != network.m or (potential is not None and len(potential) != network.n):
        raise InputError("the solution belongs to another network")
    if goal == "balance":
        goal = goal_of(solution) if solution.flow_value is None else "max_flow"
    solved = network_of(solution) or network
    network = _in_units_for(network, solved.flow_digits, step)
    start = rescaled(solution, solved, network)
    claim = Answer(start.flow, None if potential is None else start.potential, toll=start.toll)
    verdict = judge(Problem(network, goal), claim, search)
    stated = solution.flow_value if network.terminals else solution.cost
    return _against_stated(network, verdict, "the solution", stated)


def _judge_array(problem: Problem, given: ArrayLike, search: Search, step: Step) -> Verdict:
    """Whole numbers count the network's integer units. Other types may be in the user's."""
    digits = problem.network.flow_digits
    flows = numbers("flow", given, problem.network.m, any_size=True)

    def judged(flow: Integers, digits: int) -> Verdict:
        network = _in_units_for(problem.network, digits, step)
        claim = Answer(compact(shifted(flow, network.flow_digits - digits)))
        return judge(Problem(network, problem.goal), claim, search)

    places = min(max(flows.digits, 0), MAX_DIGITS)
    flow = flows.at(places)[0]
    if places or not digits:
        return judged(flow, places)
    as_scaled = judged(flow, digits)
    if as_scaled or (as_given := judged(flow, 0)).status == "infeasible":
        return as_scaled
    are_integers = all(isinstance(each, Integral) for each in np.asarray(given))
    if not are_integers and (as_given or as_scaled.status == "infeasible"):
        return replace(as_given, reason=f"{as_given.reason}; the flow is in the user's units")
    hint = f"whole numbers count units of {amount_text(problem.network, 1)}, as Solution.flow does"
    return replace(as_scaled, reason=f"{as_scaled.reason}; {hint}, so give floats for your own")


def _judge_file(problem: Problem, file: SolutionFile, search: Search, step: Step) -> Verdict:
    network, goal = _in_units_for(problem.network, file.flow.digits, step), problem.goal
    tail_ids, head_ids = file.tail.take(), file.head.take()
    flow = compact(file.flow.take(network.flow_digits))
    pooled = False
    if not (is_in_order(network, tail_ids, head_ids) and _holds_as_listed(network, file, flow)):
        try:
            flow, pooled = pooled_flow(network, tail_ids, head_ids, flow)
        except CertificateError as error:
            return Verdict(status="infeasible", reason=str(error))

    asked = file.goal if goal == "balance" else goal
    potential, toll = prices_of(network, file)
    verdict = judge(Problem(network, asked), Answer(flow, potential, toll=toll), search)
    verdict = _against_stated(network, verdict, "the 's' line", file.value)
    remarks = [verdict.reason]
    if pooled and verdict.status != "infeasible":
        remarks.append("parallel arcs were filled cheapest first")
    if asked != goal:
        remarks.append(f"judged under --{asked.replace('_', '-')}, as the solution file asks")
    return replace(verdict, reason="; ".join(remarks))


def _holds_as_listed(network: Network, file: SolutionFile, flow: Integers) -> bool:
    """Another solver's lines may look in order, and yet have parallel arcs swapped."""
    if file.ours or not is_plain(network):  # no other solver reads such a network from us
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


def _in_units_for(network: Network, digits: int, step: Step) -> Network:
    """The same problem in units that hold flows of so many digits, and with its step."""
    network = in_finer_units(network, digits)
    return network if step is None and network.quadratic is None else on_grid(network, step)
