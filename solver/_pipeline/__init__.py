"""`solve` and `verify`. `pipeline` is the way that every solve takes, and reads on one screen.

`terminals` turns a source and a sink into a problem, and `outcome` an answer into a `Solution`.
`steps` and `operations` keep each push and relabel of a small solve, for `--steps`.
`short_way` is the pipeline of a tiny network. A `Model` has `edits`, and keeps a `basis`.
"""

from mcfbench.solver._pipeline.model import Model
from mcfbench.solver._pipeline.operations import Record
from mcfbench.solver._pipeline.pipeline import find, run
from mcfbench.solver._pipeline.solve import solve
from mcfbench.solver._pipeline.steps import Story, solve_in_steps
from mcfbench.solver._pipeline.terminals import (
    absolute_sum,
    as_maximum_flow,
    is_joined_without_limit,
    problem_from_arguments,
    question,
)
from mcfbench.solver._pipeline.verify import verify

__all__ = [
    "Model",
    "Record",
    "Story",
    "absolute_sum",
    "as_maximum_flow",
    "find",
    "is_joined_without_limit",
    "problem_from_arguments",
    "question",
    "run",
    "solve",
    "solve_in_steps",
    "verify",
]
