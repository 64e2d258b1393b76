"""Schedules: which paths to use, at what rate, and when."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import accumulate
from typing import Self, overload

import numpy as np

from mcfbench.solver._core import Integers
from mcfbench.solver._engines import Monitor, call
from mcfbench.solver._quickest import kernel
from mcfbench.solver._quickest.instance import Arcs
from mcfbench.solver._quickest.problem import QuickestProblem


@dataclass(frozen=True, kw_only=True)
class Route:
    """Send `rate` units a unit of time along the path, from the first departure until the last."""

    nodes: tuple[int, ...]
    arcs: tuple[int, ...]
    rate: Fraction
    transit_time: Fraction
    first_departure: Fraction = Fraction(0)
    last_departure: Fraction

    @property
    def amount(self) -> Fraction:
        """What the route delivers in all."""
        return self.rate * (self.last_departure - self.first_departure)


@dataclass(frozen=True, kw_only=True)
class Burst:
    """An amount on a path of uncapacitated arcs, which can leave in as short a time as we like."""

    arcs: tuple[int, ...]
    amount: Fraction


@dataclass(frozen=True, eq=False)
class Paths:
    """A flow split into paths, in the network's integer units."""

    used: Integers
    steps: Integers
    first: list[int]
    rate: list[int]
    time: list[int]
    quickest_first: list[int]

    @classmethod
    def of(cls, arcs: Arcs, source: int, sink: int, value: int, monitor: Monitor) -> Self:
        """Each arc's flow is its capacity, which may be 0."""
        used = np.flatnonzero(arcs.capacity)
        used = used[np.argsort(arcs.tail[used], kind="stable")]
        form = arcs.only(used).form()
        steps, sizes, rate, time = call(kernel.paths, form, monitor, source, sink, value)
        order = sorted(range(len(time)), key=time.__getitem__)
        return cls(used, steps, [0, *accumulate(sizes)], rate, time, order)

    def arcs(self, path: int) -> Integers:
        arcs: Integers = self.used[self.steps[self.first[path] : self.first[path + 1]]]
        return arcs


_Paths = Paths  # its name in the first release's pickles


class Schedule(Sequence[Route]):
    """The routes of a temporally repeated flow, quickest first.

    Together they can have a thousand times as many arcs as the network. So the flow is split into
    paths only on first use, and a Route is made only when it is asked for.
    """

    def __init__(
        self, problem: QuickestProblem, flow: Integers, value: int, horizon: Fraction
    ) -> None:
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
        arcs = paths.arcs(path)
        transit_time = paths.time[path] * problem.time_unit
        return Route(
            nodes=(int(problem.network.tail[arcs[0]]), *problem.network.head[arcs].tolist()),
            arcs=tuple(arcs.tolist()),
            rate=paths.rate[path] * problem.rate_unit,
            transit_time=transit_time,
            last_departure=self._horizon - transit_time,
        )

    @cached_property
    def _paths(self) -> Paths:
        problem, network = self._problem, self._problem.joined
        arcs = Arcs(
            n=network.n,
            tail=network.tail,
            head=network.head,
            capacity=self._flow,
            time=network.cost,
        )
        return Paths.of(arcs, problem.source, problem.sink, self._value, Monitor())
