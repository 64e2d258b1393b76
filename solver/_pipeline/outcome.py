"""The end of the pipeline: an answer is checked, and becomes a `Solution`."""

from typing import Any

from mcfbench.solver._core import Answer, Problem, Solution, Status, solution_of, step_of, unscale
from mcfbench.solver._engines import Monitor
from mcfbench.solver._proof import Optimum, check, check_rounding

_PROOFS = {
    "balance": "the potentials prove that no flow is cheaper",
    "surplus": "the potentials prove that no way to meet the demands is cheaper",
    "max_flow": "a full cut proves the flow largest, and the potentials cheapest of the largest",
    Status.INFEASIBLE: "a set of nodes must send more than can leave it",
    Status.UNBOUNDED: "arcs with no limit can improve a feasible flow for ever",
}


def checked(problem: Problem, answer: Answer, algorithm: str, monitor: Monitor) -> Solution:
    """Raises CertificateError unless the answer proves itself on the problem as asked."""
    solve_seconds = monitor.elapsed()
    optimum, status = check(problem, answer), Status.OPTIMAL
    if optimum is None:
        check_rounding(problem, answer.cut, answer.cycle, answer.cut_nodes)
        status = (
            Status.INFEASIBLE if answer.flow is None or answer.cycle is None else Status.UNBOUNDED
        )
    monitor.note("check", _PROOFS[problem.goal if optimum else status])
    return _solution(problem, status, algorithm, answer, optimum, monitor, solve_seconds)


def out_of_time(problem: Problem, algorithm: str, monitor: Monitor) -> Solution:
    return _solution(
        problem, Status.TIME_LIMIT, algorithm, Answer(), None, monitor, monitor.elapsed()
    )


def _solution(
    problem: Problem,
    status: Status,
    algorithm: str,
    answer: Answer,
    optimum: Optimum | None,
    monitor: Monitor,
    solve_seconds: float,
) -> Solution:
    network, (cost, value, gap) = problem.network, optimum or (None, None, None)
    fields: dict[str, Any] = {
        "status": status,
        "algorithm": algorithm,
        "cost": None if cost is None else unscale(cost, network.cost_digits + network.flow_digits),
        "flow_value": None if value is None else unscale(value, network.flow_digits),
        "flow": answer.flow,
        "potential": answer.potential,
        "cut": answer.cut,
        "cycle": answer.cycle,
        "verified": status is not Status.TIME_LIMIT,
        "counts": monitor.counts,
        "seconds": {"solve": solve_seconds, "verify": monitor.elapsed() - solve_seconds},
        "parts": monitor.parts,
        "phases": tuple(monitor.phases),
        "decisions": monitor.decisions(),
    }
    if answer.toll is not None:
        fields["toll"] = answer.toll
    if network.quadratic is not None:
        fields |= {"step": unscale(step_of(network) or 1, network.flow_digits), "gap": gap}
    return solution_of(problem, fields, answer.cut_nodes)
