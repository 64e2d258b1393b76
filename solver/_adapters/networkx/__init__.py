"""The NetworkX backend `mcfbench`. NetworkX loads this module through an entry point.

`flows` and `cuts` have the functions, and `problem` their results and exceptions. `numbers` keeps
the types of the user's numbers, and `odd_values` follows NetworkX on infinities and NaN. No other
part of mcfbench imports this folder.
"""

from mcfbench.solver._adapters.networkx.cuts import (
    maximum_flow,
    maximum_flow_value,
    minimum_cut,
    minimum_cut_value,
)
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
    "maximum_flow",
    "maximum_flow_value",
    "min_cost_flow",
    "min_cost_flow_cost",
    "minimum_cut",
    "minimum_cut_value",
    "network_simplex",
]
