"""Coarser networks, whose optimum is a good start for the network itself."""

from mcfbench.solver._algorithms.coarsening.pairs import Pairs

__all__ = ["Pairs"]
