"""Presolve applies reductions and keeps them on a stack. Postsolve unwinds it."""

from collections.abc import Sequence
from typing import Any

from mcfbench.solver._core import Answer, CertificateError, Problem, Start
from mcfbench.solver._engines import Form, Infeasible, Monitor, blocked_nodes
from mcfbench.solver._presolve.reduction import AnyReduction, Reduction

_MOST_ROUNDS = 500  # each gains at least a bit, and most gain dozens


class Stack:
    def __init__(
        self, kinds: Sequence[AnyReduction], problem: Problem, start: Start | None, monitor: Monitor
    ) -> None:
        self._kinds, self._monitor, self._start = kinds, monitor, start
        self._top: tuple[int, Any] = 0, problem  # the next kind to try, and what to try it on
        self._rounds = 0
        self._applied: list[tuple[tuple[int, Any], Reduction[Any, Any]]] = []

    def presolve(self) -> Form | Answer:
        """Gives the form that is left, with its warm start; or the answer, if one is found."""
        (first, problem), start = self._top, self._start
        for place in range(first, len(self._kinds)):
            try:
                found = self._kinds[place].apply(problem, start, self._monitor)
            except Infeasible:
                return Answer(cut=blocked_nodes(problem, self._monitor))
            if isinstance(found, Answer):
                return found
            if found is not None:
                self._applied.append(((place, problem), found))
                problem, start = found.reduced, start and found.forward(start)
                self._monitor.note(found.name, found.why)
        form: Form = problem
        return form.starting_from(start) if start else form

    def postsolve(self, answer: Answer) -> Answer | None:
        """Gives the answer to the problem as asked.

        Gives None if a reduction has only a warm start. `presolve` then goes on from there.
        """
        while self._applied:
            self._top, reduction = self._applied.pop()
            found = reduction.back(answer)
            if isinstance(found, Start):
                self._start, self._rounds = found, self._rounds + 1
                if self._rounds > _MOST_ROUNDS:
                    raise CertificateError(f"the rounds of {reduction.name} come to no end")
                return None
            answer = found
        return answer
