"""From a network to its standard form, whose optimal potentials suit the network as well."""

from dataclasses import replace
from typing import Self

import numpy as np
from numpy.typing import DTypeLike, NDArray

from mcfbench.solver._core import (
    Answer,
    InputError,
    Integers,
    Network,
    Problem,
    Start,
    compact,
    magnitude,
    total,
    variant,
    with_room,
)
from mcfbench.solver._engines import (
    NARROW,
    Form,
    Infeasible,
    Monitor,
    blocked_nodes,
    feasible_flow,
    unlimited_negative_cycle,
)
from mcfbench.solver._presolve.cut_form import CutForm
from mcfbench.solver._presolve.kernels import plain_form
from mcfbench.solver._presolve.reduction import Reduction

_WIDEST = 2**120  # of an amount that a kernel can add to others


class StandardForm(Reduction[Problem, Form]):
    name = "standard-form"
    why = "put the network in the form that engines take: no lower bounds, loops or unlimited arcs"

    def __init__(self, network: Network) -> None:
        self._network = network
        plain = plain_form(network)
        self.is_plain = plain is not None
        """If so, the supplies sum to 0, and no cycle can take flow without limit and gain by it."""

        self._kept: NDArray[np.bool_] | None = None  # the arcs that the form has, if not the same
        if plain:
            room, cost, has_useless_arcs = plain
            supply = network.supply
            if not has_useless_arcs:
                self.reduced = Form(NARROW, network.tail, network.head, room, cost, supply)
                return
        else:
            room, supply = _shift_lower_bounds(network)
            room, cost = _bound_capacities(network, room, supply), network.cost

        # A loop is full if it pays and empty if not, whatever the other arcs do.
        loops = np.flatnonzero(network.tail == network.head)
        self._full_loops = loops[cost[loops] < 0]
        self._loop_flow = room[self._full_loops]

        kept = self._kept = room > 0
        kept[loops] = False
        arcs = slice(None) if kept.all() else kept
        arrays = network.tail[arcs], network.head[arcs], room[arcs], cost[arcs], supply
        self.reduced = Form(NARROW, *arrays) if plain else Form.of(*arrays)

    @classmethod
    def apply(  # type: ignore[override]
        cls, problem: Problem, start: Start | None, monitor: Monitor
    ) -> Self | CutForm | Answer:
        """Settles a problem whose supplies do not balance, or that may be unbounded."""
        network, goal = problem
        if goal == "max_flow":  # which has no costs, if it has come this far
            if cut_form := CutForm.apply(problem, start, monitor):
                return cut_form
            standard = cls(_with_supplies_at_terminals(network))
            standard.reduced = replace(standard.reduced, goal=goal, terminals=network.terminals)
            return standard
        standard = cls(network)
        if standard.is_plain:
            return standard
        if total(network.supply):
            monitor.note(cls.name, "the supplies do not sum to 0, so no flow can meet them")
            return Answer(cut=np.arange(network.n))
        if (cycle := unlimited_negative_cycle(network, monitor)) is None:
            return standard
        monitor.note(cls.name, "a negative cycle has no limit, so any feasible flow is unbounded")
        try:
            return Answer(standard.flow_back(feasible_flow(standard.reduced, monitor)), cycle=cycle)
        except Infeasible:
            return Answer(cut=blocked_nodes(standard.reduced, monitor))

    def forward(self, start: Start) -> Start:
        return Start(self.flow_forward(start.flow), start.potential)

    def back(self, answer: Answer) -> Answer:
        if answer.flow is None or self._kept is None:
            return answer
        return replace(answer, flow=self.flow_back(answer.flow))

    def flow_forward(self, flow: Integers) -> Integers:
        """Gives any flow of the network as amounts above the lower bounds, on the form's arcs."""
        if self._kept is None:
            return flow
        lower = self._network.lower
        above: Integers = with_room(flow, magnitude(flow) + magnitude(lower)) - lower
        return above[self._kept]

    def flow_back(self, flow: Integers) -> Integers:
        if self._kept is None:
            return flow
        if self.is_plain:  # all is narrow, and there are no lower bounds
            return self._on_all_arcs(flow, np.int64)
        lower = self._network.lower
        largest = max(magnitude(flow), magnitude(self._loop_flow)) + magnitude(lower)
        lower = with_room(lower, largest)
        restored = self._on_all_arcs(flow, lower.dtype)
        restored += lower
        return compact(restored)

    def _on_all_arcs(self, flow: Integers, dtype: DTypeLike) -> Integers:
        spread = np.zeros(self._network.m, dtype)
        spread[self._kept], spread[self._full_loops] = flow, self._loop_flow
        return spread


def form_of(network: Network) -> Form:
    """Gives the standard form alone, for a search whose answer is a set of nodes."""
    return StandardForm(network).reduced


def _with_supplies_at_terminals(network: Network) -> Network:
    """Gives the source more to send than its arcs can carry."""
    if not network.terminals:
        return network
    (source, sink), supply = network.terminals, np.zeros(network.n, np.int64)
    amount = total(network.capacity[network.tail == source]) + 1
    supply = with_room(supply, amount)
    supply[source], supply[sink] = amount, -amount
    return variant(network, supply=supply)


def _shift_lower_bounds(network: Network) -> tuple[Integers, Integers]:
    """Sends each lower bound in advance. Gives the capacities and supplies that remain."""
    shift = magnitude(network.lower)
    if shift == 0:
        return network.capacity, network.supply
    capacity = np.where(network.unlimited, network.lower, network.capacity)
    room = with_room(capacity, magnitude(capacity) + shift) - network.lower
    largest = magnitude(network.supply) + 2 * shift * network.m
    supply, lower = with_room(network.supply, largest).copy(), with_room(network.lower, largest)
    np.subtract.at(supply, network.tail, lower)
    np.add.at(supply, network.head, lower)
    return compact(room), compact(supply)


def _bound_capacities(network: Network, room: Integers, supply: Integers) -> Integers:
    """Cuts every capacity down to one more than any arc needs.

    Some optimal flow splits into paths, which carry the supply, and negative cycles. Each such
    cycle has a negative arc, and an arc with a capacity unless the problem is unbounded. That flow
    leaves a cut-down arc short of full, so optimal potentials give it no negative reduced cost.
    """
    negative = network.cost < 0
    on_every_cycle = ~network.unlimited if (negative & network.unlimited).any() else negative
    bound = total(supply[supply > 0]) + total(room[on_every_cycle]) + 1
    if bound > _WIDEST and (network.unlimited.any() or magnitude(room) > _WIDEST):
        raise InputError("a capacity is too large to compute with; give inf for no limit")
    if not network.unlimited.any():
        return room if bound >= magnitude(room) else np.minimum(room, bound)
    room = np.minimum(with_room(room, max(bound, magnitude(room))), bound)
    room[network.unlimited] = bound
    return room
