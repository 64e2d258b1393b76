"""Finds the arcs and nodes that the lines of a solution file speak of.

An `f` line names an arc only by its ends, so it cannot tell parallel arcs apart, except by its
place in the file. Where that fails, the lines between two nodes are pooled, and their total goes
on the cheapest arcs first, as it does in any optimal flow.
"""

from functools import partial

import numpy as np

from mcfbench.solver._core import (
    CertificateError,
    InputError,
    Integers,
    Network,
    compact,
    is_plain,
    magnitude,
    node_text,
    variant,
    with_room,
)
from mcfbench.solver._formats import Column, SolutionFile
from mcfbench.solver._proof.passages import Passages

ABSENT = -1


def nodes_called(network: Network, ids: Integers) -> Integers:
    """The node that has each id, or ABSENT."""
    if network.node_ids is None:
        return np.where((ids >= 1) & (ids <= network.n), ids, 0).astype(np.int64) - 1
    order = np.argsort(network.node_ids)
    return np.append(order, ABSENT)[_places(network.node_ids[order], ids)]


def is_in_order(network: Network, tail_ids: Integers, head_ids: Integers) -> bool:
    """Whether there is one line for each arc, and its ends are that arc's."""
    return all(
        np.array_equal(nodes_called(network, ids), nodes)
        for ids, nodes in [(tail_ids, network.tail), (head_ids, network.head)]
    )


def prices_of(network: Network, file: SolutionFile) -> tuple[Integers | None, Integers | None]:
    """The file's potentials, if it has one for each node, and likewise its tolls.

    Those that are finer than the costs are rounded down, which keeps a proof a proof.
    """
    potential = _by_node(network, file.node, file.potential)
    if network.node_capacity is network.node_cost is None:
        return potential, None
    return potential, _by_node(network, file.toll_node, file.toll)


def _by_node(network: Network, ids: Column, column: Column) -> Integers | None:
    nodes = nodes_called(network, ids.take())
    values, named = in_units(column, network.cost_digits), nodes != ABSENT
    if not np.bincount(nodes[named], minlength=network.n).all():
        return None
    ordered = np.empty(network.n, values.dtype)
    ordered[nodes[named]] = values[named]
    return ordered


def in_units(column: Column, digits: int) -> Integers:
    """A column's decimals as whole units of 10**-digits, rounded down."""
    unit = 10 ** max(column.digits - digits, 0)
    values = column.take(digits)
    return compact(with_room(values, max(magnitude(values), unit)) // unit)


def pooled_flow(
    network: Network, tail_ids: Integers, head_ids: Integers, amounts: Integers
) -> tuple[Integers, bool]:
    """Gives the cheapest flow that lines in any order can mean, and whether any arcs were pooled.

    A line for a two-way arc may name its ends in either order.
    """
    if is_plain(network):
        pools = Pools(network)
        return pools.flow(tail_ids, head_ids, amounts), pools.has_parallel_arcs
    passages, idle = Passages(network), amounts == 0
    back, table = passages.backward_arcs, passages.table
    names = "tail", "head", "lower", "capacity", "unlimited", "cost"
    ways = {name: getattr(table, name)[: network.m + len(back)] for name in names}
    pools = Pools(variant(network, **ways | {"tail": ways["tail"] - network.n}))
    if pools.has_parallel_arcs and passages.quadratic.any():
        raise InputError("parallel arcs with quadratic costs need a line for each arc, in order")
    ends = np.where(amounts < 0, [head_ids, tail_ids], [tail_ids, head_ids])[:, ~idle]
    flow = pools.flow(ends[0], ends[1], abs(with_room(amounts, magnitude(amounts)))[~idle])
    flow[back] -= flow[network.m :]
    return flow[: network.m], pools.has_parallel_arcs


class Pools:
    """The arcs of a network, grouped by their ends, and within a group by rising cost."""

    def __init__(self, network: Network) -> None:
        self._network = network
        ends = self._ends(network.tail, network.head)
        self._arcs = np.lexsort((network.cost, ends))
        self._keys, self._first, self._size = np.unique(
            ends[self._arcs], return_index=True, return_counts=True
        )
        self._pool = np.repeat(np.arange(len(self._keys)), self._size)  # of each of `_arcs`

    @property
    def has_parallel_arcs(self) -> bool:
        return len(self._keys) < self._network.m

    def flow(self, tail_ids: Integers, head_ids: Integers, amounts: Integers) -> Integers:
        """The cheapest flow that the lines can mean. Raises CertificateError if there is none."""
        network = self._network
        tail, head = nodes_called(network, tail_ids), nodes_called(network, head_ids)
        pool = _places(self._keys, self._ends(tail, head))
        if (pool == ABSENT).any():
            line = pool.argmin()
            ends = f"{tail_ids[line]} → {head_ids[line]}"
            if ABSENT not in (tail[line], head[line]):
                ends = self._between(tail[line], head[line])
            raise CertificateError(f"the network has no arc {ends}")

        largest = 2 * (magnitude(amounts) + magnitude(network.lower) + 1) * network.m
        largest *= int(self._size.max(initial=1))
        amounts = with_room(amounts, largest)
        lower = with_room(network.lower[self._arcs], largest)
        capacity = with_room(network.capacity[self._arcs], largest)
        plenty = largest // max(network.m, 1) // 2  # more than any arc can be asked to carry
        capacity = np.where(network.unlimited[self._arcs], plenty, np.minimum(capacity, plenty))
        self._require_an_arc_each(pool, amounts, lower, capacity)

        flow = np.empty(network.m, amounts.dtype)
        flow[self._arcs] = self._fill(pool, amounts, lower, capacity)
        return compact(flow)

    def _fill(
        self, pool: Integers, amounts: Integers, lower: Integers, capacity: Integers
    ) -> Integers:
        spare = np.zeros(len(self._keys), amounts.dtype)
        np.add.at(spare, pool, amounts)
        np.subtract.at(spare, self._pool, lower)
        room = capacity - lower
        room_before = np.cumsum(room) - room
        room_before -= room_before[self._first][self._pool]
        extra = np.clip(spare[self._pool] - room_before, 0, room)
        np.subtract.at(spare, self._pool, extra)
        self._refuse(np.flatnonzero((spare != 0) & (self._size > 1)))
        extra[self._first] += spare  # on a lone arc, so that the checker names the broken bound
        flow: Integers = lower + extra
        return flow

    def _require_an_arc_each(
        self, pool: Integers, amounts: Integers, lower: Integers, capacity: Integers
    ) -> None:
        """Of several lines, the k-th largest must fit the k-th largest capacity; so too below.

        A single line may be the total of its pool.
        """
        lines = np.bincount(pool, minlength=len(self._keys))
        if (lines > self._size).any():
            crowded = (lines > self._size).argmax()
            raise CertificateError(
                f"{lines[crowded]} 'f' lines are for {self._name(crowded)}, "
                f"and the network has only {self._size[crowded]}"
            )
        several, arcs = lines[pool] > 1, lines[self._pool] > 1
        pool, amounts, arc_pool = pool[several], amounts[several], self._pool[arcs]
        grouped = np.sort(pool)
        rank = np.arange(len(grouped)) - np.searchsorted(grouped, grouped)
        partner = np.searchsorted(arc_pool, grouped) + rank
        for values, floors in [(amounts, lower[arcs]), (-amounts, -capacity[arcs])]:
            self._refuse(grouped[_rising(values, pool) < _rising(floors, arc_pool)[partner]])

    def _refuse(self, pools: Integers) -> None:
        if pools.size:
            raise CertificateError(
                f"the flows given for {self._name(pools[0])} do not fit the bounds of those "
                f"{self._size[pools[0]]} arcs, in any order"
            )

    def _name(self, pool: int | np.integer) -> str:
        network, arc = self._network, self._arcs[self._first[pool]]
        return f"arcs {self._between(network.tail[arc], network.head[arc])}"

    def _between(self, tail: int, head: int) -> str:
        """As the file has it: by names, or by ids."""
        network = self._network
        called = network.node_id if network.node_names is None else partial(node_text, network)
        return f"{called(tail)} → {called(head)}"

    def _ends(self, tail: Integers, head: Integers) -> Integers:
        """One number for both ends; negative if either is ABSENT."""
        ends: Integers = tail.astype(np.int64) << 32 | head
        return ends


def _places(rising: Integers, sought: Integers) -> Integers:
    """Where each sought value stands among the rising ones, or ABSENT."""
    if not rising.size:
        return np.full(len(sought), ABSENT)
    place = np.minimum(np.searchsorted(rising, sought), len(rising) - 1)
    return np.where(rising[place] == sought, place, ABSENT)


def _rising(values: Integers, pool: Integers) -> Integers:
    """The values by pool, and rising within each."""
    order = np.argsort(values)
    return values[order[np.argsort(pool[order], kind="stable")]]
