"""The one way up from the model.

`Network` and `Solution` have a few methods for their user's convenience, whose work belongs to the
folders above. Those are looked up at the call, so the model loads, and is checked, without them.
"""

from importlib import import_module
from types import ModuleType


def above(part: str) -> ModuleType:
    return import_module(f"mcfbench.solver.{part}")
