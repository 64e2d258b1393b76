"""The right answer, from NetworkX, which computes in Python integers."""

import networkx as nx


def arcs_of(network):
    """(tail, head, lower, capacity or None, cost) for each arc, as Python integers."""
    columns = network.tail, network.head, network.lower, network.capacity, network.cost
    rows = zip(*(column.tolist() for column in columns), network.unlimited, strict=True)
    return [(*row[:3], None if row[5] else row[3], row[4]) for row in rows]


def expected(network):
    """(status, cost), with the cost in the network's integer units."""
    arcs = arcs_of(network)
    supply = network.supply.tolist()
    # NetworkX can loop for ever on unlimited arcs, so it gets a capacity that is never needed.
    plenty = 1 + sum(map(abs, supply)) + sum(3 * abs(arc[2]) + abs(arc[3] or 0) for arc in arcs)

    graph, unlimited, cost_so_far = nx.MultiDiGraph(), nx.MultiDiGraph(), 0
    for tail, head, lower, capacity, cost in arcs:
        supply[tail] -= lower
        supply[head] += lower
        cost_so_far += lower * cost
        room = plenty if capacity is None else capacity - lower
        if capacity is None:
            unlimited.add_edge(tail, head, weight=cost)
        if tail == head:
            cost_so_far += room * min(cost, 0)
        else:
            graph.add_edge(tail, head, capacity=room, weight=cost)
    graph.add_nodes_from((node, {"demand": -amount}) for node, amount in enumerate(supply))

    try:
        cost, _ = nx.network_simplex(graph, backend="networkx")
    except nx.NetworkXUnfeasible:
        return "infeasible", None
    if unlimited and nx.negative_edge_cycle(unlimited):
        return "unbounded", None
    return "optimal", cost + cost_so_far
