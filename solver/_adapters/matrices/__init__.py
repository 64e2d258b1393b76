"""Assignment and transport, for costs that come as a matrix.

Exact arithmetic on every entry of a large matrix would be slow, and few entries matter. So
`estimate` solves a rounded copy, and `column_generation` takes its candidate entries from that.
`precise` solves those, `pricing` finds more that could help, and the checker reads every entry.
"""

from mcfbench.solver._adapters.matrices.assignment import Assignment, assign
from mcfbench.solver._adapters.matrices.transportation import TransportPlan, transport

__all__ = ["Assignment", "TransportPlan", "assign", "transport"]
