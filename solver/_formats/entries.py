"""Tells a refusal from `Network`, which knows only positions, in the terms of a file or table."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from mcfbench.solver._core import InputError

_ENTRY = re.compile(r"^(\w*capacity|\w*cost|lower|supply|demand|quadratic)\[(\d+)\]")


@contextmanager
def entries_called(name_of: Callable[[str, int], str]) -> Iterator[None]:
    """Has a refusal of `cost[3]` name the place where its user put that value."""
    try:
        yield
    except InputError as error:
        message = _ENTRY.sub(lambda entry: name_of(entry[1], int(entry[2])), str(error))
        raise InputError(message) from None
