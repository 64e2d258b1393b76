"""The one way through a solve.

problem → presolve → strategy → engine → postsolve → check of the problem as asked → Solution
"""

from mcfbench.solver._core import Answer, Problem, Solution, Start
from mcfbench.solver._engines import Form, Infeasible, Monitor, Settings, Stopped, blocked_nodes
from mcfbench.solver._pipeline.outcome import checked, out_of_time
from mcfbench.solver._presolve import Stack
from mcfbench.solver._strategy import Algorithm, reductions_for


def run(
    problem: Problem,
    algorithm: Algorithm,
    settings: Settings,
    monitor: Monitor,
    start: Start | None = None,
) -> Solution:
    """Solves a problem by any algorithm, registered or not, and checks the answer."""
    try:
        answer = find(problem, algorithm, settings, monitor, start)
    except Stopped:
        return out_of_time(problem, algorithm.name, monitor)
    return checked(problem, answer, monitor.algorithm or algorithm.name, monitor)


def find(
    problem: Problem,
    algorithm: Algorithm,
    settings: Settings,
    monitor: Monitor,
    start: Start | None = None,
) -> Answer:
    """Gives an answer to the problem as asked, which the caller must check."""
    reductions = reductions_for(problem, algorithm.name == "auto", settings)
    stack, answer = Stack(reductions, problem, start, monitor), None
    while answer is None:  # once, unless a reduction works in rounds
        left = stack.presolve()
        found = _answer(left, algorithm, settings, monitor) if isinstance(left, Form) else left
        answer = stack.postsolve(found)
    return answer


def _answer(form: Form, algorithm: Algorithm, settings: Settings, monitor: Monitor) -> Answer:
    try:
        return algorithm.run(form, settings, monitor)
    except Infeasible:
        cut = blocked_nodes(form, monitor)
        monitor.note("cut", "a maximum flow found the nodes whose supply cannot leave")
        return Answer(cut=cut)
