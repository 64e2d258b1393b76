"""Questions about an answer: its paths, its minimum cut, and why there is none."""

from mcfbench.solver._analysis.cuts import crossing, min_cut, reason, shippable
from mcfbench.solver._analysis.decomposition import paths

__all__ = ["crossing", "min_cut", "paths", "reason", "shippable"]
