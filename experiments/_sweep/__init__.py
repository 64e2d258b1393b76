"""Does grids of runs into a result folder.

    grid = Grid(generated(["goto-8"], [256, 512], [1, 2]), codes(alphas=[2, 10]), time_limit=10)
    run_sweep([grid], folder)

The modules, in the order that a run passes through them:

    what to run     request → grid, instances
    running it      sweep → pools or cluster → worker → measure, attempt, memory;
                    time_outs, disputes
    what is kept    rows, folder, manifest

Every worker process imports this folder, so nothing here imports pandas or matplotlib.
"""

from mcfbench.experiments._sweep.attempt import cause_of_death, failure, untimed_seconds, warm_up
from mcfbench.experiments._sweep.folder import RUNS, read_rows
from mcfbench.experiments._sweep.grid import Code, Grid, Run, codes, plan
from mcfbench.experiments._sweep.instances import Generated, Instance, generated, standard_problems
from mcfbench.experiments._sweep.manifest import machine, read_manifest
from mcfbench.experiments._sweep.memory import release_free_memory
from mcfbench.experiments._sweep.request import Request
from mcfbench.experiments._sweep.rows import (
    ANSWERED,
    COLUMNS,
    EXACT,
    WORDS,
    Row,
    RunStatus,
    code_of,
    guard,
    key_of,
    make_row,
)
from mcfbench.experiments._sweep.sweep import Outcome, run_sweep

__all__ = [
    "ANSWERED",
    "COLUMNS",
    "EXACT",
    "RUNS",
    "WORDS",
    "Code",
    "Generated",
    "Grid",
    "Instance",
    "Outcome",
    "Request",
    "Row",
    "Run",
    "RunStatus",
    "cause_of_death",
    "code_of",
    "codes",
    "failure",
    "generated",
    "guard",
    "key_of",
    "machine",
    "make_row",
    "plan",
    "read_manifest",
    "read_rows",
    "release_free_memory",
    "run_sweep",
    "standard_problems",
    "untimed_seconds",
    "warm_up",
]
