"""What the `n` and `a` lines mean in each kind of problem: `p min`, `p max` and `p asn`."""

from abc import ABC, abstractmethod
from dataclasses import replace
from typing import ClassVar

import numpy as np

from mcfbench.solver._formats.dimacs.columns import Column, Scale
from mcfbench.solver._formats.dimacs.fields import Numbers, constant, node_ids, numbers
from mcfbench.solver._formats.dimacs.lines import Batch, Line, refusal
from mcfbench.solver._formats.dimacs.nodes import Numbering
from mcfbench.solver._model import INT64_MAX, InputError, Integers, Network, variant


class Problem(ABC):
    """Collects the lines of a file, and then makes its network."""

    NODE_FIELDS: ClassVar[tuple[str, ...]]
    ARC_FIELDS: ClassVar[tuple[str, ...]]

    def __init__(self, header: Line, declared_nodes: int, round_digits: int | None) -> None:
        self.header, self.declared_nodes, self.round_digits = header, declared_nodes, round_digits
        self.arcs = self.rounded_costs = 0
        self.stray_id: int | None = None
        self._amounts = Scale("round the supplies and bounds")
        self._costs = Scale(
            "--round DIGITS rounds the costs" if round_digits is None else "--round to fewer digits"
        )
        self._node, self._node_line, self._supply = Column(), Column(), Column()
        self._tail, self._head, self._cost = Column(), Column(), Column()
        self._lower, self._capacity, self._unlimited = Column(), Column(), Column()

    def add_nodes(self, batch: Batch) -> None:
        self._node.add(node_ids(batch, 0))
        self._node_line.add(batch.line_numbers())

    def add_arcs(self, batch: Batch) -> None:
        self._tail.add(node_ids(batch, 0))
        self._head.add(node_ids(batch, 1))
        self.arcs += len(batch.indices)

    def network(self) -> Network:
        """The arcs were checked as they came, so they join the network with no second copy."""
        listed = self._node.take()
        self._refuse_repeats(listed)
        tail, head = self._tail.take(dtype=np.int32), self._head.take(dtype=np.int32)
        numbering = Numbering.of(self.declared_nodes, listed, tail, head)
        self.stray_id = numbering.stray
        listed, tail, head = map(numbering.nodes, (listed, tail, head))
        flow_digits, cost_digits = self._amounts.digits, self._costs.digits
        without_arcs = Network(
            tail=[],
            head=[],
            capacity=[],
            cost=[],
            supply=self._supplies(numbering.n, listed),
            node_ids=numbering.ids,
            cost_digits=cost_digits,
            flow_digits=flow_digits,
            terminals=self._terminals(listed),
        )
        unlimited = self._unlimited.take_sparse(dtype=np.int8).view(bool)
        capacity = self._capacity.take(flow_digits)
        capacity[unlimited] = INT64_MAX
        return variant(
            without_arcs,
            tail=tail,
            head=head,
            lower=self._lower.take_sparse(flow_digits),
            capacity=capacity,
            cost=self._cost.take(cost_digits),
            unlimited=unlimited,
        )

    @abstractmethod
    def _supplies(self, n: int, listed: Integers) -> Integers:
        """`listed` holds the nodes of the `n` lines, in order."""

    def _terminals(self, listed: Integers) -> tuple[int, int] | None:
        return None

    def _add_costs(self, cost: Numbers) -> None:
        if self.round_digits is not None and int(cost.places.max()) > self.round_digits:
            self.rounded_costs += int((cost.places > self.round_digits).sum())
            cost = cost.rounded(self.round_digits)
        self._cost.add(self._costs.integers(cost)[0], self._costs.digits)

    def _add_bounds(self, lower: Numbers, capacity: Numbers) -> None:
        minus_one = (capacity.values == -1) & (capacity.places == 0)
        unlimited = capacity.infinite | (minus_one & (lower.values >= 0))
        if unlimited.any():
            capacity = replace(capacity, values=np.where(unlimited, 0, capacity.values))
        least, most = self._amounts.integers(lower, capacity)
        crossed = (most < least) & ~unlimited
        if crossed.any():
            floor = "LOWER" if "LOWER" in self.ARC_FIELDS else "0"
            raise capacity.batch.line(crossed.argmax()).refusal(
                f"a CAPACITY of at least {floor} in '{capacity.batch.pattern()}'"
            )
        self._lower.add(least, self._amounts.digits)
        self._capacity.add(most, self._amounts.digits)
        self._unlimited.add(unlimited.view(np.int8))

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


class MinimumCost(Problem):
    NODE_FIELDS = ("NODE", "SUPPLY")
    ARC_FIELDS = ("TAIL", "HEAD", "LOWER", "CAPACITY", "COST")

    def add_nodes(self, batch: Batch) -> None:
        super().add_nodes(batch)
        self._supply.add(self._amounts.integers(numbers(batch, 1))[0], self._amounts.digits)

    def add_arcs(self, batch: Batch) -> None:
        super().add_arcs(batch)
        lower, capacity = numbers(batch, 2), numbers(batch, 3, may_be_infinite=True)
        self._add_costs(numbers(batch, 4))
        self._add_bounds(lower, capacity)

    def _supplies(self, n: int, listed: Integers) -> Integers:
        supply = np.zeros(n, np.int64)
        supply[listed] = self._supply.take(self._amounts.digits)
        return supply


class MaximumFlow(Problem):
    NODE_FIELDS = ("NODE", "s|t")
    ARC_FIELDS = ("TAIL", "HEAD", "CAPACITY")

    def __init__(self, header: Line, declared_nodes: int, round_digits: int | None) -> None:
        super().__init__(header, declared_nodes, round_digits)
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
        self._add_bounds(constant(batch, 0), numbers(batch, 2, may_be_infinite=True))
        self._add_costs(constant(batch, 0))

    def _supplies(self, n: int, listed: Integers) -> Integers:
        return np.zeros(n, np.int64)

    def _terminals(self, listed: Integers) -> tuple[int, int]:
        for role, name in [(b"s", "source"), (b"t", "sink")]:
            if role not in self._roles:
                raise InputError(
                    f"{self.header.block.name}: expected a line 'n NODE {role.decode()}' "
                    f"that names the {name}, found none"
                )
        return listed[self._roles.index(b"s")], listed[self._roles.index(b"t")]


class Assignment(Problem):
    """Each listed node supplies one unit, and each other node demands one."""

    NODE_FIELDS = ("NODE",)
    ARC_FIELDS = ("TAIL", "HEAD", "COST")

    def __init__(self, header: Line, declared_nodes: int, round_digits: int | None) -> None:
        super().__init__(header, declared_nodes, round_digits)
        self._arc_line = Column()

    def add_arcs(self, batch: Batch) -> None:
        super().add_arcs(batch)
        self._add_costs(numbers(batch, 2))
        self._add_bounds(constant(batch, 0), constant(batch, 1))
        self._arc_line.add(batch.line_numbers())

    def _supplies(self, n: int, listed: Integers) -> Integers:
        if n < self.declared_nodes:  # leaving nodes out would change the answer
            raise self.header.refusal(
                f"the {n} nodes that the file names", "the others cannot be matched"
            )
        supply = np.full(n, -1)
        supply[listed] = 1
        return supply

    def network(self) -> Network:
        network = super().network()
        tail, head = network.tail, network.head
        astray = network.supply[tail] <= network.supply[head]
        if astray.any():
            arc = astray.argmax()
            raise refusal(
                self.header.block.name,
                self._arc_line.take()[arc],
                f"a {network.node_id(tail[arc])} {network.node_id(head[arc])} ...".encode(),
                "an arc from a node with an 'n' line to a node without one",
            )
        return network


PROBLEMS: dict[bytes, type[Problem]] = {
    b"min": MinimumCost,
    b"max": MaximumFlow,
    b"asn": Assignment,
}
