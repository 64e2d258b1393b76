"""The standard form with every arc in its place, for an engine that lasts from edit to edit."""

from typing import Self

from mcfbench.solver._core import (
    INT32_MAX,
    Integers,
    Network,
    compact,
    cost_limit,
    magnitude,
    plain_naturals,
    total,
    with_room,
)
from mcfbench.solver._engines import NARROW, Form
from mcfbench.solver._presolve.kernels import plain_form
from mcfbench.solver._presolve.standard_form import _bound_capacities, _shift_lower_bounds


class LastingForm:
    """It keeps loops and arcs with no room, since the next edit may give them a use."""

    __slots__ = ("form", "is_plain", "network")

    def __init__(self, network: Network, form: Form, *, is_plain: bool) -> None:
        self.network, self.form = network, form
        self.is_plain = is_plain  # no arc has a lower bound, or a negative cost and no limit

    @classmethod
    def of(cls, network: Network) -> Self | None:
        """Gives None if the supplies do not balance, or the costs are too wide for one solve."""
        tail, head = network.tail, network.head
        if plain := plain_form(network):
            form = Form(NARROW, tail, head, plain[0], plain[1], network.supply)
            return cls(network, form, is_plain=True)
        if total(network.supply) or magnitude(network.cost) > cost_limit(network.n):
            return None
        room, supply = _shift_lower_bounds(network)
        room = _bound_capacities(network, room, supply)
        return cls(network, Form.of(tail, head, room, network.cost, supply), is_plain=False)

    def after(self, network: Network) -> Self | None:
        """Gives the form of an edited network. It shares the bounds if only the costs are new.

        Those bounds were cut down to what the supplies need, which will do if no cost is negative.
        """
        old, form = self.network, self.form
        is_as_before = (
            network.tail is old.tail
            and network.supply is old.supply
            and network.lower is old.lower
            and network.capacity is old.capacity
            and form.width is NARROW
        )
        cost = plain_naturals(network.cost, NARROW.arc_type, INT32_MAX) if is_as_before else None
        if cost is None:
            return self.of(network)
        form = Form(NARROW, form.tail, form.head, form.capacity, cost, form.supply)
        return type(self)(network, form, is_plain=self.is_plain)

    def flow_forward(self, flow: Integers) -> Integers:
        lower = self.network.lower
        return with_room(flow, magnitude(flow) + magnitude(lower)) - lower

    def flow_back(self, flow: Integers) -> Integers | None:
        """Gives None if an unlimited arc is full, as on the cycle of an unbounded problem."""
        if self.is_plain:
            return flow
        network, room = self.network, self.form.width.unpack(self.form.capacity)
        if (network.unlimited & (flow == room)).any():
            return None
        return compact(with_room(flow, magnitude(flow) + magnitude(network.lower)) + network.lower)
