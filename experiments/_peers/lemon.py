"""LEMON's network simplex, cost scaling and capacity scaling, through pylmcf."""

from collections.abc import Callable

import numpy as np
from pylmcf import pylmcf_cpp

from mcfbench.experiments._peers.peer import Stopwatch, require_range, volume
from mcfbench.solver import Network
from mcfbench.solver._core import INT32_MAX, Integers, magnitude
from mcfbench.solver._proof import net_outflow


def simplex(network: Network, clock: Stopwatch) -> Integers | None:
    """pylmcf refuses negative costs here, so those arcs are filled and turned round."""
    require_range("LEMON's simplex", network, volume_bits=61, path_bits=60)
    turned = network.cost < 0
    filled = np.where(turned, network.capacity, 0)
    residual = Network(
        np.where(turned, network.head, network.tail),
        np.where(turned, network.tail, network.head),
        network.capacity,
        abs(network.cost),
        network.supply - net_outflow(network, filled),
    )
    flow = _call(pylmcf_cpp.lmcf, residual, clock)
    return None if flow is None else np.where(turned, filled - flow, flow)


def cost_scaling(network: Network, clock: Stopwatch) -> Integers | None:
    # It multiplies costs by 16n, and its 64-bit prices grow to a multiple of that.
    require_range("LEMON's cost scaling", network, volume_bits=61, path_bits=52)
    return _call(pylmcf_cpp.lmcf_cost_scaling, network, clock)


def capacity_scaling(network: Network, clock: Stopwatch) -> Integers | None:
    # It fills the negative arcs itself. Its 64-bit potentials are sums of unscaled costs.
    require_range("LEMON's capacity scaling", network, volume_bits=61, path_bits=60)
    return _call(pylmcf_cpp.lmcf_capacity_scaling, network, clock)


def _call(method: Callable[..., Integers], network: Network, clock: Stopwatch) -> Integers | None:
    """LEMON at its best: arcs already in the order it wants, and 32-bit flows if they suffice."""
    order = np.lexsort((network.head, network.tail))
    narrow = max(2 * volume(network), magnitude(network.cost)) < INT32_MAX
    arcs = [
        column[order] for column in (network.tail, network.head, network.capacity, network.cost)
    ]
    columns = [
        column.astype(np.int32 if narrow else np.int64) for column in (network.supply, *arcs)
    ]
    try:
        with clock:
            sorted_flow = method(*columns)
    except RuntimeError as error:
        if "INFEASIBLE" in str(error):
            return None
        raise
    flow = np.empty(network.m, np.int64)
    flow[order] = sorted_flow
    return flow
