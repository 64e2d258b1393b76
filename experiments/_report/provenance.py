"""The opening lines of a report: what was run, and on which machine."""

from pathlib import Path

import pandas as pd

from mcfbench.experiments._results import outcome
from mcfbench.experiments._sweep import read_manifest


def provenance(folder: Path, runs: pd.DataFrame) -> list[str]:
    """The manifest adds the commands and machines, but a report does not need it."""
    counts = (len(runs), runs["code"].nunique(), runs["instance"].nunique())
    total, codes, instances = map(counted, counts, ("run", "code", "instance"))
    paragraphs = [
        f"{total} of {codes} on {instances}: {outcome(runs['status'])}. Times are wall-clock "
        "seconds to solve, without making, reading or checking the network."
    ]
    sweeps = [sweep for sweep in read_manifest(folder)["sweeps"] if isinstance(sweep, dict)]
    made = (
        f"Made by “{sweep.get('command')}” with mcfbench {sweep.get('version')} on "
        f"{sweep.get('processor')}, {sweep.get('cores')} cores."
        for sweep in sweeps
    )
    return [*paragraphs, *dict.fromkeys(made)]


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"
