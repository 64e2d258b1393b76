"""`auto`."""

from mcfbench.solver._cost_scaling import cost_scaling as auto

__all__ = ["auto"]
