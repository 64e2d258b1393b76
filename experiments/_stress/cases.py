"""Seeded networks with awkward features, smallest first.

Each case draws its own few features, since one that had them all would hide some behind others:
an infeasible network tests no cost. It is built round a hidden flow, which makes it feasible.
"""

from collections.abc import Set
from itertools import pairwise
from random import Random

from mcfbench.experiments._stress.case import Arc, Case
from mcfbench.experiments._stress.features import FEATURES, is_free_of, reached
from mcfbench.solver._core import INT32_MAX

_MOST_NODES = 30
_CHANCES = dict.fromkeys(FEATURES, 0.5) | {
    "no-supplies": 0.1,
    "infeasible": 0.15,
    "isolated-nodes": 0.2,
    "large-totals": 0.2,
}
# The most that a path carries, and the largest cost. Small ones make ties. With the large ones,
# each number still fits 32 bits, and each total is exact in a double.
_SMALL_SCALES = (1, 1), (2, 2), (3, 10), (10, 3), (10, 100), (100, 1000)
_LARGE_SCALES = (10**5, 10**5), (10**6, 10**6), (10**9, 5), (5, 10**9)


def make_case(seed: int, number: int, without: Set[str] = frozenset()) -> Case:
    """Gives a case that has none of these features. It depends on nothing but the arguments."""
    rng = Random(f"{seed} {number}")
    most = min(3 + number // 10, rng.choice([6, 12, _MOST_NODES]))
    while True:
        drawn = {name for name, chance in _CHANCES.items() if rng.random() < chance}
        case = _Builder(rng, rng.randint(2, most), drawn - without).build()
        numbers = [*case.supply, *(value for arc in case.arcs for value in arc)]
        if case.arcs and max(map(abs, numbers)) < INT32_MAX and is_free_of(case, without):
            return case


class _Builder:
    """Aims at these features. The case may lack some, and by chance have others."""

    def __init__(self, rng: Random, nodes: int, features: Set[str]) -> None:
        self._rng, self._features = rng, features
        self._nodes = range(nodes)
        scales = _LARGE_SCALES if "large-totals" in features else _SMALL_SCALES
        self._most, self._dearest = rng.choice(scales)
        self._supply = [0] * nodes
        self._ends: list[tuple[int, int]] = []
        self._flow: list[int] = []
        # Differences of potentials make costs negative, and change the cost of no cycle.
        spread = self._dearest if "negative-costs" in features else 0
        self._potential = [rng.randint(0, spread) for _ in self._nodes]

    def build(self) -> Case:
        rng, features = self._rng, self._features
        if "no-supplies" not in features:
            self._send_supplies()
        for _ in range(rng.randint(0, rng.choice([1, 2, 4]) * len(self._nodes))):
            self._add(rng.choice(self._nodes), rng.choice(self._nodes), 0)
        arcs = [self._arc(*ends, flow) for ends, flow in zip(self._ends, self._flow, strict=True)]
        if "unreachable-nodes" not in features:
            seen = reached(Case(tuple(self._supply), tuple(arcs)))
            tails, missed = sorted(seen), [node for node in self._nodes if node not in seen]
            arcs += [self._arc(rng.choice(tails), node, 0) for node in missed]
        if "infeasible" in features and arcs:
            self._spoil(arcs)
        rng.shuffle(arcs)
        case = Case(tuple(self._supply), tuple(arcs))
        return case if "isolated-nodes" in features else case.without_isolated_nodes()

    def _send_supplies(self) -> None:
        rng = self._rng
        source, sink = rng.sample(self._nodes, 2)
        for _ in range(rng.randint(1, len(self._nodes))):
            if "several-terminals" in self._features:
                source, sink = rng.sample(self._nodes, 2)
            others = [node for node in self._nodes if node not in (source, sink)]
            length = rng.randint(0, min(len(others), rng.choice([2, len(others)])))
            steps = list(pairwise([source, *rng.sample(others, length), sink]))
            if all(self._may_join(*step) for step in steps):
                amount = self._between(1, self._most)
                self._supply[source] += amount
                self._supply[sink] -= amount
                for step in steps:
                    self._add(*step, amount)

    def _may_join(self, tail: int, head: int) -> bool:
        if tail == head:
            return "loops" in self._features
        return "opposite-arcs" in self._features or (head, tail) not in self._ends

    def _add(self, tail: int, head: int, flow: int) -> None:
        if (tail, head) in self._ends and "parallel-arcs" not in self._features:
            self._flow[self._ends.index((tail, head))] += flow
        elif self._may_join(tail, head):
            self._ends.append((tail, head))
            self._flow.append(flow)

    def _arc(self, tail: int, head: int, flow: int) -> Arc:
        """Gives an arc that can carry this flow."""
        rng, features = self._rng, self._features
        if tail == head:  # any flow on a loop is balanced
            flow = self._between(0, self._most)
        lower = self._between(0, flow) if "lower-bounds" in features and rng.random() < 0.4 else 0
        capacity = max(flow + self._between(0, self._most), int("zero-capacities" not in features))
        may_gain = {"negative-costs", "negative-cycles"} <= features and rng.random() < 0.4
        cost = self._between(-self._dearest * may_gain, self._dearest)
        cost += self._potential[tail] - self._potential[head]
        return Arc(tail, head, lower, capacity, cost or int("zero-costs" not in features))

    def _spoil(self, arcs: list[Arc]) -> None:
        """Asks for more than the hidden flow gives, which is often more than any flow can."""
        if "lower-bounds" in self._features and self._rng.random() < 0.5:
            place = self._rng.randrange(len(arcs))
            arcs[place] = arcs[place].bounded(arcs[place].capacity, arcs[place].capacity)
        elif any(self._supply):
            source = self._supply.index(max(self._supply))
            sink = self._supply.index(min(self._supply))
            extra = self._between(1, 2 * self._most)
            self._supply[source] += extra
            self._supply[sink] -= extra

    def _between(self, least: int, most: int) -> int:
        """Often at an end of the range, where the faults are."""
        rng = self._rng
        return rng.choice([least, most]) if rng.random() < 0.3 else rng.randint(least, most)
