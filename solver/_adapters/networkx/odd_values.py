"""What NetworkX makes of values that are infinite, missing, negative or beyond our range."""

import math
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import InputError
from mcfbench.solver._formats import GraphArrays


def settle_odd_values(arrays: GraphArrays) -> None:
    """Refuses the infinities that NetworkX refuses, and takes out the others.

    A capacity of NaN, which is how pandas writes an empty cell, is no limit.
    """
    missing = np.asarray(arrays.capacity != arrays.capacity)
    arrays.capacity[missing], arrays.unlimited[missing] = 0, True
    if (endless := _is_infinite(arrays.demand)).any():
        raise nx.NetworkXError(f"node {arrays.nodes[endless.argmax()]!r} has infinite demand")
    if (endless := _is_infinite(arrays.weight)).any():
        counted = endless & (
            (arrays.capacity != 0) | arrays.unlimited | (arrays.tail == arrays.head)
        )
        if counted.any():
            raise nx.NetworkXError(
                f"edge {arrays.edge(int(counted.argmax()))!r} has infinite weight"
            )
        arrays.weight[endless] = 0
    if (endless := _is_infinite(arrays.capacity)).any():
        if (negative := arrays.capacity == -math.inf).any():
            raise negative_capacity(arrays, int(negative.argmax()))
        arrays.capacity[endless], arrays.unlimited[endless] = 0, True


def _is_infinite(values: NDArray[Any]) -> NDArray[np.bool_]:
    return np.asarray((values == math.inf) | (values == -math.inf))


def negative_capacity(arrays: GraphArrays, arc: int) -> Exception:
    error: Exception = nx.NetworkXUnfeasible(f"edge {arrays.edge(arc)!r} has negative capacity")
    return error


def close_where_not_positive(arrays: GraphArrays) -> None:
    """For a maximum flow, which leaves out an edge whose capacity is negative or NaN."""
    capacity = arrays.capacity
    capacity[capacity != capacity] = 0
    with suppress(TypeError):  # what is not a number is refused later, by name
        capacity[capacity < 0] = 0


@contextmanager
def within_our_range() -> Iterator[None]:
    """NetworkX takes numbers of any size, and this error lets it do the work itself."""
    try:
        yield
    except InputError as error:
        raise NotImplementedError(str(error)) from None
