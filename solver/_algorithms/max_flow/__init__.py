"""Minimum-cost flow problems that are really maximum flows, told by their costs."""

from mcfbench.solver._algorithms.max_flow.shapes import as_max_flow, largest_flow

__all__ = ["as_max_flow", "largest_flow"]
