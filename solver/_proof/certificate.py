"""The checker of the three certificates.

It reads the network as the user gave it, in exact arithmetic, and shares no code with the
algorithms or the normal form. Each check returns quietly or raises CertificateError.
"""

from functools import partial

import numpy as np

from mcfbench.solver._model import (
    CertificateError,
    Integers,
    Network,
    amount_text,
    arc_text,
    cost_text,
    dot,
    magnitude,
    name_or_id,
    total,
    with_room,
)
from mcfbench.solver._proof.one_pass import proven_cost


def check_feasible(network: Network, flow: Integers) -> None:
    """The flow keeps within its bounds, and every node sends out exactly its supply."""
    _require_length(flow, network.m, "flows", "arcs")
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

    sent = net_outflow(network, flow)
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
    cost = proven_cost(network, flow, potential)
    if cost is not None:
        return cost
    check_feasible(network, flow)
    _require_length(potential, network.n, "potentials", "nodes")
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


def check_infeasible(network: Network, cut: Integers) -> None:
    """The supplies do not sum to 0, or the nodes of the cut must send more than can leave."""
    if total(network.supply) != 0:
        return
    _require_indices(cut, network.n, "the cut names a node")
    must_send, can_leave = cut_balance(network, cut)
    if can_leave is None:
        raise CertificateError("an unlimited arc leaves the cut")
    if must_send <= can_leave:
        raise CertificateError(
            f"the cut must send {amount_text(network, must_send)}, "
            f"and {amount_text(network, can_leave)} can leave it"
        )


def check_unbounded(network: Network, flow: Integers, cycle: Integers) -> None:
    """The flow is feasible, and the arcs form a negative cycle that can take any amount more."""
    check_feasible(network, flow)
    _require_indices(cycle, network.m, "the cycle names an arc")
    if (network.head[cycle] != np.roll(network.tail[cycle], -1)).any():
        raise CertificateError("the arcs of the cycle do not join up")
    if not network.unlimited[cycle].all():
        raise CertificateError("an arc of the cycle has a capacity")
    if total(network.cost[cycle]) >= 0:
        raise CertificateError("the cost of the cycle is not negative")


def net_outflow(network: Network, flow: Integers) -> Integers:
    """What each node sends out, less what it takes in."""
    flow = with_room(flow, 2 * magnitude(flow) * network.m)
    sent = np.zeros(network.n, flow.dtype)
    np.add.at(sent, network.tail, flow)
    np.subtract.at(sent, network.head, flow)
    return sent


def cut_balance(network: Network, cut: Integers) -> tuple[int, int | None]:
    """The net amount that a set of nodes must send, and the most it can (None for no limit)."""
    inside = np.zeros(network.n, bool)
    inside[cut] = True
    leaving = inside[network.tail] & ~inside[network.head]
    entering = ~inside[network.tail] & inside[network.head]
    must_send = total(network.supply[inside])
    if network.unlimited[leaving].any():
        return must_send, None
    return must_send, total(network.capacity[leaving]) - total(network.lower[entering])


def _require_length(values: Integers, length: int, what: str, items: str) -> None:
    if values.shape != (length,):
        raise CertificateError(f"there are {values.size} {what} for {length} {items}")


def _require_indices(indices: Integers, count: int, what: str) -> None:
    if ((indices < 0) | (indices >= count)).any():
        raise CertificateError(f"{what} that the network does not have")
