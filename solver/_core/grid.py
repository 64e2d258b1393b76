"""The same network in finer units, and with its flows kept to the multiples of a step."""

from decimal import Decimal
from typing import Any

import numpy as np

from mcfbench.solver._core import arrays
from mcfbench.solver._core.conversion import AMOUNTS, COSTS
from mcfbench.solver._core.copies import for_user
from mcfbench.solver._core.decimals import MAX_DIGITS, Decimals
from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import INT64_MAX, Integers, compact, magnitude, with_room
from mcfbench.solver._core.network import Network
from mcfbench.solver._core.units import amount_text, arc_text, node_text


def in_finer_units(network: Network, flow_digits: int, cost_digits: int = 0) -> Network:
    """Gives the same problem with at least so many digits."""
    fields: dict[str, Any] = {}
    for names, kind, digits in (AMOUNTS, "flow", flow_digits), (COSTS, "cost", cost_digits):
        more = digits - getattr(network, f"{kind}_digits")
        if more > 0:
            used = [name for name in names if getattr(network, name) is not None]
            fields |= {name: _shifted(network, name, more) for name in used}
            fields[f"{kind}_digits"] = digits
    return for_user(network, **fields) if fields else network


def on_grid(network: Network, step: float | Decimal | None) -> Network:
    """Gives the network whose flows must be multiples of a step: by default, its own unit.

    Its units are so fine that the step and every marginal cost are integers. It always has
    quadratic costs, if only of 0, so that it is never taken for a plain network.
    """
    size, digits = (1, network.flow_digits) if step is None else _exact(step)
    flow_digits = max(digits, network.flow_digits)
    size *= 10 ** (flow_digits - digits)
    quadratic = arrays.zeros(network.m) if network.quadratic is None else network.quadratic
    divisor, more = int(np.gcd.reduce(quadratic, initial=0)), 0
    while divisor * 10**more % 10**flow_digits:
        more += 1
    network = for_user(network, quadratic=quadratic, _flow_step=size)
    network = in_finer_units(network, flow_digits, network.cost_digits + more)
    return network if size == 1 else _fitted(network, size)


def step_of(network: Network) -> int | None:
    """Gives the step of a network from `on_grid`, in its integer units."""
    return network._flow_step


def _exact(step: float | Decimal) -> tuple[int, int]:
    Decimals.check("step", step)
    exact = arrays.numbers("step", [step], any_size=True)
    digits = max(exact.digits, 0)
    if step <= 0 or digits > MAX_DIGITS:
        raise InputError(f"step must be a decimal number above 0, not {step}")
    return int(exact.at(digits)[0][0]), digits


def _shifted(network: Network, name: str, places: int) -> Integers:
    values, unit = getattr(network, name), 10**places
    no_limit = network.unlimited if name == "capacity" else values == INT64_MAX
    no_limit = no_limit & ("capacity" in name)
    values = np.where(no_limit, 0, values)
    return np.where(no_limit, INT64_MAX, with_room(values, max(magnitude(values), 1) * unit) * unit)


def _fitted(network: Network, step: int) -> Network:
    """Raises InputError if the step alone rules out every flow."""
    supply, lower, capacity = (
        with_room(values, magnitude(values) + step)
        for values in (network.supply, network.lower, network.capacity)
    )
    words = f"a multiple of the step, {amount_text(network, step)}"
    if network._has_made_up_supplies:  # which need only be large
        plenty = abs(supply) + -abs(supply) % step
        network = for_user(network, supply=compact(np.sign(supply) * plenty))
    elif (odd := supply % step != 0).any():
        node = int(odd.argmax())
        amount = amount_text(network, supply[node])
        raise InputError(f"the supply of node {node_text(network, node)} is {amount}, not {words}")
    if (narrow := (capacity // step * step < lower) & ~network.unlimited).any():
        arc = arc_text(network, int(narrow.argmax()))
        raise InputError(f"no flow between the bounds of {arc} is {words}")
    return network
