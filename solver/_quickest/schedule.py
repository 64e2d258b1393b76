"""The temporally repeated flow: which paths to use, at what rate, and until when."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import overload

import numpy as np

from mcfbench.solver._algorithms import Monitor, call
from mcfbench.solver._model import Integers
from mcfbench.solver._quickest import kernel
from mcfbench.solver._quickest.instance import Arcs
from mcfbench.solver._quickest.problem import Problem


@dataclass(frozen=True, kw_only=True)
class Route:
    """Send `rate` units a unit of time along the path, from time 0 until `last_departure`."""

    nodes: tuple[int, ...]
    arcs: tuple[int, ...]
    rate: Fraction
    transit_time: Fraction
    last_departure: Fraction

    @property
    def amount(self) -> Fraction:
        """What the route delivers in all."""
        return self.rate * self.last_departure


@dataclass(frozen=True, eq=False)
class _Paths:
    """Path p has the arcs used[steps[first[p]:first[p + 1]]]. Units are the network's integers."""

    used: Integers
    steps: Integers
    first: list[int]
    rate: list[int]
    time: list[int]
    quickest_first: list[int]


class Schedule(Sequence[Route]):
    """The routes, quickest first.

    Together they can have a thousand times as many arcs as the network. So the flow is split into
    paths only on first use, and a Route is made only when it is asked for.
    """

    def __init__(self, problem: Problem, flow: Integers, value: int, horizon: Fraction) -> None:
        self._problem, self._flow, self._value, self._horizon = problem, flow, value, horizon

    def __len__(self) -> int:
        return len(self._paths.rate)

    def __repr__(self) -> str:
        return f"<Schedule until {self._horizon}>"

    @overload
    def __getitem__(self, index: int) -> Route: ...
    @overload
    def __getitem__(self, index: slice) -> list[Route]: ...
    def __getitem__(self, index: int | slice) -> Route | list[Route]:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        problem, paths = self._problem, self._paths
        path = paths.quickest_first[index]
        arcs = paths.used[paths.steps[paths.first[path] : paths.first[path + 1]]]
        transit_time = paths.time[path] * problem.time_unit
        return Route(
            nodes=(problem.source, *problem.network.head[arcs].tolist()),
            arcs=tuple(arcs.tolist()),
            rate=paths.rate[path] * problem.rate_unit,
            transit_time=transit_time,
            last_departure=self._horizon - transit_time,
        )

    @cached_property
    def _paths(self) -> _Paths:
        problem, network = self._problem, self._problem.network
        used = np.flatnonzero(self._flow)
        used = used[np.argsort(network.tail[used], kind="stable")]
        arcs = Arcs(
            n=network.n,
            tail=network.tail,
            head=network.head,
            capacity=self._flow,
            time=network.cost,
        )
        form, ends = arcs.only(used).form(), (problem.source, problem.sink)
        steps, sizes, rate, time = call(kernel.paths, form, Monitor(), *ends, self._value)
        order = sorted(range(len(time)), key=time.__getitem__)
        return _Paths(used, steps, [0, *accumulate(sizes)], rate, time, order)
