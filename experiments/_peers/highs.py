"""HiGHS, through SciPy. It solves the linear programme, whose vertices are integral."""

import numpy as np
from scipy.optimize import linprog
from scipy.sparse import csc_array

from mcfbench.experiments._peers.peer import Stopwatch, Unsupported, require_range
from mcfbench.solver import Network
from mcfbench.solver._core import Integers

_OPTIMAL, _INFEASIBLE, _NUMERICAL_TROUBLE = 0, 2, 4


def solve(network: Network, clock: Stopwatch) -> Integers | None:
    # It computes in doubles, and needs some of their 53 bits for its tolerances.
    require_range("HiGHS", network, volume_bits=44, path_bits=40)
    ends = np.column_stack([network.tail, network.head]).ravel()
    incidence = csc_array(
        (np.tile([1.0, -1.0], network.m), ends, np.arange(0, len(ends) + 1, 2)),
        shape=(network.n, network.m),
    )
    bounds = np.column_stack([np.zeros(network.m), network.capacity])
    cost, supply = network.cost.astype(float), network.supply.astype(float)
    with clock:
        result = linprog(cost, A_eq=incidence, b_eq=supply, bounds=bounds, method="highs")
    if result.status == _INFEASIBLE:
        return None
    if result.status == _NUMERICAL_TROUBLE:
        raise Unsupported(f"HiGHS cannot take this network in floating point: {result.message}")
    if result.status != _OPTIMAL:
        raise RuntimeError(result.message)
    return np.asarray(np.rint(result.x), np.int64)
