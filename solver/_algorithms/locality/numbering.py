"""A form under other node numbers, and the way back."""

from dataclasses import replace
from typing import Self

import numpy as np

from mcfbench.solver._algorithms.locality import kernel
from mcfbench.solver._algorithms.shared import Answer, Monitor, NormalForm, call, spread
from mcfbench.solver._model import Integers

_SAMPLE = 64


class Numbering:
    """For a form without a start. The arcs keep their order."""

    def __init__(self, form: NormalForm, number: Integers) -> None:
        self._number = number
        order = np.empty_like(number)
        order[number] = np.arange(form.n)
        tail, head = number.take(form.tail), number.take(form.head)
        self.form = replace(form, tail=tail, head=head, supply=form.supply[order])

    @classmethod
    def find(cls, form: NormalForm, monitor: Monitor) -> Self | None:
        """None if neighbours are close already, or if, as in a random graph, they cannot be."""
        arcs = spread(form.m, _SAMPLE)
        tail, head = form.tail[arcs], form.head[arcs]
        if not _is_scattered(tail, head, form.n):
            return None
        number = call(kernel.number_by_patches, form, monitor)
        return None if _is_scattered(number[tail], number[head], form.n) else cls(form, number)

    def restore(self, answer: Answer) -> Answer:
        return answer._replace(potential=answer.potential[self._number])


def _is_scattered(tail: Integers, head: Integers, n: int) -> bool:
    """Under random numbers, the ends of half the arcs are more than 0.29 n apart."""
    return bool(np.median(abs(tail - head)) > n / 16)
