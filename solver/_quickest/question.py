"""The question as the user asks it, checked and with its defaults filled in."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from mcfbench.solver._core import (
    InputError,
    Network,
    amount_text,
    arc_text,
    cost_text,
    node_text,
    whole_number,
)
from mcfbench.solver._quickest.problem import QuickestProblem
from mcfbench.solver._quickest.units import Number, Units, exact_number, number_text

Nodes = int | Iterable[int]


@dataclass(frozen=True, eq=False, kw_only=True)
class Question(Units):
    """Numbers are in the user's units. Of `amount` and `horizon`, the one asked for is None."""

    sources: tuple[int, ...]
    sinks: tuple[int, ...]
    supplies: Mapping[int, Fraction]  # empty for one source with exits, which sends any amount
    demands: Mapping[int, Fraction]  # empty if the sinks are exits, which take any amount
    amount: Fraction | None
    horizon: Fraction | None

    @property
    def is_repeated(self) -> bool:
        """Whether a temporally repeated flow answers it, with no need to expand over time."""
        return not self.supplies

    def outside(self, terminals: Collection[int]) -> Fraction:
        """The most that can arrive without leaving a set of terminals for a sink beyond it."""
        inside = set(terminals)
        supplied = sum(supply for node, supply in self.supplies.items() if node not in inside)
        return Fraction(supplied + sum(self.demands.get(node, 0) for node in inside))

    def ends(self, terminals: Collection[int]) -> tuple[list[int], list[int]]:
        """The sources in a set of terminals, and the sinks beyond it."""
        inside = set(terminals)
        return (
            [node for node in self.sources if node in inside],
            [node for node in self.sinks if node not in inside],
        )

    def leaving(self, terminals: Collection[int], amount: Fraction) -> QuickestProblem:
        """The problem of sending an amount out of a set, from whichever of its sources."""
        (source, *more_sources), (sink, *more_sinks) = self.ends(terminals)
        return QuickestProblem(self.network, source, sink, amount, (*more_sources,), (*more_sinks,))


def pose(
    network: Network,
    amount: Number | None,
    source: Nodes | None,
    sink: Nodes | None,
    horizon: Number | None = None,
) -> Question:
    if not isinstance(network, Network):
        raise InputError(f"quickest_flow takes a Network, not {type(network).__name__}")
    if amount is not None and horizon is not None:
        raise InputError("give the amount or the horizon, not both: each is found from the other")
    _check_arcs(network)
    sources, sinks = _terminals(network, source, sink)
    supplies = _supplies(network, sources) if len(sources) > 1 else {}
    # A lone demand serves as an exit, unless it contradicts the supplies.
    is_exact = len(sinks) > 1 or (supplies and sum(network.supply.tolist()))
    demands = {node: -_supply(network, node) for node in sinks} if sink is None and is_exact else {}

    due = None if amount is None else exact_number("amount", amount)
    if horizon is None:
        due = _total(supplies, due) if supplies else due
        due = _default_amount(network, sources[0], sinks) if due is None else due
        _check_demands(demands, due)
    if demands and not supplies:
        supplies = {sources[0]: Fraction(sum(demands.values()))}
    return Question(
        network,
        sources=sources,
        sinks=sinks,
        supplies=supplies,
        demands=demands,
        amount=due,
        horizon=None if horizon is None else exact_number("horizon", horizon),
    )


def _check_arcs(network: Network) -> None:
    if (network.cost < 0).any():
        arc = int((network.cost < 0).argmax())
        time = cost_text(network, network.cost[arc])
        raise InputError(f"{arc_text(network, arc)} has the negative transit time {time}")
    if network.lower.any():
        arc = int((network.lower != 0).argmax())
        raise InputError(
            f"{arc_text(network, arc)} has the lower bound "
            f"{amount_text(network, network.lower[arc])}, and a quickest flow takes none"
        )


def _terminals(
    network: Network, source: Nodes | None, sink: Nodes | None
) -> tuple[tuple[int, ...], tuple[int, ...]]:
    suppliers, takers = (np.flatnonzero(sign * network.supply > 0).tolist() for sign in (1, -1))
    if network.terminals:
        suppliers, takers = ([node] for node in network.terminals)
    sources = _nodes(network, "source", source, "supply", suppliers)
    sinks = _nodes(network, "sink", sink, "demand", takers)
    both = {*sources} & {*sinks}
    if source is None and len(both) < len(sources):  # whoever starts at an exit is out already
        return tuple(node for node in sources if node not in both), sinks
    if both:
        raise InputError(f"the source and the sink are both node {_name(network, min(both))}")
    return sources, sinks


def _nodes(
    network: Network, role: str, given: Nodes | None, kind: str, default: list[int]
) -> tuple[int, ...]:
    if given is None and not default:
        raise InputError(
            f"the network has no {kind} nodes, so name the {role} (--{role}), "
            f"or give each {kind} (--nodes)"
        )
    if given is None:
        return tuple(default)
    is_several = isinstance(given, Iterable) and not isinstance(given, str)
    listed = list(given) if is_several else [given]  # type: ignore[arg-type]
    if not listed:
        raise InputError(f"the list of {role}s is empty")
    return tuple(sorted({whole_number(f"the {role}", node, network.n - 1) for node in listed}))


def _name(network: Network, node: int) -> object:
    return network.node_id(node) if network.node_names is None else node_text(network, node)


def _supply(network: Network, node: int) -> Fraction:
    return Fraction(int(network.supply[node]), 10**network.flow_digits)


def _supplies(network: Network, sources: tuple[int, ...]) -> dict[int, Fraction]:
    for node in sources:
        if network.supply[node] <= 0:
            raise InputError(
                "each of several sources sends its own supply, "
                f"and node {_name(network, node)} has none"
            )
    return {node: _supply(network, node) for node in sources}


def _total(supplies: Mapping[int, Fraction], given: Fraction | None) -> Fraction:
    total = Fraction(sum(supplies.values()))
    if given is not None and given != total:
        raise InputError(
            "each of several sources sends its own supply, "
            f"so the amount is {number_text(total)}, not {number_text(given)}"
        )
    return total


def _default_amount(network: Network, source: int, sinks: tuple[int, ...]) -> Fraction:
    """The source's supply; or the network's, if it has just one, and one equal demand."""
    ends = np.flatnonzero(network.supply).tolist()
    amounts = [_supply(network, node) for node in ends[:3]]
    if len(ends) == 2 and sum(amounts) == 0:
        return max(amounts)
    if network.supply[source] <= 0:
        cause = f"node {_name(network, source)} has no supply"
    elif len(sinks) == 1 and {*ends} == {source, *sinks} and min(amounts) < 0:
        cause = "the network's one supply and one demand differ"
    else:
        return _supply(network, source)
    raise InputError(f"{cause}, so give the amount (--amount)")


def _check_demands(demands: Mapping[int, Fraction], amount: Fraction) -> None:
    total = Fraction(sum(demands.values()))
    if demands and total != amount:
        takers = f"{len(demands)} demand nodes take" if len(demands) > 1 else "demand node takes"
        raise InputError(
            f"{number_text(amount)} is sent, but the network's {takers} {number_text(total)}; "
            "for exits that take any amount, name them (--sink)"
        )
