"""Keeps an arc unlimited when its capacity passes from one network to another.

A network holds 2**63 − 1 as the capacity of such an arc, but that is also a capacity that users may
give. So only the mask beside the array tells them apart, and the array alone must lead to it.
"""

import weakref
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._model.exact import INT64_MAX, Integers

Mask = NDArray[np.bool_]

_MASKS: dict[int, Mask] = {}  # by the id of a capacity array, for as long as that lives


def remember(capacity: Integers, unlimited: Mask) -> None:
    if unlimited.strides != (0,) and id(capacity) not in _MASKS:
        _MASKS[id(capacity)] = unlimited
        weakref.finalize(capacity, _MASKS.pop, id(capacity), None)


def mask_of(capacity: object) -> Mask | None:
    """The unlimited arcs, if this is a network's own array."""
    return _MASKS.get(id(capacity))


def still_unlimited(before: Mask, capacity: Any) -> Mask | None:
    """For new capacities, which may be an edited copy of the old ones."""
    if id(capacity) in _MASKS or not before.any():
        return mask_of(capacity)
    is_open = np.array(capacity, object) == INT64_MAX
    return is_open & before if np.shape(is_open) == before.shape else None
