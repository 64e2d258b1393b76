"""The opening lines of a report: what was run, and on which machine."""

from pathlib import Path

import pandas as pd

from mcfbench.experiments._results import contention, outcome, what_times_cover
from mcfbench.experiments._sweep import Clock, one_line, processors, sweeps_of


def provenance(folder: Path, runs: pd.DataFrame) -> list[str]:
    """The manifest adds the commands and machines, but a report does not need it."""
    counts = (len(runs), runs["code"].nunique(), runs["instance"].nunique())
    total, codes, instances = map(counted, counts, ("run", "code", "instance"))
    kind = "processor" if runs["clock"].eq(Clock.CPU).all() else "wall-clock"
    paragraphs = [
        f"{total} of {codes} on {instances}: {outcome(runs['status'])}.",
        " ".join([f"Times are {kind} seconds.", *what_times_cover(runs), *contention(runs)]),
    ]
    if earlier := sorted(path.name for path in folder.glob("earlier-*.csv")):
        paragraphs.append(f"Earlier runs are kept apart, in {', '.join(earlier)}.")
    made = (
        f"Made by “{one_line(str(sweep.get('command')))}” with mcfbench {sweep.get('version')} on "
        f"{' and '.join(sorted(processors([sweep]))) or sweep.get('processor')}"
        + ("." if "workers" in sweep else f", {sweep.get('cores')} cores.")
        for sweep in sweeps_of(folder)
    )
    return [*paragraphs, *dict.fromkeys(made)]


def processor_of(folder: Path) -> str:
    return " and ".join(sorted(processors(sweeps_of(folder)))) or "an unknown processor"


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}{'' if count == 1 else 's'}"
