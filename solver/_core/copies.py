"""Changed copies of a network for mcfbench's own use, and the private notes that they carry."""

from collections.abc import Iterable
from typing import Any

from mcfbench.solver._core import arrays
from mcfbench.solver._core.exact import Integers
from mcfbench.solver._core.network import Network, set_fields
from mcfbench.solver._core.rounding import Rounding
from mcfbench.solver._core.user_tables import UserTable


def variant(network: Network, **fields: Any) -> Network:
    """A changed copy for the solver's own use: nothing is checked, and values may pass 64 bits."""
    changed = object.__new__(Network)
    set_fields(changed, network.__getstate__() | fields)
    return changed


def for_user(network: Network, **fields: Any) -> Network:
    """The same, for a copy that a user will hold, whose capacities must know their mask."""
    changed = object.__new__(Network)
    changed.__setstate__(network.__getstate__() | fields)
    return changed


def from_file(network: Network) -> Network:
    """The same network, whose answers call the nodes 1 to n, as its file does."""
    return for_user(network, _is_from_file=True)


def with_made_up_supplies(network: Network, supply: Integers) -> Network:
    """The same arcs, with supplies that are too large to bind at the source and the sink."""
    return variant(network, supply=supply, _has_made_up_supplies=True)


def own_supplies(network: Network) -> Integers:
    """Gives the supplies, or zeros in place of those that are made up."""
    return arrays.zeros(network.n) if network._has_made_up_supplies else network.supply


def with_tables(
    network: Network,
    arcs: UserTable | None = None,
    nodes: UserTable | None = None,
    ignored: Iterable[str] = (),
) -> Network:
    """The same network, with the tables that it was read from and the headings that went unused."""
    notes = {"_arc_table": arcs, "_node_table": nodes, "_ignored": tuple(ignored)}
    return variant(network, **{name: tuple(note) for name, note in notes.items() if note})


def tables_of(network: Network) -> tuple[UserTable | None, UserTable | None]:
    """Gives the user's table of arcs, and that of nodes."""
    arcs, nodes = network._arc_table, network._node_table
    return UserTable(*arcs) if arcs else None, UserTable(*nodes) if nodes else None


def ignored_of(network: Network) -> tuple[str, ...]:
    return network._ignored


def with_rounding(network: Network, rounding: Rounding) -> Network:
    """The same network, which its user had rounded by so much. `solve` takes that on trust."""
    return variant(network, _rounding=rounding, _is_rounded_by_request=True)


def node_labels(network: Network, nodes: Integers) -> list[Any]:
    """What the network's user calls these nodes: their names, their ids, or else their numbers."""
    if network.node_names is not None:
        return [network.node_names[node] for node in nodes.tolist()]
    ids = nodes + network._is_from_file if network.node_ids is None else network.node_ids[nodes]
    return list(ids.tolist())


def unasked_rounding(network: Network) -> Rounding | None:
    """What was rounded for want of room."""
    return None if network._is_rounded_by_request else network.rounding
