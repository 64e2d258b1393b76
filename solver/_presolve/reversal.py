"""The problem whose flows are the given one's run backward, so that sinks become sources."""

from dataclasses import replace
from typing import Self

import numpy as np

from mcfbench.solver._core import Answer, Start, magnitude, with_room
from mcfbench.solver._engines import Form, Monitor
from mcfbench.solver._presolve.reduction import Reduction


class Reversal(Reduction[Form, Form]):
    name = "reversal"
    why = "turned every arc round, so that the few sinks become sources"

    def __init__(self, form: Form) -> None:
        self.reduced = form.reversed()

    @classmethod
    def apply(cls, problem: Form, start: Start | None, monitor: Monitor) -> Self:
        return cls(problem)

    def back(self, answer: Answer) -> Answer:
        if answer.cut is not None:  # what could not leave a set now cannot leave the rest
            return Answer(cut=np.setdiff1d(np.arange(self.reduced.n), answer.cut))
        potential = answer.optimum[1]
        return replace(answer, potential=-with_room(potential, magnitude(potential)))
