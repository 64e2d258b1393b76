"""What a reader of a sweep's times should be told: what they cover, and what went wrong."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

import pandas as pd

from mcfbench.experiments._peers import PEERS, PROGRAM_PREFIX
from mcfbench.experiments._results.summary import with_networks
from mcfbench.experiments._sweep import ANSWERED, Clock, Proof, RunStatus
from mcfbench.solver import InputError

_MOST_WAITING = 0.2  # of the wall time, on a machine that is idle enough
_LEAST_LOSS = 0.02  # seconds; any start of a process can wait for nearly as long
_SPELLED_COLOURS = re.compile(r"\\x1b\[[\d;]*[A-Za-z]")  # which older folders have in their notes

CLOCKS = {
    Clock.SOLVE: "the solve, from the network in memory, without reading or checking",
    Clock.CALL: "the library's solving call, without converting or checking",
    Clock.REPORTED: "the time that the program itself reports",
    Clock.PROCESS: "the whole process, including its start and its reading of the file",
    Clock.CPU: "processor time, of the solve or of a program's whole process",
}
PROOFS = {
    Proof.FLOW: "its flow is optimal",
    Proof.COST: "its cost equals our proven optimum, but its flow is not checked",
    Proof.ROUNDED_COST: "its cost is our proven optimum, to the digits that it prints",
    Proof.STATUS: "there is no optimum",
}


def failures(runs: pd.DataFrame) -> Iterator[str]:
    """Why runs have no answer: a line for each code, network and cause."""
    failed = with_networks(runs)[~runs["status"].isin([*ANSWERED, RunStatus.STOPPED])]
    where = failed["family"].where(failed["family"] != "", failed["network"])
    for (code, network, status), group in failed.groupby(["code", where, "status"], sort=False):
        first = group.iloc[0]
        cause = _SPELLED_COLOURS.sub("", first["note"]) or f"on {first['instance']}"
        cause = cause.replace(f"{code} ", "it ", 1) if cause.startswith(f"{code} ") else cause
        if status == RunStatus.TIME_LIMIT:
            cause = f"over {first['time_limit']:g} s on {first['instance']}"
        elif status == RunStatus.SKIPPED:
            cause = f"not run, since it {cause}"
        yield f"{code}, {network}: {len(group)} {status} ({cause})"


def contention(runs: pd.DataFrame) -> Iterator[str]:
    """A line if the machine was busy.

    Where the wait for a core is not known, it is the wall time that is not processor time. But a
    user's program may idle for reasons of its own.
    """
    timed = with_methods(runs[runs["status"].isin(ANSWERED)])
    wall = timed["process_seconds"].fillna(timed["seconds"])
    idle = (wall - timed["cpu_seconds"]).where(timed["clock"].isin([Clock.SOLVE, Clock.CALL]))
    lost = (timed["waiting"] * wall).fillna(idle).dropna()
    whole = wall[lost.index].sum()
    if lost.sum() > max(_MOST_WAITING * whole, _LEAST_LOSS):
        share = min(lost.sum() / whole, 1)
        yield f"The machine was busy: the runs waited for a core for {share:.0%} of their time."


def with_methods(runs: pd.DataFrame) -> pd.DataFrame:
    """Fills in the `clock` and `proof` of rows from before these columns, by their kind of code."""
    is_program = runs["algorithm"].astype(str).str.startswith(PROGRAM_PREFIX)
    clock = pd.Series(str(Clock.SOLVE), runs.index).mask(runs["algorithm"].isin(PEERS), Clock.CALL)
    proof = pd.Series(str(Proof.FLOW), runs.index).mask(is_program, Proof.COST)
    proof = proof.where(runs["status"] == RunStatus.OPTIMAL, Proof.STATUS)
    return runs.assign(
        clock=runs["clock"].where(runs["clock"] != "", clock.mask(is_program, Clock.PROCESS)),
        proof=runs["proof"].where(runs["proof"] != "", proof),
    )


def methods(runs: pd.DataFrame) -> pd.DataFrame:
    """For each algorithm: what its `time` covers, what was `proved`, its `command` and `build`."""
    answered = with_methods(runs[runs["status"].isin(ANSWERED)])
    rows = [
        {
            "algorithm": algorithm,
            "time": _in_words(answered.loc[answered["algorithm"] == algorithm, "clock"], CLOCKS),
            "proved": _in_words(answered.loc[answered["algorithm"] == algorithm, "proof"], PROOFS),
            "command": own["command"].iloc[-1],
            "build": ", ".join(own["build"].replace("", "not noted").unique()),
        }
        for algorithm, own in runs.groupby("algorithm")
    ]
    return pd.DataFrame(rows)


def by_processor_time(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs, with `seconds` their processor time, which a busy machine distorts less."""
    has_time = runs["status"].isin(ANSWERED)
    if runs.loc[has_time, "cpu_seconds"].isna().any():
        raise InputError("some runs have no cpu_seconds, so --cpu cannot be used")
    return runs.assign(seconds=runs["seconds"].mask(has_time, runs["cpu_seconds"]), clock=Clock.CPU)


def what_times_cover(runs: pd.DataFrame) -> list[str]:
    """A sentence for each kind of time."""
    table = methods(runs).query("time != ''")
    groups = table.groupby("time", sort=False)["algorithm"]
    return [f"Timed for {', '.join(algorithms)}: {time}." for time, algorithms in groups]


def _in_words(kinds: "pd.Series[str]", words: Mapping[Any, str]) -> str:
    counts = kinds.value_counts()
    if len(counts) == 1:
        return words.get(counts.index[0], str(counts.index[0]))
    return "; ".join(f"{words.get(kind, kind)} ({n:,} of its runs)" for kind, n in counts.items())
