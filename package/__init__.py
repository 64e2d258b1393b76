"""Minimum-cost flow: fast solvers that prove their answers, generators and benchmarks.

Every public name of `mcfbench.solver` is here too. The generators are in `mcfbench.generators`.

>>> import mcfbench
>>> network = mcfbench.Network(tail=[0], head=[1], capacity=[5], cost=[2], supply=[3, -3])
>>> mcfbench.solve(network).cost
6
"""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

# The names load on first use, so that `mcfbench --help` need not wait for numpy.
if TYPE_CHECKING:
    from mcfbench.solver import *  # noqa: F403
else:

    def __getattr__(name):
        if name in ("generators", "solver"):
            return import_module(f"{__name__}.{name}")
        if name == "__all__" or not name.startswith("_"):
            solver = import_module(f"{__name__}.solver")
            if name == "__all__" or name in solver.__all__:
                globals()[name] = getattr(solver, name)
                return globals()[name]
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__getattr__("__all__")})
