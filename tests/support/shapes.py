"""Seeded networks of the shapes that `auto` has a special way with."""

import numpy as np

from mcfbench.solver import Network


def shuffled(network, seed=0):
    """The same network, with its nodes and arcs in another order."""
    rng = np.random.default_rng(seed)
    name, arcs = rng.permutation(network.n), rng.permutation(network.m)
    columns = name[network.tail], name[network.head], network.capacity, network.cost
    return Network(
        *(column[arcs] for column in columns),
        network.supply[np.argsort(name)],
        unlimited=network.unlimited[arcs],
    )


def backward(network):
    return changed(network, tail=network.head, head=network.tail, supply=-network.supply)


def changed(network, **columns):
    names = "tail", "head", "capacity", "cost", "supply", "lower", "unlimited"
    return Network(**{name: getattr(network, name) for name in names} | columns)


def matrix(cost, supply, demand, capacity=None):
    rows, columns = np.indices(cost.shape).reshape(2, -1)
    room = np.full(cost.size, sum(supply)) if capacity is None else capacity.ravel()
    return Network(rows, len(supply) + columns, room, cost.ravel(), [*supply, *-np.array(demand)])


def shares(rng, amount, count):
    """Positive integers with that sum."""
    return 1 + rng.multinomial(amount - count, np.full(count, 1 / count))


def distances(rng, rows, columns):
    """Between random points of the plane, squared."""
    offsets = rng.integers(100, size=(rows, 1, 2)) - rng.integers(100, size=(columns, 2))
    return np.square(offsets).sum(axis=2)


def grid(seed, side, *, dearest=9, one_way=0.0):
    """Streets without limits, and a supply or a demand at most junctions."""
    rng = np.random.default_rng(seed)
    node = np.arange(side * side).reshape(side, side)
    one = np.concatenate([node[:, :-1].ravel(), node[:-1].ravel()])
    other = np.concatenate([node[:, 1:].ravel(), node[1:].ravel()])
    kept = rng.random(2 * len(one)) >= one_way / 2
    tail, head = np.concatenate([one, other])[kept], np.concatenate([other, one])[kept]
    supply = rng.integers(20, size=node.size)
    cost = rng.integers(dearest + 1, size=len(tail))
    return Network(tail, head, [np.inf] * len(tail), cost, supply - rng.permutation(supply))
