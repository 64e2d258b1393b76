"""Keeps stored pickles readable, wherever their classes are defined today.

A pickle usually names a class by the module that defines it, and ours may move. So a public class
is stored by its name in `mcfbench.solver`, which does not. The first release's pickles name private
modules that no longer exist, and `mcfbench.solver` answers to those names too.
"""

import copyreg
import sys
from enum import Enum
from importlib import import_module
from typing import Any, TypeVar

_HOME = "mcfbench.solver"
_FORMER_MODULES = ("_errors", "_monitor", "_network", "_solution", "_verify", "_verify.verdict")

Class = TypeVar("Class", bound=type)


def pickled_by_name(cls: Class) -> Class:
    """A decorator for a public class."""
    copyreg.pickle(cls, _reduce)
    return cls


def answer_to_former_names() -> None:
    for name in _FORMER_MODULES:
        sys.modules[f"{_HOME}.{name}"] = sys.modules[_HOME]


def _new_instance(name: str, *arguments: Any) -> Any:
    """Stored pickles call this, as `mcfbench.solver._new_instance`."""
    cls = getattr(import_module(_HOME), name)
    return cls.__new__(cls, *arguments)


_new_instance.__module__ = _HOME


def _reduce(instance: Any) -> tuple[Any, ...]:
    name = type(instance).__name__
    if isinstance(instance, Enum):
        return _new_instance, (name, instance.value)
    if isinstance(instance, tuple):
        return _new_instance, (name, *instance)
    if isinstance(instance, Exception):
        return _new_instance, (name, *instance.args), vars(instance) or None
    return _new_instance, (name,), instance.__getstate__()
