"""Quickest flows: the least time in which an amount can travel from a source to a sink."""

from mcfbench.solver._quickest.methods import DEFAULT_METHOD, METHODS
from mcfbench.solver._quickest.result import QuickestFlow
from mcfbench.solver._quickest.schedule import Route
from mcfbench.solver._quickest.solve import quickest_flow

__all__ = ["DEFAULT_METHOD", "METHODS", "QuickestFlow", "Route", "quickest_flow"]
