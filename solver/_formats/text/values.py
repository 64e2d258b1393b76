"""Collects a network's costs, bounds and supplies from any format, and rounds them if asked."""

from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    INT64_MAX,
    MAX_DIGITS,
    Decimals,
    Integers,
    Network,
    Rounding,
    arc_text,
    from_file,
    node_text,
    variant,
    whole_number,
    with_rounding,
)
from mcfbench.solver._formats.entries import entries_called
from mcfbench.solver._formats.text.columns import Column, Scale
from mcfbench.solver._formats.text.fields import Numbers
from mcfbench.solver._formats.text.shortening import Amounts

NO_NODE = -1


def at_nodes(role: str, listed: Decimals, nodes: Integers, n: int) -> Decimals:
    """Spreads a column over all n nodes. The others have no limit, and no supply or cost."""
    entries, kept = np.full(n, -1), nodes != NO_NODE
    entries[nodes[kept]] = np.flatnonzero(kept)
    default = np.array([INT64_MAX if role == "node_capacity" else 0])
    return Decimals.joined(listed, Decimals.scaled(default))[entries]


class Values:
    """Each batch is checked as it comes, so a bad file is refused early."""

    def __init__(self, name: str, round_digits: int | None) -> None:
        if round_digits is not None:
            round_digits = whole_number("the digits to round to", round_digits, MAX_DIGITS)
        self.remarks: list[str] = []
        self.undirected: bool | NDArray[np.bool_] = False
        self._name, self._extensions = name, dict[str, list[Decimals]]()
        self._round_digits, self._rounded_costs, self._all_costs = round_digits, 0, 0
        self._changes: dict[str, float] = {}  # the largest that rounding made, for `Rounding`
        advice = (
            "--round DIGITS rounds the {}" if round_digits is None else "--round to fewer digits"
        )
        self._costs = Scale(advice.format("costs"))
        self._amounts = Scale(advice.format("supplies and bounds"))
        self._cost, self._supply = Column(), Column()
        self._lower, self._capacity, self._unlimited = Column(), Column(), Column()

    def add_costs(self, cost: Numbers) -> None:
        self._cost.add(self._costs.integers(self._rounded(cost))[0], self._costs.digits)

    def add_extension(self, name: str, given: Numbers) -> None:
        """Takes part of a column that `Network` knows by this name: of arcs, or beside supplies."""
        if name.endswith("capacity"):
            self._scaled_amounts(given)
        else:
            self._costs.integers(given := self._rounded(given))
        self._extensions.setdefault(name, []).append(given.decimals)

    def add_supplies(self, supply: Numbers) -> None:
        [values], digits = self._scaled_amounts(supply)
        self._supply.add(values, digits)

    def add_bounds(self, lower: Numbers, capacity: Numbers, rule: str) -> None:
        """`rule` says in the format's words that a capacity must reach its lower bound."""
        unlimited = capacity.infinite
        if unlimited.any():
            capacity = replace(capacity, values=np.where(unlimited, 0, capacity.values))
        [least, most], digits = self._scaled_amounts(lower, capacity)
        crossed = (most < least) & ~unlimited
        if crossed.any():
            raise capacity.place(int(crossed.argmax())).refusal(rule)
        self._lower.add(least, digits)
        self._capacity.add(most, digits)
        self._unlimited.add(unlimited.view(np.int8))

    def network(
        self, n: int, tail: Integers, head: Integers, supplied: Integers, **fields: Any
    ) -> Network:
        """`supplied` holds the node of each supply, or NO_NODE. No arc is copied again."""
        amounts = self._all_amounts(n, supplied)
        if self._rounded_costs:
            self.remarks.append(
                f"{self._rounded_costs} of {self._all_costs} costs were rounded to "
                f"{self._round_digits} decimal places; the answer is for the rounded costs"
            )
        unlimited = self._unlimited.take_sparse(dtype=np.int8).view(bool)
        amounts.capacity[unlimited] = INT64_MAX
        fields |= {"cost_digits": self._costs.digits, "flow_digits": amounts.digits}
        network = variant(
            Network([], [], [], [], amounts.supply, **fields),
            tail=tail,
            head=head,
            lower=amounts.lower,
            capacity=amounts.capacity,
            cost=self._cost.take(self._costs.digits),
            unlimited=unlimited,
        )
        if self._changes:
            network = with_rounding(network, Rounding(**self._changes))
        return from_file(self._extended(network, supplied))

    def _rounded(self, cost: Numbers) -> Numbers:
        self._all_costs += len(cost.values)
        if self._round_digits is not None and int(cost.places.max()) > self._round_digits:
            self._rounded_costs += int((cost.places > self._round_digits).sum())
            cost, change = cost.rounded(self._round_digits)
            self._changes["cost"] = max(change, self._changes.get("cost", 0))
        return cost

    def _extended(self, network: Network, supplied: Integers) -> Network:
        given: dict[str, Any] = {"undirected": self.undirected} if np.any(self.undirected) else {}
        for name, parts in self._extensions.items():
            given[name] = Decimals.joined(*parts)
            if name.startswith("node_"):
                given[name] = at_nodes(name, given[name], supplied, network.n)
        if not given:
            return network

        def name_of(column: str, index: int) -> str:
            if column.startswith("node_"):
                return f"{self._name}: the {column} of {node_text(from_file(network), index)}"
            return f"{self._name}: the {column} of {arc_text(network, index)}"

        with entries_called(name_of):
            return network.replace(**given)

    def _scaled_amounts(self, *fields: Numbers) -> tuple[list[Integers], int]:
        if self._round_digits is None:
            return self._amounts.integers(*fields), self._amounts.digits
        # They stay exact until all are known, but must fit once rounded.
        self._amounts.integers(*(field.rounded(self._round_digits)[0] for field in fields))
        digits = max(int(field.places.max()) for field in fields)
        return [field.scaled(digits) for field in fields], digits

    def _all_amounts(self, n: int, supplied: Integers) -> Amounts:
        digits = max(self._supply.digits, self._capacity.digits)
        given = self._supply.take(digits)
        supply, kept = np.zeros(n, given.dtype), supplied != NO_NODE
        supply[supplied[kept]] = given[kept]
        exact = Amounts(
            supply, self._lower.take_sparse(digits), self._capacity.take(digits), digits
        )
        if self._round_digits is None:
            return exact
        if not exact.need_rounding(self._round_digits):
            return exact.in_64_bits()
        rounded = exact.rounded(self._round_digits).in_64_bits()
        self.remarks.append(exact.remark(rounded))
        self._changes |= exact.largest_changes(rounded)
        return rounded
