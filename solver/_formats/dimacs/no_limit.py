"""How a DIMACS file says that an arc has no limit.

LEMON cannot read `inf`, and takes any capacity below the lower bound for no limit. That would hide
mistakes, so we do the same for three numbers alone, and write the first that is below the bound.
"""

from dataclasses import replace

import numpy as np

from mcfbench.solver._core import Network, compact
from mcfbench.solver._formats.text import Field, Numbers

_SPELLINGS = (-1, -(2**31), -(2**63))


def with_no_limits(lower: Numbers, capacity: Numbers) -> Numbers:
    """The capacities, with those marked infinite that spell it as a number."""
    if capacity.values.min() >= 0:
        return capacity
    spelled, digits = np.zeros(len(capacity.values), bool), int(lower.places.max())
    for spelling in _SPELLINGS:
        spelled |= (capacity.values == spelling) & (lower.scaled(digits) > spelling * 10**digits)
    return replace(capacity, infinite=capacity.infinite | (spelled & (capacity.places == 0)))


def capacity_field(network: Network) -> Field:
    """`inf` is left for a lower bound that no spelling is below."""
    capacity, left, digits = network.capacity, network.unlimited, network.flow_digits
    for spelling in _SPELLINGS:
        if left.any():
            scaled = compact(np.array([spelling * 10**digits], object))
            suited = left & (network.lower > scaled)
            capacity, left = np.where(suited, scaled, capacity), left & ~suited
    return Field(capacity, digits, left)
