"""The checker for one source. It shares no code with the methods, and its arithmetic is exact.

Theorem 3.1 of Ren and Wang (2017), with OC2 corrected: the repetition of a static flow of value v
is a quickest flow, with the horizon T = (F + Σ τx) / v, if and only if

    OC1  it is a minimum-cost flow of value v,
    OC2  T ≥ −d(sink, source), and
    OC3  T ≤ d(source, sink),

where d is the distance in the residual network. Potentials that prove OC1 leave no residual reduced
cost negative, so their rise from the source to the sink lies between those two bounds. One set that
rises by at most T therefore proves OC2, and one that rises by at least T proves OC3. The same
conditions say that no flow delivers more by the time T.
"""

from fractions import Fraction

import numpy as np

from mcfbench.solver._core import (
    CertificateError,
    Integers,
    Status,
    arc_text,
    dot,
    total,
    variant,
    with_room,
)
from mcfbench.solver._proof import check_optimal
from mcfbench.solver._quickest.problem import QuickestProblem
from mcfbench.solver._quickest.question import Question
from mcfbench.solver._quickest.result import QuickestFlow


def check_repeated(question: Question, answer: QuickestFlow) -> None:
    """Returns quietly, or raises CertificateError."""
    problem = question.leaving(question.sources, question.amount or answer.amount or Fraction(0))
    if question.horizon not in (None, answer.horizon) or question.amount not in (
        None,
        answer.amount,
    ):
        raise CertificateError("the answer is to another question")
    if question.horizon is not None and answer.status == Status.UNBOUNDED:
        if _unlimited_time(problem, answer.path) * problem.time_unit >= question.horizon:
            raise CertificateError("the uncapacitated path is not quicker than the horizon")
        return
    if answer.status == Status.INFEASIBLE and answer.cut is not None:
        _check_cut(problem, answer.cut)
        return
    flow, potentials = answer.flow, answer.potentials
    if flow is None or potentials is None or answer.horizon is None or answer.flow_value is None:
        raise CertificateError("the answer has no proof")
    horizon, value = answer.horizon / problem.time_unit, answer.flow_value / problem.rate_unit
    _check_conditions(problem, flow, value, potentials, horizon)

    delivered = horizon * value - dot(flow, problem.network.cost)
    if answer.status == Status.UNBOUNDED:
        if _unlimited_time(problem, answer.path) != horizon:
            raise CertificateError("the time of the path is not the horizon")
        if delivered >= problem.scaled_amount:
            raise CertificateError("the amount can arrive without the uncapacitated path")
    elif delivered != problem.scaled_amount:
        raise CertificateError(f"the flow does not deliver the amount by the time {answer.horizon}")
    elif not delivered and horizon and question.horizon is None:
        raise CertificateError("an amount of 0 takes no time")


def _check_conditions(
    problem: QuickestProblem,
    flow: Integers,
    value: Fraction,
    potentials: tuple[Integers, Integers],
    horizon: Fraction,
) -> None:
    if value.denominator != 1:
        raise CertificateError("the flow value is not that of the flow")
    supply = with_room(np.zeros(problem.network.n, np.int64), abs(int(value)))
    supply[problem.source], supply[problem.sink] = int(value), -int(value)
    static = variant(problem.joined, supply=supply)
    for potential in potentials:
        try:
            check_optimal(static, flow, potential)
        except CertificateError as error:
            raise CertificateError(f"OC1 fails: {error}") from None
    least, most = (int(each[problem.sink]) - int(each[problem.source]) for each in potentials)
    if horizon < least:
        raise CertificateError("OC2 fails: less flow might be quicker")
    if horizon > most:
        raise CertificateError("OC3 fails: more flow might be quicker")


def _check_cut(problem: QuickestProblem, cut: Integers) -> None:
    network = problem.joined
    inside = np.isin(np.arange(network.n), cut)
    if not problem.amount:
        raise CertificateError("an amount of 0 needs no path")
    if not inside[problem.source] or inside[problem.sink]:
        raise CertificateError("the cut does not part the source from the sink")
    leaving = inside[network.tail] & ~inside[network.head] & (network.capacity > 0)
    if leaving.any():
        raise CertificateError(f"{arc_text(network, int(leaving.argmax()))} leaves the cut")


def _unlimited_time(problem: QuickestProblem, path: Integers | None) -> int:
    network = problem.joined
    if path is None or [*network.tail[path], problem.sink] != [problem.source, *network.head[path]]:
        raise CertificateError("the path does not lead from the source to the sink")
    if not network.unlimited[path].all():
        raise CertificateError("an arc of the path has a capacity")
    return total(network.cost[path])
