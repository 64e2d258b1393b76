"""The problem and its answer: `Network`, `Solution`, exact numbers, and the errors.

It imports nothing else of mcfbench, but see above.py. Any compiled module may include buffers.pxi.
"""

from mcfbench.solver._model.arrays import integers, numbers, one_of, whole_number
from mcfbench.solver._model.decimals import MAX_DIGITS, Decimals
from mcfbench.solver._model.errors import CertificateError, InputError
from mcfbench.solver._model.exact import (
    INT32_MAX,
    INT64_MAX,
    Integers,
    as_floats,
    compact,
    dot,
    magnitude,
    plain,
    total,
    unscale,
    with_room,
)
from mcfbench.solver._model.network import (
    MAX_ARCS,
    MAX_NODES,
    Network,
    from_file,
    node_labels,
    unasked_rounding,
    variant,
    with_rounding,
)
from mcfbench.solver._model.progress import Phase, Progress
from mcfbench.solver._model.rounding import Rounding, cost_limit, scale_supplies
from mcfbench.solver._model.solution import (
    FlowPath,
    Goal,
    Solution,
    Status,
    goal_of,
    network_of,
    solution_of,
)
from mcfbench.solver._model.units import (
    amount_text,
    arc_text,
    cost_text,
    flow_cost,
    name_or_id,
    node_named,
    node_text,
    reduced_costs,
)

__all__ = [
    "INT32_MAX",
    "INT64_MAX",
    "MAX_ARCS",
    "MAX_DIGITS",
    "MAX_NODES",
    "CertificateError",
    "Decimals",
    "FlowPath",
    "Goal",
    "InputError",
    "Integers",
    "Network",
    "Phase",
    "Progress",
    "Rounding",
    "Solution",
    "Status",
    "amount_text",
    "arc_text",
    "as_floats",
    "compact",
    "cost_limit",
    "cost_text",
    "dot",
    "flow_cost",
    "from_file",
    "goal_of",
    "integers",
    "magnitude",
    "name_or_id",
    "network_of",
    "node_labels",
    "node_named",
    "node_text",
    "numbers",
    "one_of",
    "plain",
    "reduced_costs",
    "scale_supplies",
    "solution_of",
    "total",
    "unasked_rounding",
    "unscale",
    "variant",
    "whole_number",
    "with_room",
    "with_rounding",
]
