"""Keeps an arc unlimited when its capacity passes from one network to another.

A network holds 2**63 − 1 as the capacity of such an arc, but users may give that capacity too. Only
the mask tells the two apart, so the owner of the array's memory carries the mask.
"""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core.exact import INT64_MAX, Integers

Mask = NDArray[np.bool_]


class _Owner(np.ndarray[Any, Any]):
    """The `base` of a network's capacities, and of no slice or copy of them."""

    unlimited: Mask


def marked(capacity: Integers, unlimited: Mask) -> Integers:
    """The same capacities as a plain array, for which `mask_of` gives the mask."""
    if mask_of(capacity) is unlimited or not unlimited.any():
        return capacity
    owner = _Owner(capacity.shape, capacity.dtype)
    owner[:], owner.unlimited = capacity, unlimited
    return owner.view(np.ndarray)


def mask_of(capacity: object) -> Mask | None:
    """The unlimited arcs, if this is a network's own array and there are any."""
    owner = getattr(capacity, "base", None)
    return owner.unlimited if type(owner) is _Owner else None


def still_unlimited(before: Mask, capacity: Any) -> Mask | None:
    """The unlimited arcs under new capacities, which may be an edited copy of the old ones."""
    if mask_of(capacity) is not None or not before.any():
        return mask_of(capacity)
    is_open = np.array(capacity, object) == INT64_MAX
    return is_open & before if np.shape(is_open) == before.shape else None
