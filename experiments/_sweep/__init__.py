"""Does grids of runs into a result folder.

    grid = Grid(generated(["goto-8"], [256, 512], [1, 2]), codes(alphas=[2, 10]), time_limit=10)
    run_sweep([grid], folder)

The modules, in the order that a run passes through them:

    what to run     config → experiment → request, choosing, files → grid, instances, rearranging
    running it      sweep → pools, or cluster, admission, remote → worker → measure, attempt,
                    alarm, memory, repetition; builds, economy, time_outs, disputes, optima
    what is kept    rows, runs_file, folder, manifest, recipe

Every worker process imports this folder, so nothing here imports pandas or matplotlib.
"""

from mcfbench.experiments._sweep.choosing import algorithm_names, pick_code, pick_codes
from mcfbench.experiments._sweep.config import read_config
from mcfbench.experiments._sweep.disputes import answer_of, differs_from_published, same_answer
from mcfbench.experiments._sweep.experiment import Experiment
from mcfbench.experiments._sweep.folder import RUNS, read_rows
from mcfbench.experiments._sweep.grid import Code, Grid, Run, codes, plan
from mcfbench.experiments._sweep.instances import (
    File,
    Generated,
    Instance,
    generated,
    one_line,
    standard_problems,
)
from mcfbench.experiments._sweep.manifest import machine, processors, sweeps_of
from mcfbench.experiments._sweep.optima import published_optimum
from mcfbench.experiments._sweep.rearranging import rearranged
from mcfbench.experiments._sweep.recipe import save_recipe, saved_baseline
from mcfbench.experiments._sweep.request import Request, read_size, read_span
from mcfbench.experiments._sweep.rows import (
    ANSWERED,
    COLUMNS,
    COUNTS,
    EXACT,
    OUT_OF_TIME,
    PART_PREFIX,
    WORDS,
    Clock,
    Proof,
    Row,
    RunStatus,
    code_of,
    guard,
    key_of,
    make_row,
)
from mcfbench.experiments._sweep.runs_file import write_runs_file
from mcfbench.experiments._sweep.sweep import Outcome, run_sweep
from mcfbench.experiments._sweep.worker import Crew

__all__ = [
    "ANSWERED",
    "COLUMNS",
    "COUNTS",
    "EXACT",
    "OUT_OF_TIME",
    "PART_PREFIX",
    "RUNS",
    "WORDS",
    "Clock",
    "Code",
    "Crew",
    "Experiment",
    "File",
    "Generated",
    "Grid",
    "Instance",
    "Outcome",
    "Proof",
    "Request",
    "Row",
    "Run",
    "RunStatus",
    "algorithm_names",
    "answer_of",
    "code_of",
    "codes",
    "differs_from_published",
    "generated",
    "guard",
    "key_of",
    "machine",
    "make_row",
    "one_line",
    "pick_code",
    "pick_codes",
    "plan",
    "processors",
    "published_optimum",
    "read_config",
    "read_rows",
    "read_size",
    "read_span",
    "rearranged",
    "run_sweep",
    "same_answer",
    "save_recipe",
    "saved_baseline",
    "standard_problems",
    "sweeps_of",
    "write_runs_file",
]
