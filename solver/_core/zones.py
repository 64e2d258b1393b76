"""Zones: nodes at which flow may start or end, but through which none may pass.

Which arcs that closes depends on where the flow is to run, so a network only notes its zones, and
they are closed when a problem is made of it. Until then a zone has a `node_capacity` of 0, so that
no code can overlook it.
"""

import warnings

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core.copies import variant
from mcfbench.solver._core.exact import INT64_MAX, Integers
from mcfbench.solver._core.extensions import node_terms
from mcfbench.solver._core.network import Network


def with_zones(network: Network, zones: Integers) -> Network:
    """Returns the same network of one-way arcs, in which these nodes are zones."""
    if not len(zones):
        return network
    terms = node_terms(network)
    marked, limit = zones[terms.unlimited[zones]], terms.capacity.copy()
    limit[marked] = 0
    return variant(network, node_capacity=limit, _zones=(zones, marked))


def closed_at_zones(
    network: Network, senders: Integers | None = None, receivers: Integers | None = None
) -> Network:
    """Returns a network with no zones, in which the arcs that they forbid have a capacity of 0.

    A zone keeps its arcs out if it sends, and its arcs in if it receives. Unless these nodes are
    given, the terminals or the supplies tell.
    """
    if network._zones is None:
        return network
    if senders is None or receivers is None:
        signs = np.flatnonzero(network.supply > 0), np.flatnonzero(network.supply < 0)
        senders, receivers = np.array(network.terminals)[:, None] if network.terminals else signs
    (zones, marked), limit = network._zones, node_terms(network).capacity.copy()
    limit[marked[limit[marked] == 0]] = INT64_MAX
    closed = np.isin(network.tail, np.setdiff1d(zones, senders))
    closed |= np.isin(network.head, np.setdiff1d(zones, receivers))
    return variant(
        network,
        capacity=np.where(closed, 0, network.capacity),
        unlimited=network.unlimited & ~closed,
        node_capacity=None if (limit == INT64_MAX).all() else limit,
        _zones=None,
        _forbidden=closed,
    )


def forbidden_arcs(network: Network) -> NDArray[np.bool_] | None:
    """Returns the mask of the arcs that zones have closed, which no added capacity would open."""
    return network._forbidden


def without_zones(network: Network) -> Network:
    """Returns the network for a format that has no zones: closed, or else open with a warning."""
    if network._zones is None or network.terminals or network.supply.any():
        return closed_at_zones(network)
    warnings.warn(
        "the output lets flow pass through the zones; with supplies, or a source and a sink, the "
        "arcs that they forbid would be closed",
        stacklevel=3,
    )
    return closed_at_zones(network, np.arange(network.n), np.arange(network.n))
