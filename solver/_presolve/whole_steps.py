"""Flows that must be multiples of a step, counted in steps. Costs stay those of one unit.

A flow of k steps of s units costs s·(cost·k + quadratic·s·k²), so the potentials need no change.
"""

from dataclasses import replace
from typing import Any, Self

import numpy as np

from mcfbench.solver._core import (
    INT64_MAX,
    Answer,
    InputError,
    Integers,
    Problem,
    Start,
    compact,
    magnitude,
    step_of,
    variant,
    with_room,
)
from mcfbench.solver._engines import Monitor
from mcfbench.solver._presolve.reduction import Reduction


class WholeSteps(Reduction[Problem, Problem]):
    name = "whole-steps"
    why = "counted the flow in steps"

    def __init__(self, problem: Problem, quadratic: Integers, step: int) -> None:
        (network, goal), self.step = problem, step
        fields: dict[str, Any] = {"supply": self._down(network.supply)}
        fields["lower"] = -self._down(-with_room(network.lower, magnitude(network.lower)))
        for name in "capacity", "reverse_capacity", "node_capacity":
            if (values := getattr(network, name)) is not None:
                no_limit = network.unlimited if name == "capacity" else values == INT64_MAX
                fields[name] = np.where(no_limit, INT64_MAX, self._down(values))
        unit = 10**network.flow_digits
        quadratic = compact(with_room(quadratic, max(magnitude(quadratic), unit)) // unit)
        fields["quadratic"] = self._times_step(quadratic) if quadratic.any() else None
        self.reduced = Problem(variant(network, flow_digits=0, **fields), goal)

    @classmethod
    def apply(cls, problem: Problem, start: Start | None, monitor: Monitor) -> Self | None:
        if problem.network.quadratic is None:
            return None
        if (step := step_of(problem.network)) is None:
            raise InputError("quadratic costs need a step for the flows, which only solve chooses")
        return cls(problem, problem.network.quadratic, step)

    def forward(self, start: Start) -> Start:
        return start._replace(flow=self._down(start.flow))

    def back(self, answer: Answer) -> Answer:
        return (
            answer if answer.flow is None else replace(answer, flow=self._times_step(answer.flow))
        )

    def _down(self, amounts: Integers) -> Integers:
        return compact(with_room(amounts, max(magnitude(amounts), self.step)) // self.step)

    def _times_step(self, values: Integers) -> Integers:
        return with_room(values, max(magnitude(values), 1) * self.step) * self.step
