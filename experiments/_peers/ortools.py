"""The cost scaling of OR-Tools."""

import numpy as np
from ortools.graph.python.min_cost_flow import SimpleMinCostFlow

from mcfbench.experiments._peers.peer import Stopwatch, Unsupported, require_range
from mcfbench.solver import Network
from mcfbench.solver._core import Integers


def solve(network: Network, clock: Stopwatch) -> Integers | None:
    require_range("OR-Tools", network, volume_bits=62, path_bits=62)
    solver = SimpleMinCostFlow()
    arcs = solver.add_arcs_with_capacity_and_unit_cost(
        network.tail, network.head, network.capacity, network.cost
    )
    solver.set_nodes_supplies(np.arange(network.n, dtype=np.int32), network.supply)
    with clock:
        status = solver.solve()
    if status == solver.INFEASIBLE:
        return None
    if status in (solver.BAD_COST_RANGE, solver.BAD_CAPACITY_RANGE):
        raise Unsupported(f"OR-Tools cannot take this network: {status.name}")
    if status != solver.OPTIMAL:
        raise RuntimeError(status.name)
    return np.asarray(solver.flows(arcs), np.int64)
