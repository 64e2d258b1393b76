"""The conditions of a certificate, for a network that is not plain.

A signed flow is paid for and limited in three kinds of *passage*: forward along an arc, backward
along it, and through a node. A node has a price at its entrance, the potential, and another at its
exit, which is higher by its toll. Every feasible flow fills the passages within their bounds and at
its own cost, so prices that no passage contradicts prove that none is cheaper.
"""

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    INT64_MAX,
    CertificateError,
    Integers,
    Network,
    amount_text,
    arc_text,
    as_floats,
    backward_terms,
    compact,
    cost_text,
    dot,
    magnitude,
    name_or_id,
    node_terms,
    step_of,
    throughput,
    variant,
    with_room,
)
from mcfbench.solver._proof.certificate import check_length


class Passages:
    """All passages, as the arcs of `table`. Node v's entrance is its node v, and its exit n + v."""

    def __init__(self, network: Network) -> None:
        self._network, self._step, n = network, step_of(network) or 1, network.n
        backward, through = backward_terms(network), node_terms(network)
        back = self.backward_arcs = np.flatnonzero((backward.capacity > 0) | (network.lower < 0))
        lower, capacity, cost = (
            with_room(values[back], magnitude(values[back]))
            for values in (network.lower, network.capacity, network.cost)
        )
        nodes, nothing = np.arange(n), np.zeros(n, np.int64)
        columns = {
            "tail": (n + network.tail, n + network.head[back], nodes),
            "head": (network.head, network.tail[back], n + nodes),
            "lower": (np.maximum(network.lower, 0), np.maximum(-capacity, 0), nothing),
            "capacity": (
                np.maximum(network.capacity, 0),
                np.maximum(backward.capacity[back], -lower),
                through.capacity,
            ),
            "unlimited": (network.unlimited, backward.unlimited[back], through.unlimited),
            "cost": (network.cost, np.where(lower < 0, -cost, backward.cost[back]), through.cost),
        }
        joined = {name: np.concatenate(parts) for name, parts in columns.items()}
        self._real_bounds = joined["lower"], joined["capacity"]
        if self._step > 1:
            lower, capacity = (with_room(x, magnitude(x) + self._step) for x in self._real_bounds)
            joined["lower"] = compact(lower + -lower % self._step)
            joined["capacity"] = compact(capacity - capacity % self._step)
        self.table = variant(network, supply=np.zeros(2 * n, np.int64), **joined)
        quadratic = (
            np.zeros(network.m, np.int64) if network.quadratic is None else network.quadratic
        )
        self.quadratic = np.concatenate([quadratic, quadratic[back], nothing])

    def amounts(self, flow: Integers) -> Integers:
        """Gives what the flow puts into each passage. Raises CertificateError at a broken bound."""
        network, table = self._network, self.table
        flow = with_room(flow, max(magnitude(flow), self._step))
        backward = np.maximum(-flow, 0)
        amounts = np.concatenate(
            [np.maximum(flow, 0), backward[self.backward_arcs], throughput(network, flow)]
        )
        backward[self.backward_arcs] = 0
        lower, capacity = self._real_bounds
        step = np.broadcast_to(self._step, network.m)
        for broken, carried, bounds, relation in [
            (backward > 0, flow, network.lower, "below its lower bound"),
            (amounts < lower, amounts, lower, "below its lower bound"),
            ((amounts > capacity) & ~table.unlimited, amounts, capacity, "above its capacity"),
            (flow % self._step != 0, flow, step, "which is not a multiple of the step,"),
        ]:
            if broken.any():
                place = int(broken.argmax())
                amount, bound = (amount_text(network, each[place]) for each in (carried, bounds))
                raise CertificateError(f"{self._name(place)} carries {amount}, {relation} {bound}")
        return amounts

    def prices(self, potential: Integers, toll: Integers | None) -> Integers:
        """Gives the price at each entrance, and then at each exit."""
        toll = np.zeros(self._network.n, np.int64) if toll is None else toll
        check_length(potential, self._network.n, "potentials", "nodes")
        check_length(toll, self._network.n, "tolls", "nodes")
        potential = with_room(potential, magnitude(potential) + magnitude(toll))
        return np.concatenate([potential, potential + toll])

    def check_prices(self, amounts: Integers, prices: Integers) -> float:
        """No passage gains, at these prices, by one step more or less.

        Gives the most that real amounts could gain, in the user's units: the duality gap.
        """
        network, table, unit = self._network, self.table, 10**self._network.flow_digits
        curve = with_room(self.quadratic, max(magnitude(self.quadratic), unit))
        if (curve % unit).any():
            raise CertificateError("the units of cost are too coarse to hold the marginal costs")
        curve = compact(curve // unit)
        largest = magnitude(table.cost) + 2 * magnitude(prices) + self._step
        largest += (magnitude(curve) + 1) * (2 * magnitude(amounts) + self._step)
        curve, amounts, prices = (with_room(each, largest) for each in (curve, amounts, prices))
        slope = table.cost + 2 * curve * amounts + prices[table.tail] - prices[table.head]
        up, down = slope + curve * self._step, slope - curve * self._step
        for broken, reduced, remedy in [
            ((down > 0) & (amounts > table.lower), down, "less"),
            ((up < 0) & ((amounts < table.capacity) | table.unlimited), up, "more"),
        ]:
            if broken.any():
                place = int(broken.argmax())
                raise CertificateError(
                    f"{self._name(place)} has reduced cost {cost_text(network, reduced[place])}, "
                    f"so it must carry {remedy} than {amount_text(network, amounts[place])}"
                )
        is_free = not (amounts[(table.cost > 0) | (curve > 0)].any() or (table.cost < 0).any())
        return 0.0 if step_of(network) is None or is_free else self._gap(amounts, slope)

    def cost(self, amounts: Integers) -> int:
        """Gives the total, in units of cost times units of flow."""
        used = np.flatnonzero((amounts != 0) & (self.quadratic != 0))
        squares = with_room(amounts[used], magnitude(amounts) ** 2) ** 2
        curved: int = dot(squares, self.quadratic[used]) // 10**self._network.flow_digits
        return dot(amounts, self.table.cost) + curved

    def inside(self, cut: Integers, cut_nodes: Integers | None) -> NDArray[np.bool_]:
        """Marks the entrances of a cut's nodes, and the exits of those that it does not sever."""
        marks = np.zeros((2, self._network.n), bool)
        marks[:, cut] = True
        marks[1, [] if cut_nodes is None else cut_nodes] = False
        return marks.ravel()

    def _gap(self, amounts: Integers, slope: Integers) -> float:
        """Moves each amount, on its own, to the lowest point of its parabola within its bounds."""
        network, (lower, capacity) = self._network, self._real_bounds
        can_rise = self.table.unlimited | (amounts < capacity)
        moving = np.flatnonzero(np.where(slope > 0, amounts > lower, (slope < 0) & can_rise))
        rises, amounts = slope[moving] < 0, amounts[moving]
        is_open = rises & self.table.unlimited[moving]
        room = np.where(rises, np.where(is_open, INT64_MAX, capacity[moving]), lower[moving])
        room = np.where(is_open, np.inf, abs(as_floats(room - amounts, network.flow_digits)))
        gain = abs(as_floats(slope[moving], network.cost_digits))
        curve = as_floats(self.quadratic[moving], network.cost_digits)
        with np.errstate(divide="ignore"):
            move = np.minimum(room, gain / (2 * curve))
        # No term is negative, so this margin covers the rounding of the floats.
        return float((move * (gain - curve * move)).sum()) * (1 + 1e-13)

    def _name(self, passage: int) -> str:
        network, back = self._network, self.backward_arcs
        if passage < network.m:
            return arc_text(network, passage)
        if passage < network.m + len(back):
            return f"the reverse of {arc_text(network, int(back[passage - network.m]))}"
        return f"node {name_or_id(network, passage - network.m - len(back))}"

    def along(self, cycle: Integers) -> tuple[NDArray[np.bool_], int]:
        """Gives which arcs of an unbounded cycle or path are passed forward, and a unit's cost.

        Raises CertificateError unless they join up, have no limit, and gain by any amount.
        """
        network, table = self._network, self.table
        backward = np.full(network.m, -1)
        backward[self.backward_arcs] = network.m + np.arange(len(self.backward_arcs))
        is_open = np.append(table.unlimited & (self.quadratic == 0), False)
        first_node = network.m + len(self.backward_arcs)
        ends = [(int(node),) * 2 for node in (*network.tail[cycle[:1]], *network.head[cycle[:1]])]
        for node, last in [network.terminals] if network.terminals else ends:
            taken = [first_node + node] if network.terminals else []
            for arc in cycle.tolist():
                ways = [
                    way
                    for way in (arc, int(backward[arc]))
                    if is_open[way] and table.tail[way] == network.n + node
                ]
                if not ways:
                    break
                way = min(ways, key=lambda each: int(table.cost[each]))
                node = int(table.head[way])
                taken += [way, first_node + node]
            else:
                cost = sum(table.cost[taken].tolist())
                if node == last and is_open[taken].all() and (network.terminals or cost < 0):
                    return np.array([way < network.m for way in taken if way < first_node]), cost
        raise CertificateError("the arcs do not join up to a way that gains and has no limit")
