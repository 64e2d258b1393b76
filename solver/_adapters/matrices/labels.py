"""Joins a Series or a dict to the rows or the columns of a matrix by label, not by position."""

from collections import Counter
from collections.abc import Mapping
from numbers import Real
from typing import Any

from mcfbench.solver._adapters.matrices.reading import Names
from mcfbench.solver._core import InputError


def in_order(name: str, values: Any, noun: str, names: Names) -> Any:
    """Gives the values in the order of the matrix's lines.

    Positions join them if either side has no labels. The 0, 1, 2, ... that pandas supplies count
    as labels only where the other side has numbers too.
    """
    is_mapping = isinstance(values, Mapping)
    if not (is_mapping or (hasattr(values, "iloc") and values.ndim == 1)):
        return values
    labels = tuple(values if is_mapping else values.index)
    listed = list(values.values()) if is_mapping else values
    if names is None and is_mapping:
        names = tuple(range(len(labels)))
    if names is None or labels == names:
        return listed
    if any(_is_default(*pair) for pair in ((names, labels), (labels, names))):
        return listed
    place = {label: index for index, label in enumerate(labels)}
    known = set(names)
    for label in labels:
        if label not in known:
            raise InputError(f"{name} has the label {label!r}, which no {noun} of the matrix has")
    for label in names:
        if label not in place:
            raise InputError(f"{name} has no value for the {noun} {label!r}")
    for whose, side in (name, labels), ("the matrix", names):
        [(label, count)] = Counter(side).most_common(1)
        if count > 1:
            raise InputError(
                f"{whose} has the label {label!r} more than once, so {name} cannot be joined to "
                f"the {noun}s by label; give an array to join them by position"
            )
    order = [place[label] for label in names]
    return [listed[index] for index in order] if is_mapping else values.iloc[order]


def _is_default(labels: tuple[Any, ...], others: tuple[Any, ...]) -> bool:
    """Says whether these are just positions, beside others that cannot be."""
    return labels == tuple(range(len(labels))) and not any(isinstance(x, Real) for x in others)
