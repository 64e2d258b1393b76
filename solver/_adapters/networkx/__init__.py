"""The NetworkX backend `mcfbench`. NetworkX loads this module through an entry point.

`flows` has the four functions, `problem` their results and exceptions, and `numbers` keeps the
types of the user's numbers. No other part of mcfbench imports this folder.
"""

from mcfbench.solver._adapters.networkx.flows import (
    convert_from_nx,
    convert_to_nx,
    max_flow_min_cost,
    min_cost_flow,
    min_cost_flow_cost,
    network_simplex,
)

__all__ = [
    "convert_from_nx",
    "convert_to_nx",
    "max_flow_min_cost",
    "min_cost_flow",
    "min_cost_flow_cost",
    "network_simplex",
]
