"""What the `n` and `a` lines mean in each kind of problem: `min`, `max`, `asn` and `sp`."""

from abc import ABC, abstractmethod
from dataclasses import replace
from typing import ClassVar

import numpy as np

from mcfbench.solver._core import InputError, Integers, Network, variant
from mcfbench.solver._formats.contents import Contents, SupplyList
from mcfbench.solver._formats.dimacs.no_limit import with_no_limits
from mcfbench.solver._formats.dimacs.nodes import Numbering, listed_ids
from mcfbench.solver._formats.text import (
    Batch,
    Column,
    Line,
    Numbers,
    Values,
    constant,
    node_ids,
    numbers,
    refusal,
)

_NO_NODES = np.zeros(0, np.int32)


class DimacsProblem(ABC):
    """Collects the lines of a file, and then makes its network."""

    NODE_FIELDS: ClassVar[tuple[str, ...]]
    ARC_FIELDS: ClassVar[tuple[str, ...]]
    TAKES_SUPPLIES = False  # from a table

    def __init__(self, header: Line, declared_nodes: int, values: Values) -> None:
        self.header, self.declared_nodes, self._values = header, declared_nodes, values
        self.arcs = 0
        self.stray_id: int | None = None
        self._node, self._node_line = Column(), Column()
        self._tail, self._head = Column(), Column()
        self._supplies: SupplyList | None = None

    def use_supplies(self, supplies: SupplyList) -> None:
        if not self.TAKES_SUPPLIES:
            raise self.header.refusal("'p min' or 'p sp'", f"only they take {supplies.file}")
        self._supplies = supplies

    def add_nodes(self, batch: Batch) -> None:
        self._node.add(node_ids(batch, 0))
        self._node_line.add(batch.line_numbers())

    def add_arcs(self, batch: Batch) -> None:
        self._tail.add(node_ids(batch, 0))
        self._head.add(node_ids(batch, 1))
        self.arcs += len(batch.indices)

    def contents(self) -> Contents:
        listed = self._node.take()
        self._refuse_repeats(listed)
        if self._supplies is not None:
            listed = listed_ids(self._supplies)
        tail, head = self._tail.take(dtype=np.int32), self._head.take(dtype=np.int32)
        numbering = Numbering.of(self.declared_nodes, listed, tail, head)
        self.stray_id = numbering.stray
        return self._contents(numbering, *map(numbering.nodes, (listed, tail, head)))

    @abstractmethod
    def _contents(
        self, nodes: Numbering, listed: Integers, tail: Integers, head: Integers
    ) -> Contents:
        """`listed` holds the nodes of the `n` lines, in order."""

    def _network(
        self, nodes: Numbering, tail: Integers, head: Integers, supplied: Integers = _NO_NODES
    ) -> Network:
        return self._values.network(nodes.n, tail, head, supplied, node_ids=nodes.ids)

    def _add_bounds(self, lower: Numbers, capacity: Numbers) -> None:
        floor = "LOWER" if "LOWER" in self.ARC_FIELDS else "0"
        rule = f"a CAPACITY of at least {floor} in 'a {' '.join(self.ARC_FIELDS)}'"
        self._values.add_bounds(lower, with_no_limits(lower, capacity), rule)

    def _refuse_repeats(self, listed: Integers) -> None:
        order = np.argsort(listed, kind="stable")
        repeats = order[1:][listed[order[1:]] == listed[order[:-1]]]
        if repeats.size:
            node = listed[repeats.min()]
            first, second = self._node_line.take()[listed == node][:2]
            raise InputError(
                f"{self.header.block.name}, line {second}: expected one 'n' line for each node, "
                f"found a second 'n {node}'; the first is on line {first}"
            )


class MinimumCost(DimacsProblem):
    NODE_FIELDS = ("NODE", "SUPPLY")
    ARC_FIELDS = ("TAIL", "HEAD", "LOWER", "CAPACITY", "COST")
    TAKES_SUPPLIES = True

    def add_nodes(self, batch: Batch) -> None:
        super().add_nodes(batch)
        if self._supplies is None:
            self._values.add_supplies(numbers(batch, 1))

    def add_arcs(self, batch: Batch) -> None:
        super().add_arcs(batch)
        lower, capacity = numbers(batch, 2), numbers(batch, 3, may_be_infinite=True)
        self._values.add_costs(numbers(batch, 4))
        self._add_bounds(lower, capacity)

    def _contents(
        self, nodes: Numbering, listed: Integers, tail: Integers, head: Integers
    ) -> Contents:
        return Contents(self._network(nodes, tail, head, listed))


class MaximumFlow(DimacsProblem):
    NODE_FIELDS = ("NODE", "s|t")
    ARC_FIELDS = ("TAIL", "HEAD", "CAPACITY")

    def __init__(self, header: Line, declared_nodes: int, values: Values) -> None:
        super().__init__(header, declared_nodes, values)
        self._roles: list[bytes] = []

    def add_nodes(self, batch: Batch) -> None:
        super().add_nodes(batch)
        for row in range(len(batch.indices)):
            role = batch.word(1, row).lower()
            if role not in (b"s", b"t") or role in self._roles:
                raise batch.line(row).refusal("one 'n NODE s' and one 'n NODE t'")
            self._roles.append(role)

    def add_arcs(self, batch: Batch) -> None:
        super().add_arcs(batch)
        capacity = numbers(batch, 2, may_be_infinite=True)
        self._add_bounds(_constant(batch, 0), capacity)
        self._values.add_costs(_constant(batch, 0))

    def _contents(
        self, nodes: Numbering, listed: Integers, tail: Integers, head: Integers
    ) -> Contents:
        for role, name in [(b"s", "source"), (b"t", "sink")]:
            if role not in self._roles:
                raise InputError(
                    f"{self.header.block.name}: expected a line 'n NODE {role.decode()}' "
                    f"that names the {name}, found none"
                )
        terminals = tuple(int(listed[self._roles.index(role)]) for role in (b"s", b"t"))
        return Contents(variant(self._network(nodes, tail, head), terminals=terminals))


class Assignment(DimacsProblem):
    """Each listed node supplies one unit, and each other node demands one."""

    NODE_FIELDS = ("NODE",)
    ARC_FIELDS = ("TAIL", "HEAD", "COST")

    def __init__(self, header: Line, declared_nodes: int, values: Values) -> None:
        super().__init__(header, declared_nodes, values)
        self._arc_line = Column()

    def add_arcs(self, batch: Batch) -> None:
        super().add_arcs(batch)
        self._values.add_costs(numbers(batch, 2))
        self._add_bounds(_constant(batch, 0), _constant(batch, 1))
        self._arc_line.add(batch.line_numbers())

    def _contents(
        self, nodes: Numbering, listed: Integers, tail: Integers, head: Integers
    ) -> Contents:
        if nodes.n < self.declared_nodes:  # leaving nodes out would change the answer
            raise self.header.refusal(
                f"the {nodes.n} nodes that the file names", "the others cannot be matched"
            )
        supply = np.full(nodes.n, -1)
        supply[listed] = 1
        network = variant(self._network(nodes, tail, head), supply=supply)
        astray = supply[tail] <= supply[head]
        if astray.any():
            arc = astray.argmax()
            raise refusal(
                self.header.block.name,
                self._arc_line.take()[arc],
                f"a {network.node_id(tail[arc])} {network.node_id(head[arc])} ...".encode(),
                "an arc from a node with an 'n' line to a node without one",
            )
        return Contents(network)


class ShortestPath(DimacsProblem):
    """Arcs have no limit. An `n` line, which LEMON's files have, names the source."""

    NODE_FIELDS = ("NODE",)
    ARC_FIELDS = ("TAIL", "HEAD", "LENGTH")
    TAKES_SUPPLIES = True

    def add_arcs(self, batch: Batch) -> None:
        super().add_arcs(batch)
        self._values.add_costs(numbers(batch, 2))
        zero = _constant(batch, 0)
        self._add_bounds(zero, replace(zero, infinite=~zero.infinite))

    def _contents(
        self, nodes: Numbering, listed: Integers, tail: Integers, head: Integers
    ) -> Contents:
        if self._supplies is not None:
            return Contents(self._network(nodes, tail, head, listed))
        source = int(listed[0]) if len(listed) == 1 else None
        network = self._network(nodes, tail, head)
        return Contents(network, has_supplies=False, asks_for_path=True, source=source)


def _constant(batch: Batch, value: int) -> Numbers:
    return constant(batch.line, len(batch.indices), value)


PROBLEMS: dict[bytes, type[DimacsProblem]] = {
    b"min": MinimumCost,
    b"max": MaximumFlow,
    b"asn": Assignment,
    b"sp": ShortestPath,
}
