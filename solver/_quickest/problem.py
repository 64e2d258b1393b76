"""The question as the user asks it, checked and with its defaults filled in."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from numbers import Rational

import numpy as np

from mcfbench.solver._model import (
    MAX_DIGITS,
    InputError,
    Integers,
    Network,
    amount_text,
    arc_text,
    cost_text,
    whole_number,
)

Amount = int | Fraction | Decimal


@dataclass(frozen=True, eq=False)
class Problem:
    """`amount` is in the user's units. Costs are transit times, and capacities are rates."""

    network: Network
    source: int
    sink: int
    amount: Fraction

    @property
    def time_unit(self) -> Fraction:
        """The time that a cost of 1 stands for."""
        return Fraction(1, 10**self.network.cost_digits)

    @property
    def rate_unit(self) -> Fraction:
        """The rate that a capacity of 1 stands for."""
        return Fraction(1, 10**self.network.flow_digits)

    @property
    def scaled_amount(self) -> int | Fraction:
        """The amount in the network's integer units of rate and time."""
        scaled = self.amount / (self.rate_unit * self.time_unit)
        return scaled.numerator if scaled.denominator == 1 else scaled


def pose(network: Network, amount: Amount | None, source: int | None, sink: int | None) -> Problem:
    if not isinstance(network, Network):
        raise InputError(f"quickest_flow takes a Network, not {type(network).__name__}")
    _check_arcs(network)
    supplies, demands = np.flatnonzero(network.supply > 0), np.flatnonzero(network.supply < 0)
    if network.terminals:
        supplies, demands = np.array(network.terminals).reshape(2, 1)
    source = _terminal(network, "source", source, "supply", supplies)
    sink = _terminal(network, "sink", sink, "demand", demands)
    if source == sink:
        raise InputError(f"the source and the sink are both node {network.node_id(source)}")
    exact = _supplied_amount(network) if amount is None else _exact_amount(amount)
    return Problem(network, source, sink, exact)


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


def _terminal(network: Network, role: str, given: int | None, kind: str, nodes: Integers) -> int:
    if given is not None:
        return whole_number(f"the {role}", given, network.n - 1)
    if len(nodes) != 1:
        raise InputError(
            f"the network has {len(nodes) or 'no'} {kind} nodes, so name the {role} (--{role})"
        )
    return int(nodes[0])


def _supplied_amount(network: Network) -> Fraction:
    supplies = sorted(network.supply[network.supply != 0].tolist())
    if len(supplies) != 2 or sum(supplies) != 0:
        raise InputError(
            "the network does not have just one supply and one equal demand, "
            "so give the amount (--amount)"
        )
    return Fraction(supplies[1], 10**network.flow_digits)


def _exact_amount(amount: object) -> Fraction:
    too_long = InputError(f"the amount may have {MAX_DIGITS} digits on each side of the point")
    if isinstance(amount, Decimal) and amount.is_finite():
        if amount and abs(amount.adjusted()) > MAX_DIGITS:  # before 1e999999999 is written out
            raise too_long
        exact = Fraction(amount)
    elif isinstance(amount, Rational):
        exact = Fraction(int(amount.numerator), int(amount.denominator))
    elif isinstance(amount, float) and amount.is_integer() and abs(amount) <= 2**53:
        exact = Fraction(amount)
    else:
        raise InputError(f"the amount must be an int, a Fraction or a Decimal, not {amount!r}")
    if abs(exact) >= 10**MAX_DIGITS or exact.denominator > 10**MAX_DIGITS:
        raise too_long
    if exact < 0:
        raise InputError(f"the amount is {amount}, and it cannot be negative")
    return exact
