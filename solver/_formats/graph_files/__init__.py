"""The formats of other graph programs. Each is cut into rows, which the reader of tables takes."""

from mcfbench.solver._formats.graph_files.graphml import read_graphml
from mcfbench.solver._formats.graph_files.lgf import read_lgf
from mcfbench.solver._formats.graph_files.matrix_market import read_matrix_market
from mcfbench.solver._formats.graph_files.tntp import read_tntp

__all__ = ["read_graphml", "read_lgf", "read_matrix_market", "read_tntp"]
