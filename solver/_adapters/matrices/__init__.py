"""Assignment and transport, for costs that come as a matrix.

Exact arithmetic on every entry of a large matrix would be slow, and few entries matter. So
`estimate` solves a rounded copy, `sifting` takes from it the entries worth an exact look, `precise`
solves those, and `sifting` then shows that no other entry could improve the answer.
"""

from mcfbench.solver._adapters.matrices.assignment import Assignment, assign
from mcfbench.solver._adapters.matrices.transportation import TransportPlan, transport

__all__ = ["Assignment", "TransportPlan", "assign", "transport"]
