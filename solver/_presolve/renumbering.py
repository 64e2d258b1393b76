"""New numbers for the nodes of a large map, so that neighbours lie close together in memory."""

from dataclasses import replace
from typing import Self

import numpy as np

from mcfbench.solver._core import Answer, Integers, Start
from mcfbench.solver._engines import Form, Monitor, call, spread
from mcfbench.solver._presolve.kernels import number_by_patches
from mcfbench.solver._presolve.reduction import Reduction

_BEYOND_CACHE = 30_000  # nodes
_MAP_DEGREES = 0.5, 10  # arcs a node
_SAMPLE = 64
_FAR = 1 / 16  # of n. Under random numbers, the ends of half the arcs are over 0.29 n apart.


class Renumbering(Reduction[Form, Form]):
    """The arcs keep their order."""

    name = "renumbering"
    why = "neighbours had distant numbers, so the nodes were numbered afresh for the cache"

    def __init__(self, form: Form, number: Integers) -> None:
        self._number, self._order = number, np.empty_like(number)
        self._order[number] = np.arange(form.n)
        tail, head = number.take(form.tail), number.take(form.head)
        self.reduced = replace(form, tail=tail, head=head, supply=form.supply[self._order])

    @classmethod
    def apply(cls, problem: Form, start: Start | None, monitor: Monitor) -> Self | None:
        """It is no use if neighbours stay far apart, as they do in a random graph."""
        (least, most), n = _MAP_DEGREES, problem.n
        if start or n < _BEYOND_CACHE or not least <= problem.m / n < most:
            return None
        if not is_scattered(problem):
            return None
        with monitor.part(cls.name) as own:
            number = call(number_by_patches, problem, own)
            return None if is_scattered(problem, number) else cls(problem, number)

    def back(self, answer: Answer) -> Answer:
        if answer.cut is not None:
            return replace(answer, cut=np.sort(self._order[answer.cut]).astype(np.int64))
        return replace(answer, potential=answer.optimum[1][self._number])


def is_scattered(form: Form, number: Integers | None = None) -> bool:
    arcs = spread(form.m, _SAMPLE)
    tail, head = form.tail[arcs], form.head[arcs]
    gaps = tail - head if number is None else number[tail] - number[head]
    return bool(np.sort(abs(gaps))[_SAMPLE // 2] > form.n * _FAR)
