"""The registry of libraries. A new one takes a module in this folder and a line below."""

from mcfbench.experiments._peers.library import Library

PEERS = {
    peer.name: peer
    for peer in [
        Library("lemon-simplex", "LEMON's network simplex", "pylmcf", "lemon.simplex"),
        Library("lemon-cost-scaling", "LEMON's cost scaling", "pylmcf", "lemon.cost_scaling"),
        Library(
            "lemon-capacity-scaling", "LEMON's capacity scaling", "pylmcf", "lemon.capacity_scaling"
        ),
        Library("ortools", "OR-Tools' cost scaling", "ortools", "ortools.solve"),
        Library("networkx", "NetworkX's network simplex, in Python", "networkx", "networkx.solve"),
        Library("highs", "the HiGHS linear programming solver", "scipy", "highs.solve"),
    ]
}
