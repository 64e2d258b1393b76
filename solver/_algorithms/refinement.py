"""Solves a network whose costs have any number of digits, by iterative refinement.

Floats can differ in size by far more than the kernels' 128 bits. Each round solves for the leading
bits of the reduced costs, and so leaves the flow ε-optimal for a far smaller ε. An arc whose
reduced cost is beyond nε then has the same flow in every optimum, so that cost can be cut down.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from mcfbench.solver._model import (
    Integers,
    Network,
    Status,
    compact,
    cost_limit,
    magnitude,
    reduced_costs,
    variant,
)


@dataclass(slots=True)
class Finding:
    """An answer and its certificate, not yet checked."""

    status: Status
    flow: Integers | None = None
    potential: Integers | None = None
    cut: Integers | None = None
    cycle: Integers | None = None


def refined(
    network: Network,
    find: Callable[[Network, Integers | None], Finding],
    potential: Integers,
    flow: Integers | None,
) -> Finding:
    """`find` solves for costs within the limit, from a flow if it is given one.

    Any potentials and any flow will do to start from.
    """
    reduced = reduced_costs(network, potential)
    while True:
        unit = magnitude(reduced) // cost_limit(network.n) + 1
        # Rounding up makes no cycle negative that was not.
        leading = reduced if unit == 1 else -(-reduced // unit)
        found = find(variant(network, cost=compact(leading)), flow)
        if found.flow is None or found.potential is None:
            return found
        flow, potential = found.flow, compact(potential + unit * found.potential.astype(object))
        if unit > 1:
            reduced = reduced_costs(network, potential).astype(object)
        if unit == 1 or not (bound := 2 * network.n * _epsilon(network, flow, reduced)):
            return Finding(Status.OPTIMAL, flow, potential)
        reduced = np.minimum(np.maximum(reduced, -bound), bound)


def _epsilon(network: Network, flow: Integers, reduced: Integers) -> int:
    rising, falling = (flow < network.capacity) | network.unlimited, flow > network.lower
    return int(max(-reduced[rising].min(initial=0), reduced[falling].max(initial=0)))
