"""What a reader of a sweep's times should be warned of."""

from collections.abc import Iterator

import pandas as pd

from mcfbench.experiments._peers import PROGRAM_PREFIX
from mcfbench.experiments._results.summary import with_networks
from mcfbench.experiments._sweep import ANSWERED, RunStatus

_LEAST_SHARE = 0.8  # of the wall time that is processor time, on a machine that is idle enough


def failures(runs: pd.DataFrame) -> Iterator[str]:
    """Why runs have no answer: a line for each code, network and cause."""
    failed = with_networks(runs)[~runs["status"].isin(ANSWERED)]
    for (code, network, status), group in failed.groupby(["code", "network", "status"], sort=False):
        first = group.iloc[0]
        cause = first["note"] or f"on {first['instance']}"
        if status == RunStatus.TIME_LIMIT:
            cause = f"over {first['time_limit']:g} s on {first['instance']}"
        elif status == RunStatus.SKIPPED:
            cause = f"not run, since it {cause}"
        yield f"{code}, {network}: {len(group)} {status} ({cause})"


def contention(runs: pd.DataFrame) -> Iterator[str]:
    """A line if the machine was busy. A user's program may wait for reasons of its own."""
    timed = runs[runs["status"].isin(ANSWERED) & ~runs["algorithm"].str.startswith(PROGRAM_PREFIX)]
    wall, cpu = timed["seconds"].sum(), timed["cpu_seconds"].sum()
    if cpu < _LEAST_SHARE * wall:
        yield f"The machine was busy: the runs had a core for {cpu / wall:.0%} of their time."
