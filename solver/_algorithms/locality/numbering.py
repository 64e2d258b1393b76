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
        """None if neighbours stay far apart, as they do in a random graph."""
        number = call(kernel.number_by_patches, form, monitor)
        return None if is_scattered(form, number) else cls(form, number)

    def restore(self, answer: Answer) -> Answer:
        return Answer(answer.flow, answer.potential[self._number], answer.acyclic)


def is_scattered(form: NormalForm, number: Integers | None = None) -> bool:
    """Under random numbers, the ends of half the arcs are more than 0.29 n apart."""
    arcs = spread(form.m, _SAMPLE)
    tail, head = form.tail[arcs], form.head[arcs]
    gaps = tail - head if number is None else number[tail] - number[head]
    return bool(np.sort(abs(gaps))[_SAMPLE // 2] > form.n / 16)
