"""Networks that are a full matrix of costs: assignment, and transport from coarse to fine."""

from mcfbench.solver._algorithms.transport.clusters import Clusters
from mcfbench.solver._algorithms.transport.matrix import Matrix

__all__ = ["Clusters", "Matrix"]
