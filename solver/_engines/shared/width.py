"""The two number widths of the kernels, as numpy sees them. `width.h` is the C side."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import Integers

_INT128 = np.dtype([("low", "<u8"), ("high", "<i8")])


@dataclass(frozen=True)
class Width:
    name: str
    arc_type: np.dtype[Any]  # capacities, flows and costs
    node_type: np.dtype[Any]  # supplies, excesses and prices

    @staticmethod
    def pack(values: Integers, dtype: np.dtype[Any]) -> NDArray[Any]:
        """Integers that fit `dtype`, laid out for a kernel."""
        if dtype != _INT128:
            return np.ascontiguousarray(values, dtype)
        packed = np.empty(len(values), _INT128)
        if values.dtype == object:
            packed["low"], packed["high"] = values & (2**64 - 1), values >> 64
        else:
            packed["low"], packed["high"] = values.astype(np.uint64), values.astype(np.int64) >> 63
        return packed

    @staticmethod
    def unpack(packed: NDArray[Any]) -> Integers:
        """A kernel's array as exact integers."""
        if packed.dtype != _INT128:
            return packed.astype(np.int64, copy=False)
        low = packed["low"].astype(np.int64)
        if np.array_equal(low >> 63, packed["high"]):
            return low
        exact: Integers = (packed["high"].astype(object) << 64) + packed["low"].astype(object)
        return exact


NARROW = Width("narrow", np.dtype(np.int32), np.dtype(np.int64))
WIDE = Width("wide", _INT128, _INT128)
