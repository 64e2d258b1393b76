"""A coarser step of time, which makes the time-expanded network smaller."""

import math
from fractions import Fraction

from mcfbench.solver._core import INT64_MAX, InputError, Network, compact, magnitude, variant
from mcfbench.solver._quickest.units import Number, decimal_places, exact_number

_PARTS = 10**6  # of a step


def checked_step(given: Number | None) -> Fraction | None:
    step = None if given is None else exact_number("step", given)
    if step is not None and (not step or decimal_places(step) is None):
        raise InputError(f"the step must be a whole or decimal number above 0, not {given}")
    return step


def slowed(network: Network, step: Fraction | None) -> Network:
    """The network with each time rounded up to whole steps; the same one if that changes none."""
    if step is None:
        return network
    digits = max(network.cost_digits, decimal_places(step) or 0)
    length = int(step * 10**digits)
    time = network.cost.astype(object) * 10 ** (digits - network.cost_digits)
    spare = -time % length
    if not spare.any():
        return network
    if magnitude(time + spare) > max(INT64_MAX, magnitude(network.cost)):
        raise InputError("times in whole steps need more than 64 bits; take a step of fewer digits")
    return variant(network, cost=compact(time + spare), cost_digits=digits)


def shortly_after(time: Fraction, step: Fraction) -> Fraction:
    """The time itself; or, if it is a fraction of too many digits, the next millionth of a step."""
    steps = time / step
    return time if steps.denominator <= _PARTS else step * math.ceil(steps * _PARTS) / _PARTS
