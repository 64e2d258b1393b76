"""Assignment and transport, for costs that come as a matrix.

`short_way` reads, solves and proves a problem in one compiled call, in doubles. What it cannot
settle goes to `column_generation`, which takes numbers of any size: `estimate` gives the first
candidate entries, `precise` solves those exactly, and `pricing` finds more that could help. Either
way, a checker in `_proof` reads every entry of the matrix.
"""

from mcfbench.solver._adapters.matrices.assignment import assign, assign_many
from mcfbench.solver._adapters.matrices.files import FileAnswer, assign_file, transport_file
from mcfbench.solver._adapters.matrices.results import Assignment, TransportPlan
from mcfbench.solver._adapters.matrices.transportation import transport

__all__ = [
    "Assignment",
    "FileAnswer",
    "TransportPlan",
    "assign",
    "assign_file",
    "assign_many",
    "transport",
    "transport_file",
]
