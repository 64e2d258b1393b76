"""Turns "from this source to that sink" into a problem that `solve` and `verify` take."""

import unicodedata
import warnings
from collections.abc import Hashable
from decimal import Decimal

import numpy as np

from mcfbench.solver._core import (
    INT64_MAX,
    MAX_DIGITS,
    Decimals,
    InputError,
    Integers,
    Network,
    Problem,
    compact,
    has_costs,
    is_plain,
    magnitude,
    node_named,
    numbers,
    problem_of,
    total,
    unscale,
    variant,
    with_made_up_supplies,
    with_room,
)
from mcfbench.solver._engines import Monitor, unlimited_negative_cycle
from mcfbench.solver._formats import Contents
from mcfbench.solver._presolve import Balancing, Expansion


def problem_from_arguments(
    caller: str,
    network: Network,
    source: Hashable,
    sink: Hashable,
    amount: float | Decimal | None,
    max_flow: bool,
    surplus: bool,
) -> Problem:
    """Gives the problem that the arguments of a public function ask for."""
    if not isinstance(network, Network):
        raise InputError(f"{caller} takes a Network, not {type(network).__name__}")
    if not (source is sink is amount is None):
        network, goal = question(Contents(network), source, sink, _exact(amount), flag="")
        max_flow |= goal == "max_flow"
    return problem_of(network, max_flow=max_flow, surplus=surplus)


def question(
    contents: Contents, source: Hashable, sink: Hashable, amount: Decimal | None, flag: str = "--"
) -> Problem:
    """Gives what a file asks, with these in place of what it says.

    For a maximum flow with costs, the terminals get supplies that are too large to bind. `flag`
    comes before the name of an argument in a message.
    """
    network = contents.network
    if source is sink is amount is None and not _has_only_terminals(contents):
        if not contents.has_supplies:
            warnings.warn(
                "no node has a supply; give --nodes, or --source and --sink", stacklevel=2
            )
        return problem_of(network)
    terminals = _terminals(contents, source, sink, flag)
    if network.supply.any() and not (source is sink is None):
        message = f"{flag}source and {flag}sink take the place of the supplies"
        warnings.warn(message, stacklevel=2 if flag else 4)
    if amount is None and not contents.asks_for_path:
        return _largest(network, *terminals)
    return Problem(_sending(network, *terminals, Decimal(1) if amount is None else amount, flag))


def as_maximum_flow(network: Network, source: int, sink: int) -> Network:
    """Without costs and supplies."""
    nothing = np.zeros(network.m, np.int64), np.zeros(network.n, np.int64)
    if not is_plain(network):
        network = variant(network, reverse_cost=None, node_cost=None, quadratic=None)
    return variant(network, terminals=(source, sink), cost=nothing[0], supply=nothing[1])


def is_joined_without_limit(maximum_flow: Network) -> bool:
    balanced = Balancing(Expansion(problem_of(maximum_flow)).reduced, Monitor()).reduced.network
    return unlimited_negative_cycle(balanced, Monitor()) is not None


def absolute_sum(values: Integers) -> int:
    return total(abs(with_room(values, magnitude(values))))


def _exact(amount: float | Decimal | None) -> Decimal | None:
    if amount is None:
        return None
    Decimals.check("amount", amount)
    exact = numbers("amount", [amount], any_size=True)
    digits = min(exact.digits, MAX_DIGITS)
    return Decimal(unscale(exact.at(digits)[0][0], digits))


def _has_only_terminals(contents: Contents) -> bool:
    has_both = contents.source is not None and contents.sink is not None
    return contents.asks_for_path or (has_both and not contents.network.supply.any())


def _terminals(contents: Contents, source: Hashable, sink: Hashable, flag: str) -> tuple[int, int]:
    network = contents.network
    own = network.terminals or (contents.source, contents.sink)
    found = {
        f"{flag}source": _terminal(network, f"{flag}source", source, own[0], network.supply > 0),
        f"{flag}sink": _terminal(network, f"{flag}sink", sink, own[1], network.supply < 0),
    }
    first, last = found.values()
    if first is None or last is None:
        lacking = " and ".join(name for name, node in found.items() if node is None)
        raise InputError(
            f"the {'file' if flag else 'network'} does not say where the flow runs; give {lacking}"
        )
    if first == last:
        raise InputError("the source and the sink are the same node")
    return first, last


def _terminal(
    network: Network, argument: str, name: Hashable, own: int | None, candidates: Integers
) -> int | None:
    """Gives the node that is named, or else the file's own, or else the only candidate."""
    if name is None:
        return int(candidates.argmax()) if own is None and candidates.sum() == 1 else own
    if isinstance(name, str) and name not in (network.node_names or ()):
        name = unicodedata.normalize("NFC", name).strip()
    try:
        return node_named(network, name)
    except InputError as error:
        alike = [
            each for each in network.node_names or () if str(each).lower() == str(name).lower()
        ]
        hint = (
            f", but it has {alike[0] if str(alike[0]) != str(name) else repr(alike[0])}"
            if alike
            else ""
        )
        raise InputError(f"{argument}: {error}{hint}") from None


def _sending(network: Network, source: int, sink: int, amount: Decimal, flag: str) -> Network:
    digits = max(-int(amount.as_tuple().exponent), 0)
    if not 0 <= amount <= INT64_MAX or digits > MAX_DIGITS:
        raise InputError(
            f"{flag}amount must be from 0 to {INT64_MAX}, in at most {MAX_DIGITS} places"
        )
    above, below = amount.as_integer_ratio()
    supply = _supplies(network.n, source, sink, above * 10**digits // below)
    return variant(network, terminals=None).replace(supply=Decimals.scaled(supply, digits))


def _largest(network: Network, source: int, sink: int) -> Problem:
    """Costs do not matter if there are none, or if no flow is the largest."""
    free = as_maximum_flow(network, source, sink)
    if not has_costs(network) or is_joined_without_limit(free):
        return problem_of(free)
    # Some cut has only limited arcs leaving it, and no cut lets this much through.
    arcs = Expansion(Problem(free)).reduced.network
    plenty = absolute_sum(arcs.capacity[~arcs.unlimited]) + absolute_sum(arcs.lower) + 1
    supply = _supplies(network.n, source, sink, plenty)
    return Problem(with_made_up_supplies(network, supply), "max_flow")


def _supplies(n: int, source: int, sink: int, amount: int) -> Integers:
    supply = with_room(np.zeros(n, np.int64), amount)
    supply[source], supply[sink] = amount, -amount
    return compact(supply)
