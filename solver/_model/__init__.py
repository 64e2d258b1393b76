"""The problem and its answer: `Network`, `Solution`, exact numbers, and the errors.

It imports nothing else of mcfbench. Any compiled module may include buffers.pxi.
"""

from mcfbench.solver._model.arrays import integers, one_of, whole_number
from mcfbench.solver._model.errors import CertificateError, InputError
from mcfbench.solver._model.exact import (
    INT32_MAX,
    INT64_MAX,
    Integers,
    compact,
    dot,
    magnitude,
    plain,
    total,
    unscale,
    with_room,
)
from mcfbench.solver._model.network import MAX_ARCS, MAX_DIGITS, MAX_NODES, Network, variant
from mcfbench.solver._model.progress import Phase, Progress
from mcfbench.solver._model.solution import Solution, Status
from mcfbench.solver._model.units import amount_text, arc_text, cost_text, flow_cost, node_named

__all__ = [
    "INT32_MAX",
    "INT64_MAX",
    "MAX_ARCS",
    "MAX_DIGITS",
    "MAX_NODES",
    "CertificateError",
    "InputError",
    "Integers",
    "Network",
    "Phase",
    "Progress",
    "Solution",
    "Status",
    "amount_text",
    "arc_text",
    "compact",
    "cost_text",
    "dot",
    "flow_cost",
    "integers",
    "magnitude",
    "node_named",
    "one_of",
    "plain",
    "total",
    "unscale",
    "variant",
    "whole_number",
    "with_room",
]
