"""Keeps stored pickles readable, wherever their classes are defined today.

A pickle names each class by its module. Our public classes give `mcfbench.solver`, which does not
move. The first release's pickles give private modules that no longer exist.
"""

import sys
from types import ModuleType

_FORMER_MODULES = ("_errors", "_monitor", "_network", "_solution", "_verify", "_verify.verdict")


def settle_in(front: ModuleType, *classes: type) -> None:
    """Makes the front the classes' home, and lets it answer to the former modules' names."""
    for each in classes:
        each.__module__ = front.__name__
    for name in _FORMER_MODULES:
        sys.modules[f"{front.__name__}.{name}"] = front
