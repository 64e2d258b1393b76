"""The conditions on arcs, cuts and cycles that every certificate is made of.

They are checked on the network as the user gave it, in exact arithmetic, and share no code with
the engines or the reductions. Each check returns quietly or raises CertificateError.
"""

from functools import partial

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    CertificateError,
    Integers,
    Network,
    amount_text,
    arc_text,
    cost_text,
    dot,
    is_plain,
    magnitude,
    name_or_id,
    total,
    with_room,
)
from mcfbench.solver._proof.one_pass import proven_cost


def check_feasible(network: Network, flow: Integers) -> None:
    """The flow keeps within its bounds, and every node sends out exactly its supply."""
    check_length(flow, network.m, "flows", "arcs")
    amount = partial(amount_text, network)
    for broken, bounds, relation in [
        (flow < network.lower, network.lower, "below its lower bound"),
        ((flow > network.capacity) & ~network.unlimited, network.capacity, "above its capacity"),
    ]:
        if broken.any():
            arc = int(broken.argmax())
            raise CertificateError(
                f"{arc_text(network, arc)} carries {amount(flow[arc])}, "
                f"{relation} {amount(bounds[arc])}"
            )
    check_supplies(network, net_outflow(network, flow))


def check_supplies(network: Network, sent: Integers) -> None:
    amount = partial(amount_text, network)
    if (sent != network.supply).any():
        node = int((sent != network.supply).argmax())
        raise CertificateError(
            f"node {name_or_id(network, node)} sends out a net {amount(sent[node])}, "
            f"but its supply is {amount(network.supply[node])}"
        )


def check_optimal(network: Network, flow: Integers, potential: Integers) -> int:
    """The flow is feasible, and complementary slackness holds under the potentials.

    Gives the cost so proven least, in the network's integer units.
    """
    assert is_plain(network), "passages.py has the conditions for other networks"
    cost = proven_cost(network, flow, potential)
    if cost is not None:
        return cost
    check_feasible(network, flow)
    check_length(potential, network.n, "potentials", "nodes")
    potential = with_room(potential, 2 * magnitude(potential) + magnitude(network.cost))
    reduced = potential[network.tail]
    reduced -= potential[network.head]
    reduced += network.cost.astype(reduced.dtype, copy=False)
    for broken, remedy in [
        ((reduced > 0) & (flow > network.lower), "at its lower bound"),
        ((reduced < 0) & ((flow < network.capacity) | network.unlimited), "full"),
    ]:
        if broken.any():
            arc = int(broken.argmax())
            raise CertificateError(
                f"{arc_text(network, arc)} has reduced cost "
                f"{cost_text(network, reduced[arc])}, so it must be {remedy}, "
                f"but it carries {amount_text(network, flow[arc])}"
            )
    return dot(flow, network.cost)


def check_cycle(network: Network, cycle: Integers) -> None:
    """The arcs have no limit, and form a negative cycle or a path between the terminals."""
    check_indices(cycle, network.m, "the cycle names an arc")
    source, sink = ([node] for node in network.terminals) if network.terminals else ([], [])
    starts = np.append(network.tail[cycle], sink)
    if (np.append(network.head[cycle], source) != np.roll(starts, -1)).any():
        raise CertificateError("the arcs of the cycle do not join up")
    if not network.unlimited[cycle].all():
        raise CertificateError("an arc of the cycle has a capacity")
    if not network.terminals and total(network.cost[cycle]) >= 0:
        raise CertificateError("the cost of the cycle is not negative")


def net_outflow(network: Network, flow: Integers) -> Integers:
    """What each node sends out, less what it takes in."""
    flow = with_room(flow, 2 * magnitude(flow) * network.m)
    sent = np.zeros(network.n, flow.dtype)
    np.add.at(sent, network.tail, flow)
    np.subtract.at(sent, network.head, flow)
    return sent


def cut_capacity(network: Network, inside: NDArray[np.bool_]) -> int | None:
    """The most net flow that can leave a set of nodes, or None if there is no limit."""
    tail_inside, head_inside = inside[network.tail], inside[network.head]
    leaving, entering = tail_inside & ~head_inside, head_inside & ~tail_inside
    if network.unlimited[leaving].any():
        return None
    return total(network.capacity[leaving]) - total(network.lower[entering])


def check_length(values: Integers, length: int, what: str, items: str) -> None:
    if values.shape != (length,):
        raise CertificateError(f"there are {values.size} {what} for {length} {items}")


def check_indices(indices: Integers, count: int, what: str) -> None:
    if ((indices < 0) | (indices >= count)).any():
        raise CertificateError(f"{what} that the network does not have")
