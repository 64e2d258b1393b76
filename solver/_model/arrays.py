"""Turns what a caller passes into arrays and values of our own, or says why it cannot."""

import math
from collections.abc import Sequence
from functools import lru_cache
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcfbench.solver._model.errors import InputError
from mcfbench.solver._model.exact import INT64_MAX, Integers, compact

_EXACT_FLOATS = 2**53


@lru_cache(256)
def zeros(length: int, dtype: type[np.generic] = np.int64) -> NDArray[Any]:
    """Read-only zeros that take no memory."""
    return np.ndarray(length, dtype, bytes(8), strides=(0,))


def integers(name: str, values: ArrayLike, length: int | None = None) -> Integers:
    array = _whole(name, _vector(name, values, length))
    _require_range(name, array, -INT64_MAX - 1, INT64_MAX, "does not fit in 64 bits")
    return array.astype(np.int64)


def nodes(name: str, values: ArrayLike, n: int, length: int | None = None) -> NDArray[np.int32]:
    array = _whole(name, _vector(name, values, length))
    _require_range(name, array, 0, n - 1, f"is not a node: supply has {n} entries, counted from 0")
    return array.astype(np.int32)


def capacities(
    values: ArrayLike, unlimited: ArrayLike | None, length: int
) -> tuple[Integers, NDArray[np.bool_]]:
    """The capacities and the mask of unlimited arcs, whose capacity is stored as 2**63 − 1."""
    array = _vector("capacity", values, length)
    mask = array == math.inf if array.dtype.kind in "fO" else np.zeros(length, bool)
    if unlimited is not None:
        mask |= integers("unlimited", unlimited, length) != 0
    if not mask.any():
        return integers("capacity", array), zeros(length, np.bool_)
    array = array.copy()
    array[mask] = 0
    capacity = integers("capacity", array)
    capacity[mask] = INT64_MAX
    return capacity, mask


def names(values: ArrayLike, n: int) -> Integers:
    ids = compact(_whole("node_ids", _vector("node_ids", values, n))).copy()
    ordered = np.sort(ids)
    if (ordered[:1] < 0).any() or (ordered[1:] == ordered[:-1]).any():
        raise InputError("node_ids must be distinct, and none may be negative")
    return ids


def terminals(pair: tuple[int, int], n: int) -> tuple[int, int]:
    source, sink = nodes("terminals", pair, n, 2).tolist()
    if source == sink:
        raise InputError("the source and the sink are the same node")
    return source, sink


def whole_number(name: str, value: object, most: int, least: int = 0) -> int:
    if type(value) is int and least <= value <= most:  # far quicker than asking for Integral
        return value
    if not isinstance(value, Integral) or not least <= int(value) <= most:
        raise InputError(f"{name} must be a whole number from {least} to {most}, not {value!r}")
    return int(value)


def one_of(what: str, name: object, choices: Sequence[str]) -> str:
    if not isinstance(name, str) or name not in choices:
        raise InputError(f"unknown {what} {name!r}; choose from {', '.join(choices)}")
    return name


def _vector(name: str, values: ArrayLike, length: int | None) -> NDArray[Any]:
    if isinstance(values, np.ndarray) and np.any(getattr(values, "mask", False)):
        raise InputError(f"{name} has masked entries")
    try:
        array = np.asarray(values)
        if array.dtype.kind == "f" and isinstance(values, list | tuple):
            array = np.array(values, dtype=object)  # one float must not round the integers by it
    except ValueError as error:
        raise InputError(f"{name} is not an array of numbers: {error}") from None
    if array.ndim != 1:
        raise InputError(f"{name} must have one dimension, but its shape is {array.shape}")
    if length is not None and len(array) != length:
        raise InputError(f"{name} has {len(array)} entries where {length} are needed")
    return array


def _whole(name: str, array: NDArray[Any]) -> Integers:
    if array.dtype.kind in "biu":
        return array
    if array.dtype.kind == "f":
        exact = (np.abs(array) <= np.float64(_EXACT_FLOATS)) & (array == np.floor(array))
    else:
        exact = np.array([_is_whole(value) for value in array], bool)
    if not exact.all():
        index = exact.argmin()
        raise InputError(
            f"{name}[{index}] is {array[index : index + 1].tolist()[0]!r}, not an exact integer; "
            "scale decimals to integers, and say by how much with cost_digits or flow_digits"
        )
    if array.dtype.kind == "f":
        return array.astype(np.int64)
    return np.array([int(value) for value in array], dtype=object)


def _is_whole(value: object) -> bool:
    if isinstance(value, float | np.floating):
        return float(value).is_integer() and abs(float(value)) <= _EXACT_FLOATS
    return isinstance(value, Integral) and not isinstance(value, np.timedelta64)


def _require_range(name: str, array: Integers, least: int, most: int, complaint: str) -> None:
    if array.size and (int(array.min()) < least or int(array.max()) > most):
        index = array.argmin() if int(array.min()) < least else array.argmax()
        raise InputError(f"{name}[{index}] = {array[index]} {complaint}")
