"""The default algorithm, which has the others do the work."""

from mcfbench.solver._algorithms.auto.choice import auto

__all__ = ["auto"]
