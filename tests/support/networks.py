"""Seeded random networks with every awkward feature."""

import random

from mcfbench.solver import Network


def random_network(seed, *, nodes=12, amounts=(1, 5, 20), costs=(1, 10, 1000)):
    """Loops, parallel arcs, lower bounds, negative cycles, unlimited arcs and separate components.

    Supplies come from a hidden flow, and are spoiled now and then, so that about one network in
    six is infeasible. Bounds are at most one of `amounts`, and costs at most one of `costs`.
    """
    rng = random.Random(seed)
    n = rng.randint(1, nodes)
    most, dearest = rng.choice(amounts), rng.choice(costs)
    components = rng.choice([1, 1, 1, 2, 3])
    cheapest = rng.choice([0, -dearest])
    share_bounded_below, share_unlimited = rng.choice([0, 0.3]), rng.choice([0, 0, 0.2])

    supply, arcs = [0] * n, []
    for _ in range(rng.randint(0, 5 * n)):
        tail = rng.randrange(n)
        head = rng.randrange(tail % components, n, components)
        lower = _near_ends(rng, -most, most) if rng.random() < share_bounded_below else 0
        capacity = _near_ends(rng, lower, most)
        flow = _near_ends(rng, lower, capacity)
        if max(abs(supply[tail] + flow), abs(supply[head] - flow)) < 2**63 - 2:
            supply[tail] += flow
            supply[head] -= flow
        cost = _near_ends(rng, cheapest, dearest)
        arcs.append((tail, head, lower, capacity, cost, rng.random() < share_unlimited))
    if rng.random() < 0.3:
        supply[rng.randrange(n)] += 1
        supply[rng.randrange(n)] -= rng.random() < 0.9

    tail, head, lower, capacity, cost, unlimited = zip(*arcs, strict=True) if arcs else [()] * 6
    return Network(tail, head, capacity, cost, supply, lower=lower, unlimited=unlimited)


def _near_ends(rng, least, most):
    """Often at or beside an end of the range, where the bugs are."""
    near = [least, most, min(least + 1, most), max(most - 1, least)]
    return rng.choice(near) if rng.random() < 0.3 else rng.randint(least, most)
