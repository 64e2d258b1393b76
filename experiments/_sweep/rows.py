"""A row of runs.csv: its columns and statuses, and how its values are written as text."""

import math
from collections.abc import Mapping
from enum import StrEnum

from mcfbench.experiments._sweep.grid import Code, Run, RunKey
from mcfbench.experiments._sweep.instances import one_line
from mcfbench.solver._engines import CONSTANTS, FIRST_TREES, ORDERS, make_settings

Row = dict[str, str]
"""Values by column. One that does not apply is empty or missing."""


class RunStatus(StrEnum):
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    TIME_LIMIT = "time-limit"
    SKIPPED = "skipped"  # not run, because the code timed out on an instance no larger
    STOPPED = "stopped"  # a peer that was slower than the best one
    UNSUPPORTED = "unsupported"  # the code cannot take this network
    OUT_OF_MEMORY = "out-of-memory"
    CRASHED = "crashed"
    WRONG = "wrong"  # the answer failed its check


class Clock(StrEnum):
    """What the `seconds` of a run cover."""

    SOLVE = "solve"  # one of our algorithms, from the network in memory
    CALL = "call"  # a library's solving call
    REPORTED = "reported"  # whatever a program timed itself
    PROCESS = "process"  # a program from its start to its end
    CPU = "cpu"  # processor time, which a report can show in place of any of these


class Proof(StrEnum):
    """What was checked of an answer."""

    FLOW = "flow"
    COST = "cost"
    ROUNDED_COST = "rounded-cost"
    STATUS = "status"  # that there is no optimum


ANSWERED = (RunStatus.OPTIMAL, RunStatus.INFEASIBLE, RunStatus.UNBOUNDED)
OUT_OF_TIME = (RunStatus.TIME_LIMIT, RunStatus.SKIPPED, RunStatus.STOPPED)

COUNTS = (
    "pushes",
    "relabels",
    "set_relabels",
    "refines",
    "phases_skipped",
    "fix_ins",
    "arc_scans",
    "pivots",
)
PARTS = ("first_flow", "refine", "set_relabel", "price_refine", "arc_fixing")
PART_PREFIX = "seconds_"

# Any other count or part that a code reports gets a column of its own, after these.
COLUMNS = (
    *("instance", "family", "size", "n", "m", "seed", "problem"),
    *("algorithm", "heuristics", "alpha", "order", "pivot", "repeat"),
    *("status", "cost", "flow_value", "seconds", "cpu_seconds", "peak_mb"),
    *COUNTS,
    *(PART_PREFIX + part for part in PARTS),
    *("time_limit", "host", "digest"),
    *("process_seconds", "waiting", "memory_limit", "clock", "proof", "build", "command"),
    *("first_tree", "timings", "call_seconds", "skip", *CONSTANTS, "note"),
)
# The other columns hold numbers. `cost` and `flow_value` are exact, so they load as text too.
WORDS = (
    *("instance", "family", "algorithm", "heuristics", "order", "pivot", "first_tree", "skip"),
    *("status", "host", "digest", "clock", "proof", "build", "command", "note"),
)
EXACT = ("cost", "flow_value")
_DERIVED = ("code", "network", "runs", "solved", "outcome")  # columns that summaries add

# A spreadsheet takes a cell for a formula if it starts with one of these, apostrophe aside.
_RISKY = ("=", "+", "-", "@", "\t", "\r", "\n", " ", "'")


def guard(text: str) -> str:
    """Text that no spreadsheet will evaluate."""
    return "'" + text if text.startswith(_RISKY) else text


def unguard(text: str) -> str:
    return text.removeprefix("'")


def make_row(run: Run, results: Mapping[str, object]) -> Row:
    instance, code = run.instance, run.code
    values = {
        "instance": instance.name,
        "family": instance.family,
        "size": instance.size,
        "seed": instance.seed,
        "problem": instance.problem,
        "digest": instance.digest,
        "algorithm": code.algorithm,
        **code.options,
        "command": code.command or None,
        "repeat": run.repeat,
        "time_limit": run.time_limit,
        "memory_limit": run.memory_limit if run.memory_limit < math.inf else None,
        **results,
    }
    return {column: _text(value) for column, value in values.items() if value is not None}


def count_column(name: str) -> str:
    """A program's count may not take a column that means something else."""
    taken = name in (*COLUMNS, *_DERIVED) or name.startswith(PART_PREFIX)
    return f"count_{name}" if taken and name not in COUNTS else name


def code_of(row: Row) -> Code:
    """Gives the row's code unchecked, since it may name a rule that no longer exists.

    Format 1 lets a simplex leave out its first tree, and any order be called `tuned`.
    """
    alpha = float(row["alpha"]) if row.get("alpha") else None
    heuristics, order, pivot = (row.get(axis, "") for axis in ("heuristics", "order", "pivot"))
    first_tree = row.get("first_tree") or (FIRST_TREES[0] if pivot else "")
    if heuristics == "tuned" and order in ORDERS[1:]:
        heuristics = make_settings(order=order).label
    command, skip = row.get("command", ""), row.get("skip", "")
    factors = {name: float(row[name]) for name in CONSTANTS if row.get(name)}
    return Code(
        row["algorithm"], heuristics, alpha, order, pivot, first_tree, command, skip, **factors
    )


def key_of(row: Row) -> RunKey:
    return row["instance"], row.get("digest", ""), code_of(row), int(row.get("repeat") or 1)


def _text(value: object) -> str:
    if isinstance(value, float):
        return "" if math.isnan(value) else repr(value).removesuffix(".0")
    return one_line(str(value))
