"""Evacuations, and oracles for them that share nothing with the solver."""

import math
import random
from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction
from itertools import accumulate, combinations

from mcfbench.solver import quickest_flow
from support.quickest import augmenting_paths, deliverable, expected, network_of


@dataclass
class Building:
    """Arcs are (tail, head, rate, time). Without `exits`, the negative supplies are demands."""

    arcs: list
    supply: list
    exits: list | None = None

    @property
    def sources(self):
        return [node for node, supply in enumerate(self.supply) if supply > 0]

    @property
    def sinks(self):
        return self.exits or [node for node, supply in enumerate(self.supply) if supply < 0]

    def network(self):
        return network_of(self.arcs, len(self.supply), supply=self.supply)

    def solve(self, **options):
        return quickest_flow(self.network(), sink=self.exits, **options)

    def sets(self):
        terminals = self.sources + ([] if self.exits else self.sinks)
        for size in range(len(terminals) + 1):
            yield from combinations(terminals, size)

    def paths_out_of(self, chosen):
        """The successive shortest paths from the set's sources to the sinks beyond it."""
        arcs = [(tail + 2, head + 2, rate, time) for tail, head, rate, time in self.arcs]
        arcs += [(0, node + 2, math.inf, 0) for node in self.sources if node in chosen]
        arcs += [(node + 2, 1, math.inf, 0) for node in self.sinks if node not in chosen]
        return augmenting_paths(arcs)

    def time_of(self, chosen):
        """(time, whether only later ones will do) for the set's net supply to leave it."""
        due = sum(self.supply[node] for node in chosen)
        status, time = expected(self.paths_out_of(chosen), due) if due > 0 else ("optimal", 0)
        return math.inf if time is None else time, status == "unbounded"

    def least_horizon(self):
        """(status, horizon), by brute force over all sets of terminals."""
        time, is_open = max(map(self.time_of, self.sets()))
        if time == math.inf:
            return "infeasible", None
        return "unbounded" if is_open else "optimal", time

    def allowed_by(self, chosen, horizon):
        others = sum(self.supply[node] for node in self.sources if node not in chosen)
        kept = -sum(self.supply[node] for node in self.sinks if node in chosen)
        return others + kept + deliverable(self.paths_out_of(chosen), horizon)

    def largest_amount(self, horizon):
        return min(self.allowed_by(chosen, horizon) for chosen in self.sets())

    def play(self, answer, step=1):
        """What each node sends, net, if the schedule keeps to the capacities and the horizon."""
        changes, sent = defaultdict(list), [0] * len(self.supply)
        for route in answer.schedule:
            node, clock = route.nodes[0], 0
            for arc in route.arcs:
                tail, head, _, time = self.arcs[arc]
                assert tail == node
                changes[arc].append((clock + route.first_departure, route.rate))
                changes[arc].append((clock + route.last_departure, -route.rate))
                node, clock = head, clock + math.ceil(Fraction(time) / step) * step
            assert 0 <= route.first_departure < route.last_departure <= answer.horizon - clock
            sent[route.nodes[0]] += route.amount
            sent[node] -= route.amount
        for arc, events in changes.items():
            assert max(accumulate(change for _, change in sorted(events))) <= self.arcs[arc][2]
        return sent


def random_building(seed, *, unlimited=0.0, rates=(1, 3, 9), times=(0, 1, 4, 9)):
    """Times of 0, parallel arcs, loops, empty arcs, and often a source that cannot get out."""
    rng = random.Random(seed)
    n, widest, slowest = rng.randint(4, 8), rng.choice(rates), rng.choice(times)
    arcs = []
    for _ in range(rng.randint(2 * n, 5 * n)):
        ends = arcs[-1][:2] if arcs and rng.random() < 0.1 else rng.choices(range(n), k=2)
        rate = math.inf if rng.random() < unlimited else rng.randint(0, widest) or rng.randint(0, 1)
        arcs.append((*ends, rate, rng.randint(0, slowest)))
    has_exits = rng.random() < 0.5
    nodes = rng.sample(range(n), rng.randint(3, min(n, 6)))
    count = rng.randint(1 + has_exits, len(nodes) - 1)
    sources, sinks = nodes[:count], nodes[count:]
    supply = [0] * n
    for node in sources:
        supply[node] = rng.randint(len(sinks), 5 * widest + len(sinks))
    if has_exits:
        return Building(arcs, supply, sinks)
    people = sum(supply)
    marks = [0, *sorted(rng.sample(range(1, people), len(sinks) - 1)), people]
    for node, before, after in zip(sinks, marks, marks[1:], strict=False):
        supply[node] = before - after
    return Building(arcs, supply)
