"""The problem and its answer: `Network`, `Solution`, exact numbers, and the errors.

It imports nothing else of mcfbench, except inside the few methods of `Network` and `Solution` whose
work belongs to a layer above. Any compiled module may include buffers.pxi.
"""

from mcfbench.solver._core.arrays import (
    MAX_ARCS,
    MAX_NODES,
    capacities,
    integers,
    numbers,
    one_of,
    whole_number,
)
from mcfbench.solver._core.copies import (
    from_file,
    ignored_of,
    node_labels,
    own_supplies,
    tables_of,
    unasked_rounding,
    variant,
    with_made_up_supplies,
    with_rounding,
    with_tables,
)
from mcfbench.solver._core.decimals import MAX_DIGITS, Decimals
from mcfbench.solver._core.draft import Draft
from mcfbench.solver._core.errors import CertificateError, InputError
from mcfbench.solver._core.exact import (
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
from mcfbench.solver._core.extensions import (
    EXTENSIONS,
    Terms,
    backward_terms,
    has_costs,
    is_plain,
    node_terms,
    require_plain,
)
from mcfbench.solver._core.grid import in_finer_units, on_grid, step_of
from mcfbench.solver._core.network import Network
from mcfbench.solver._core.pickles import _new_instance, answer_to_former_names, pickled_by_name
from mcfbench.solver._core.plain_arrays import plain_naturals
from mcfbench.solver._core.problem import Answer, Goal, Problem, Start, problem_of
from mcfbench.solver._core.progress import Decision, Phase, Progress
from mcfbench.solver._core.rounding import Rounding, cost_limit, scale_supplies
from mcfbench.solver._core.solution import (
    FlowPath,
    Solution,
    Status,
    goal_of,
    network_of,
    solution_of,
)
from mcfbench.solver._core.units import (
    amount_text,
    arc_text,
    cost_text,
    flow_cost,
    marginal_costs,
    name_or_id,
    node_named,
    node_text,
    reduced_costs,
    throughput,
)
from mcfbench.solver._core.user_tables import UserTable
from mcfbench.solver._core.zones import closed_at_zones, forbidden_arcs, with_zones, without_zones

__all__ = [
    "EXTENSIONS",
    "INT32_MAX",
    "INT64_MAX",
    "MAX_ARCS",
    "MAX_DIGITS",
    "MAX_NODES",
    "Answer",
    "CertificateError",
    "Decimals",
    "Decision",
    "Draft",
    "FlowPath",
    "Goal",
    "InputError",
    "Integers",
    "Network",
    "Phase",
    "Problem",
    "Progress",
    "Rounding",
    "Solution",
    "Start",
    "Status",
    "Terms",
    "UserTable",
    "_new_instance",
    "amount_text",
    "answer_to_former_names",
    "arc_text",
    "as_floats",
    "backward_terms",
    "capacities",
    "closed_at_zones",
    "compact",
    "cost_limit",
    "cost_text",
    "dot",
    "flow_cost",
    "forbidden_arcs",
    "from_file",
    "goal_of",
    "has_costs",
    "ignored_of",
    "in_finer_units",
    "integers",
    "is_plain",
    "magnitude",
    "marginal_costs",
    "name_or_id",
    "network_of",
    "node_labels",
    "node_named",
    "node_terms",
    "node_text",
    "numbers",
    "on_grid",
    "one_of",
    "own_supplies",
    "pickled_by_name",
    "plain",
    "plain_naturals",
    "problem_of",
    "reduced_costs",
    "require_plain",
    "scale_supplies",
    "solution_of",
    "step_of",
    "tables_of",
    "throughput",
    "total",
    "unasked_rounding",
    "unscale",
    "variant",
    "whole_number",
    "with_made_up_supplies",
    "with_room",
    "with_rounding",
    "with_tables",
    "with_zones",
    "without_zones",
]
