"""Turns what a caller passes into arrays and values of our own, or says why it cannot."""

import math
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import lru_cache
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from mcfbench.solver._core.decimals import Decimals
from mcfbench.solver._core.errors import InputError
from mcfbench.solver._core.exact import INT64_MAX, Integers, compact

Numbers = ArrayLike | Sequence[Any] | Decimals

MAX_NODES = 2**25
MAX_ARCS = 2**28
_EXACT_FLOATS = 2**53


@lru_cache(256)
def zeros(length: int, dtype: type[np.generic] = np.int64) -> NDArray[Any]:
    """Read-only zeros that take no memory."""
    return np.ndarray(length, dtype, bytes(8), strides=(0,))


@lru_cache(256)
def no_bounds(length: int) -> tuple[Integers, NDArray[np.bool_]]:
    """No lower bounds, and no unlimited arcs."""
    return zeros(length), zeros(length, np.bool_)


def require_fewer(supply: object, tail: object) -> None:
    """Refuses a network that is too large, before anything of its size is made."""
    n, m = (_length(each) or 0 for each in (supply, tail))
    if n > MAX_NODES or m > MAX_ARCS:
        raise InputError(
            f"{n} nodes and {m} arcs are too many; the limits are {MAX_NODES} and {MAX_ARCS}"
        )


def integers(name: str, values: ArrayLike, length: int | None = None) -> Integers:
    array = _whole(name, _vector(name, values, length))
    _require_range(name, array, -INT64_MAX - 1, INT64_MAX, "does not fit in 64 bits")
    return array.astype(np.int64)


def numbers(
    name: str, values: Numbers, length: int | None = None, *, any_size: bool = False
) -> Decimals:
    """Numbers of any type. If all are given as integers, they must as a rule fit 64 bits."""
    if isinstance(values, Decimals):
        return values
    array = _vector(name, values, length)
    column = Decimals.of(name, array)
    is_wide = column.values.dtype == object and not any_size
    if is_wide and all(isinstance(each, Integral) for each in array):
        _require_range(name, array, -INT64_MAX - 1, INT64_MAX, "does not fit in 64 bits")
        return Decimals.scaled(array.astype(np.int64))
    return Decimals.scaled(array.copy()) if column.values is array else column


def nodes(name: str, values: ArrayLike, n: int, length: int | None = None) -> NDArray[np.int32]:
    advice = "; nodes are counted from 0, and node_names or Network.from_frame gives them names"
    array = _whole(name, _vector(name, values, length), advice)
    _require_range(name, array, 0, n - 1, f"is not a node: supply has {n} entries, counted from 0")
    return array.astype(np.int32)


def capacities(
    values: Numbers, unlimited: ArrayLike | None, length: int, name: str = "capacity"
) -> tuple[Decimals, NDArray[np.bool_]]:
    """The capacities, with 0 for each unlimited arc, and the mask of those arcs."""
    array = values.values if isinstance(values, Decimals) else _vector(name, values, length)
    mask = np.zeros(len(array), bool)
    if unlimited is not None:
        mask |= integers("unlimited", unlimited, length) != 0
    if not isinstance(values, Decimals):
        if array.dtype.kind == "f":
            mask |= array == math.inf
        elif array.dtype.kind == "O":
            mask |= np.array([_is_no_limit(each) for each in array], bool)
        if mask.any():
            array = array.copy()
            array[mask] = 0
        values = numbers(name, array)
    return values, mask if mask.any() else zeros(len(mask), np.bool_)


def limits(name: str, values: Numbers, length: int) -> tuple[Decimals, NDArray[np.bool_]]:
    """Likewise, for the limits that have no mask of their own: 2**63 − 1 is no limit too."""
    column, mask = capacities(values, None, length, name)
    mask = mask | ((column.values == INT64_MAX) & (column.places == 0))
    return replace(column, values=np.where(mask, 0, column.values)), mask


def flags(name: str, values: ArrayLike, length: int) -> NDArray[np.bool_]:
    """One truth value for all, or one for each."""
    if isinstance(values, bool | np.bool_):
        return np.full(length, values)
    return np.asarray(integers(name, values, length) != 0)


def ids(values: ArrayLike, n: int) -> Integers:
    found = compact(_whole("node_ids", _vector("node_ids", values, n))).copy()
    ordered = np.sort(found)
    if (ordered[:1] < 0).any() or (ordered[1:] == ordered[:-1]).any():
        raise InputError("node_ids must be distinct, and none may be negative")
    return found


def names(values: Iterable[Hashable], n: int) -> tuple[Hashable, ...]:
    _require_length("node_names", _length(values), n)
    try:
        found = tuple(values.tolist() if isinstance(values, np.ndarray) else values)
        counts = Counter(found)
    except TypeError as error:
        raise InputError(f"node_names must be a sequence of hashable names: {error}") from None
    _require_length("node_names", len(found), n)
    if len(counts) < n:
        raise InputError(f"node_names has {counts.most_common(1)[0][0]!r} more than once")
    return found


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


def _vector(name: str, values: Any, length: int | None) -> NDArray[Any]:
    if isinstance(values, range):
        _require_length(name, len(values), length)
    if isinstance(values, np.ndarray) and np.any(getattr(values, "mask", False)):
        raise InputError(f"{name} has masked entries")
    try:
        array = np.asarray(values)
        if isinstance(values, list | tuple) and _has_changed(values, array):
            array = np.array(values, dtype=object)
    except ValueError as error:
        raise InputError(f"{name} is not an array of numbers: {error}") from None
    if array.ndim != 1:
        raise InputError(f"{name} must have one dimension, but its shape is {array.shape}")
    _require_length(name, len(array), length)
    return array


def _length(values: Any) -> int | None:
    try:
        return len(values.values if isinstance(values, Decimals) else values)
    except TypeError:
        return None


def _require_length(name: str, found: int | None, needed: int | None) -> None:
    if found is not None and needed is not None and found != needed:
        raise InputError(f"{name} has {found} entries where {needed} are needed")


def _has_changed(values: Sequence[Any], array: NDArray[Any]) -> bool:
    """Whether one entry may have changed the value of another, by giving the array its type."""
    if array.dtype.kind != "f":
        return array.dtype.kind in "cUS"
    types = set(map(type, values)) - {np.float64, float}
    is_large = (np.isfinite(array) & (abs(array) >= np.float64(_EXACT_FLOATS))).any()
    return bool(types) and (types != {int} or bool(is_large))


def _whole(name: str, array: NDArray[Any], advice: str = "") -> Integers:
    if array.dtype.kind in "biu":
        return array
    if array.dtype.kind == "f":
        exact = (np.abs(array) <= np.float64(_EXACT_FLOATS)) & (array == np.floor(array))
    else:
        exact = np.array([_is_whole(value) for value in array], bool)
    if not exact.all():
        index = exact.argmin()
        value = array[index : index + 1].tolist()[0]
        raise InputError(f"{name}[{index}] is {value!r}, not an exact integer{advice}")
    if array.dtype.kind == "f":
        return array.astype(np.int64)
    return np.array([int(value) for value in array], dtype=object)


def _is_no_limit(value: object) -> bool:
    if isinstance(value, Decimal):
        return value.is_infinite() and value > 0
    return value is None or (isinstance(value, float | np.floating) and bool(value == math.inf))


def _is_whole(value: object) -> bool:
    if isinstance(value, float | np.floating):
        return float(value).is_integer() and abs(float(value)) <= _EXACT_FLOATS
    return isinstance(value, Integral) and not isinstance(value, np.timedelta64)


def _require_range(name: str, array: Integers, least: int, most: int, complaint: str) -> None:
    if array.size and (int(array.min()) < least or int(array.max()) > most):
        index = array.argmin() if int(array.min()) < least else array.argmax()
        raise InputError(f"{name}[{index}] = {array[index]} {complaint}")
