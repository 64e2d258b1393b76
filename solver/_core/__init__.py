"""The problem and its answer: `Network`, `Solution`, exact numbers, and the errors.

It imports nothing else of mcfbench, except inside the few methods of `Network` and `Solution` whose
work belongs to a layer above. Any compiled module may include buffers.pxi.
"""

from mcfbench.solver._core.arrays import integers, numbers, one_of, whole_number
from mcfbench.solver._core.decimals import MAX_DIGITS, Decimals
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
    is_plain,
    node_terms,
    require_plain,
)
from mcfbench.solver._core.network import (
    MAX_ARCS,
    MAX_NODES,
    Network,
    from_file,
    ignored_of,
    node_labels,
    tables_of,
    unasked_rounding,
    variant,
    with_rounding,
    with_tables,
)
from mcfbench.solver._core.pickles import _new_instance, answer_to_former_names, pickled_by_name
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
    name_or_id,
    node_named,
    node_text,
    reduced_costs,
)
from mcfbench.solver._core.user_tables import UserTable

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
    "compact",
    "cost_limit",
    "cost_text",
    "dot",
    "flow_cost",
    "from_file",
    "goal_of",
    "ignored_of",
    "integers",
    "is_plain",
    "magnitude",
    "name_or_id",
    "network_of",
    "node_labels",
    "node_named",
    "node_terms",
    "node_text",
    "numbers",
    "one_of",
    "pickled_by_name",
    "plain",
    "problem_of",
    "reduced_costs",
    "require_plain",
    "scale_supplies",
    "solution_of",
    "tables_of",
    "total",
    "unasked_rounding",
    "unscale",
    "variant",
    "whole_number",
    "with_room",
    "with_rounding",
    "with_tables",
]
