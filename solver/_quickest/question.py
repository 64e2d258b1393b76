"""The question as the user asks it, checked and with its defaults filled in."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from mcfbench.solver._core import (
    InputError,
    Network,
    amount_text,
    arc_text,
    closed_at_zones,
    cost_text,
    name_or_id,
    require_plain,
)
from mcfbench.solver._quickest.problem import QuickestProblem
from mcfbench.solver._quickest.terminals import Nodes, Terminals, find_terminals
from mcfbench.solver._quickest.units import Number, Units, exact_number, number_text


@dataclass(frozen=True, eq=False, kw_only=True)
class Question(Units):
    """Numbers are in the user's units. Of `amount` and `horizon`, the one asked for is None."""

    sources: Terminals
    sinks: Terminals
    supplies: Mapping[int, Fraction]  # empty for one source with exits, which sends any amount
    demands: Mapping[int, Fraction]  # the most that each takes; empty if the sinks are exits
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

    def across(self, terminals: Collection[int]) -> tuple[list[int], list[int]]:
        """The sources in a set of terminals, and the sinks beyond it."""
        inside = set(terminals)
        return (
            [node for node in self.sources if node in inside],
            [node for node in self.sinks if node not in inside],
        )

    def leaving(self, terminals: Collection[int], amount: Fraction) -> QuickestProblem:
        """The problem of sending an amount out of a set, from whichever of its sources."""
        (source, *more_sources), (sink, *more_sinks) = self.across(terminals)
        return QuickestProblem(self.network, source, sink, amount, (*more_sources,), (*more_sinks,))


def pose(
    network: Network,
    amount: Number | None,
    source: Nodes,
    sink: Nodes,
    horizon: Number | None = None,
    surplus: bool = False,
) -> Question:
    """Gives the question that the arguments of `quickest_flow` ask."""
    if not isinstance(network, Network):
        raise InputError(f"quickest_flow takes a Network, not {type(network).__name__}")
    if amount is not None and horizon is not None:
        raise InputError("give the amount or the horizon, not both: each is found from the other")
    if surplus and (sink is not None or not (network.supply < 0).any()):
        raise InputError(
            "with --surplus the sinks are the nodes with a demand, which is their room; "
            "so give demands (--nodes), and name no sink (--sink)"
        )
    _check_arcs(network)
    sources, sinks = find_terminals(network, source, sink)
    network = closed_at_zones(network, np.array(sources), np.array(sinks))
    require_plain(network, "a quickest flow")
    supplies = _supplies(network, sources) if len(sources) > 1 else {}
    # A lone demand serves as an exit, unless it contradicts the supplies.
    is_limit = surplus or len(sinks) > 1 or (supplies and sum(network.supply.tolist()))
    demands = {node: -_supply(network, node) for node in sinks} if sink is None and is_limit else {}

    due = None if amount is None else exact_number("amount", amount)
    if horizon is None:
        due = _total(supplies, due) if supplies else due
        due = _default_amount(network, sources[0], sinks, surplus) if due is None else due
        if not surplus:
            _check_demands(demands, due)
    if due == 0:
        demands = {}
    if demands and not supplies:
        supplies = {sources[0]: due or Fraction(sum(demands.values()))}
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


def _supply(network: Network, node: int) -> Fraction:
    return Fraction(int(network.supply[node]), 10**network.flow_digits)


def _supplies(network: Network, sources: Terminals) -> dict[int, Fraction]:
    for node in sources:
        if network.supply[node] <= 0:
            raise InputError(
                "each of several sources sends its own supply, "
                f"and node {name_or_id(network, node)} has none"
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


def _default_amount(network: Network, source: int, sinks: Terminals, surplus: bool) -> Fraction:
    """The source's supply; or the network's, if it has just one, and one equal demand."""
    terminals = np.flatnonzero(network.supply).tolist()
    amounts = [_supply(network, node) for node in terminals[:3]]
    if len(terminals) == 2 and sum(amounts) == 0:
        return max(amounts)
    if network.supply[source] <= 0:
        cause, advice = f"node {name_or_id(network, source)} has no supply", ""
    elif not surplus and len(sinks) == 1 and {*terminals} == {source, *sinks} and min(amounts) < 0:
        cause = "the network's one supply and one demand differ"
        advice = ", or take the demand as room (--surplus)" if sum(amounts) < 0 else ""
    else:
        return _supply(network, source)
    raise InputError(f"{cause}, so give the amount (--amount){advice}")


def _check_demands(demands: Mapping[int, Fraction], amount: Fraction) -> None:
    total = Fraction(sum(demands.values()))
    if demands and total != amount:
        takers = f"{len(demands)} demand nodes take" if len(demands) > 1 else "demand node takes"
        room = "for shelters that need not be filled, give --surplus; " if total > amount else ""
        raise InputError(
            f"{number_text(amount)} is sent, but the network's {takers} {number_text(total)}; "
            f"{room}for exits that take any amount, name them (--sink)"
        )
