"""Turns "from this source to that sink" into a problem that `solve` and `verify` take."""

import unicodedata
import warnings
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from mcfbench.solver._algorithms import Monitor, restate, unlimited_negative_cycle
from mcfbench.solver._formats import Contents
from mcfbench.solver._model import (
    INT64_MAX,
    MAX_DIGITS,
    Decimals,
    InputError,
    Integers,
    Network,
    compact,
    magnitude,
    node_named,
    total,
    variant,
    with_room,
)


class Question(NamedTuple):
    """With `max_flow`, the supplies are only ample, and as much as possible is to be shipped."""

    network: Network
    max_flow: bool = False


def question(
    contents: Contents, source: str | None, sink: str | None, amount: Decimal | None
) -> Question:
    """What the file asks, with these in place of what it says. The ends are names or ids."""
    network = contents.network
    if (source, sink, amount) == (None, None, None) and not _has_only_ends(contents):
        if not contents.has_supplies:
            warnings.warn(
                "no node has a supply; give --nodes, or --source and --sink", stacklevel=2
            )
        return Question(network)
    ends = _ends(contents, source, sink)
    if network.supply.any() and (source, sink) != (None, None):
        warnings.warn("--source and --sink take the place of the supplies", stacklevel=2)
    if amount is None and not contents.asks_for_path:
        return _largest(network, *ends)
    return Question(_sending(network, *ends, Decimal(1) if amount is None else amount))


def as_maximum_flow(network: Network, source: int, sink: int) -> Network:
    """Without costs and supplies."""
    nothing = np.zeros(network.m, np.int64), np.zeros(network.n, np.int64)
    return variant(network, terminals=(source, sink), cost=nothing[0], supply=nothing[1])


def is_joined_without_limit(maximum_flow: Network) -> bool:
    return unlimited_negative_cycle(restate(maximum_flow), Monitor()) is not None


def absolute_sum(values: Integers) -> int:
    return total(abs(with_room(values, magnitude(values))))


def _has_only_ends(contents: Contents) -> bool:
    has_ends = contents.source is not None and contents.sink is not None
    return contents.asks_for_path or (has_ends and not contents.network.supply.any())


def _ends(contents: Contents, source: str | None, sink: str | None) -> tuple[int, int]:
    network = contents.network
    own = network.terminals or (contents.source, contents.sink)
    first = _end(network, "--source", source, own[0], network.supply > 0)
    last = _end(network, "--sink", sink, own[1], network.supply < 0)
    if first is None or last is None:
        lacking = [flag for flag, end in [("--source", first), ("--sink", last)] if end is None]
        raise InputError(f"the file does not say where the flow runs; give {' and '.join(lacking)}")
    if first == last:
        raise InputError("the source and the sink are the same node")
    return first, last


def _end(
    network: Network, flag: str, name: str | None, own: int | None, candidates: Integers
) -> int | None:
    """The node that is named, or else the file's own, or else the only candidate."""
    if name is None:
        return int(candidates.argmax()) if own is None and candidates.sum() == 1 else own
    name = unicodedata.normalize("NFC", name).strip()
    try:
        return node_named(network, name)
    except InputError as error:
        alike = [each for each in network.node_names or () if str(each).lower() == name.lower()]
        hint = f", but it has {alike[0]}" if alike else ""
        raise InputError(f"{flag}: {error}{hint}") from None


def _sending(network: Network, source: int, sink: int, amount: Decimal) -> Network:
    digits = max(-int(amount.as_tuple().exponent), 0)
    if not 0 <= amount <= INT64_MAX or digits > MAX_DIGITS:
        raise InputError(f"--amount must be from 0 to {INT64_MAX}, in at most {MAX_DIGITS} places")
    above, below = amount.as_integer_ratio()
    supply = _supplies(network.n, source, sink, above * 10**digits // below)
    return variant(network, terminals=None).replace(supply=Decimals.scaled(supply, digits))


def _largest(network: Network, source: int, sink: int) -> Question:
    """Costs do not matter if there are none, or if no flow is the largest."""
    free = as_maximum_flow(network, source, sink)
    if not network.cost.any() or is_joined_without_limit(free):
        return Question(free)
    # Some cut has only limited arcs leaving it, and no cut lets this much through.
    ample = absolute_sum(network.capacity[~network.unlimited]) + absolute_sum(network.lower) + 1
    return Question(variant(network, supply=_supplies(network.n, source, sink, ample)), True)


def _supplies(n: int, source: int, sink: int, amount: int) -> Integers:
    supply = with_room(np.zeros(n, np.int64), amount)
    supply[source], supply[sink] = amount, -amount
    return compact(supply)
