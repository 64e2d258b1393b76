"""Reads the arguments of an edit to a `Model`, or says what is wrong with them."""

import warnings
from collections.abc import Hashable, Iterable
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import (
    Decimals,
    InputError,
    Integers,
    Network,
    capacities,
    integers,
    numbers,
    plain_naturals,
)

_INT64 = np.dtype(np.int64)


def positions(name: str, given: Any, count: int, kind: str) -> Integers:
    """Gives one position, or a list of them, as an array."""
    if (found := plain_naturals(given, _INT64, count - 1)) is not None:
        return found
    given = _listed(given)
    if len(given) and all(isinstance(each, bool | np.bool_) for each in given):
        raise InputError(f"{name} takes positions; numpy.flatnonzero gives those of a mask")
    found = integers(name, given)
    if (is_outside := (found < 0) | (found >= count)).any():
        place = is_outside.argmax()
        raise InputError(
            f"{name}[{place}] is {found[place]}, but the {count:,} {kind}s are counted from 0"
        )
    return found


def values_for(name: str, given: Any, count: int) -> Integers | Decimals:
    """Gives one number for all, or one for each, exactly."""
    if _is_plain(given) and len(given) == count:
        found: Integers = given
        return found
    return _simplest(numbers(name, _for_each(given, count), count))


def capacities_for(name: str, given: Any, count: int) -> tuple[Integers | Decimals, NDArray[Any]]:
    """Likewise, and which of them are no limit."""
    if _is_plain(given) and len(given) == count:
        return given, np.zeros(count, bool)
    values, no_limit = capacities(_for_each(given, count), None, count, name)
    return _simplest(values), no_limit


class Nodes:
    """Finds nodes by name. An integer is a position, as in `Network`."""

    def __init__(self, network: Network) -> None:
        self._names, self._count = network.node_names, network.n

    @cached_property
    def _named(self) -> dict[Hashable, int]:
        return {name: node for node, name in enumerate(self._names or ())}

    def positions(self, name: str, given: Any) -> Integers:
        if self._names is not None:
            is_one_name = isinstance(given, tuple) and self._is_name(given)
            given = [self._position(each) for each in ([given] if is_one_name else _listed(given))]
        return positions(name, given, self._count, "node")

    def _is_name(self, given: object) -> bool:
        try:
            return given in self._named
        except TypeError:
            return False

    def _position(self, given: Any) -> Any:
        if not isinstance(given, int | np.integer):
            if not self._is_name(given):
                raise InputError(f"the network has no node {given}")
            return self._named[given]
        if self._named.get(given, given) != given:
            if not 0 <= int(given) < self._count:  # so it can only be a name
                return self._named[given]
            warnings.warn(
                f"{given} is taken as a position, though it is also the name of the node at "
                f"position {self._named[given]}",
                stacklevel=4,
            )
        return given


def _is_plain(given: Any) -> bool:
    return type(given) is np.ndarray and given.dtype == _INT64 and given.ndim == 1


def _is_one(given: Any) -> bool:
    is_text = isinstance(given, str | bytes)
    return is_text or not isinstance(given, Iterable) or getattr(given, "ndim", 1) == 0


def _listed(given: Any) -> Any:
    if _is_one(given):
        return [given[()] if isinstance(given, np.ndarray) else given]
    return given if hasattr(given, "__getitem__") else list(given)


def _for_each(given: Any, count: int) -> Any:
    return _listed(given) * count if _is_one(given) else _listed(given)


def _simplest(column: Decimals) -> Integers | Decimals:
    is_whole = column.values.dtype == _INT64 and not column.places.any()
    return column.values if is_whole else column
