"""The sources and sinks of a question, from its arguments or else from the network."""

import warnings
from collections.abc import Hashable, Iterable
from numbers import Integral

import numpy as np

from mcfbench.solver._core import InputError, Network, name_or_id, node_named, whole_number

Nodes = Hashable | Iterable[Hashable]
"""One node or several. An integer is a position, and anything else a name."""

Terminals = tuple[int, ...]

_TO_THE_CALLER = 4  # frames from `find_terminals` to the caller of `quickest_flow`


def find_terminals(network: Network, source: Nodes, sink: Nodes) -> tuple[Terminals, Terminals]:
    """Gives the positions of the sources and of the sinks, each in order."""
    suppliers, takers = (np.flatnonzero(sign * network.supply > 0).tolist() for sign in (1, -1))
    if network.terminals:
        suppliers, takers = ([node] for node in network.terminals)
    doubts: list[str] = []
    sources = _nodes(network, "source", source, suppliers, doubts)
    sinks = _nodes(network, "sink", sink, takers, doubts)
    for doubt in doubts:
        warnings.warn(doubt, stacklevel=_TO_THE_CALLER)
    both = {*sources} & {*sinks}
    if source is None and len(both) < len(sources):  # whoever starts at an exit is out already
        return tuple(node for node in sources if node not in both), sinks
    if both:
        raise InputError(f"the source and the sink are both node {name_or_id(network, min(both))}")
    return sources, sinks


def _nodes(
    network: Network, role: str, given: Nodes, default: list[int], doubts: list[str]
) -> Terminals:
    if given is None and not default:
        kind = "supply" if role == "source" else "demand"
        raise InputError(
            f"the network has no {kind} nodes, so name the {role} (--{role}), "
            f"or give each {kind} (--nodes)"
        )
    if given is None:
        return tuple(default)
    names = {name: node for node, name in enumerate(network.node_names or ())}
    listed = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    if isinstance(given, tuple | frozenset | bytes) and _is_named(given, names):
        if listed and all(_is_position(network, each) for each in listed):
            doubts.append(f"the {role} {given!r} is taken as positions; [{given!r}] is that node")
        else:
            listed = [given]
    if not listed:
        raise InputError(f"the list of {role}s is empty")
    return tuple(sorted({_position(network, role, node, names, doubts) for node in listed}))


def _position(
    network: Network, role: str, given: object, names: dict[Hashable, int], doubts: list[str]
) -> int:
    if not names or _is_position(network, given):
        node = whole_number(f"the {role}", given, network.n - 1)
        if names.get(node, node) != node:
            doubts.append(
                f"the {role} {node} is taken as a position, which is node "
                f"{name_or_id(network, node)}; for the node named {node}, give '{node}'"
            )
        return node
    if _is_named(given, names):
        return names[given]
    spelled = [node for name, node in names.items() if str(name) == given]
    return spelled[0] if len(spelled) == 1 else node_named(network, given)


def _is_position(network: Network, given: object) -> bool:
    return isinstance(given, Integral) and 0 <= int(given) < network.n


def _is_named(given: object, names: dict[Hashable, int]) -> bool:
    try:
        return given in names
    except TypeError:  # it cannot be hashed
        return False
