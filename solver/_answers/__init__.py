"""A flow, told in its user's names and units: as a table, as paths, or by its minimum cut."""

from mcfbench.solver._answers.cut import min_cut
from mcfbench.solver._answers.decomposition import paths
from mcfbench.solver._answers.table import flow_columns, flow_frame

__all__ = ["flow_columns", "flow_frame", "min_cut", "paths"]
