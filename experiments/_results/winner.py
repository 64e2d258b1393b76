"""The answer of a sweep: which code won, by how much, and how surely."""

import math
from collections.abc import Iterator

import numpy as np
import pandas as pd

from mcfbench.experiments._results.comparison import (
    NO_FAMILY,
    at_limits,
    bounded_medians,
    medians,
    standings,
)
from mcfbench.experiments._results.intervals import CONFIDENCE, Estimate, Verdict, estimate
from mcfbench.experiments._results.speed_ups import beside_the_best_peer
from mcfbench.experiments._sweep import ANSWERED, RunStatus
from mcfbench.solver._strategy import ALGORITHMS

_MOST_SETTINGS = 4  # that each get a line on α
_MOST_FAMILIES = 9


def winners(runs: pd.DataFrame) -> Iterator[str]:
    """Paragraphs: on each setting under which α varies, on all codes, and on the best peer.

    Where slower peers were stopped, their times are not known, and only our codes are ranked.
    """
    if _has_stops(runs):
        yield from _contests(runs[runs["algorithm"].isin(ALGORITHMS)], "Of our codes")
    else:
        yield from _contests(runs, "Overall")
    if runs.loc[~runs["algorithm"].isin(ALGORITHMS), "code"].nunique() > 1 or _has_stops(runs):
        yield from beside_the_best_peer(runs)


def _has_stops(runs: pd.DataFrame) -> bool:
    return bool(runs["status"].eq(RunStatus.STOPPED).any())


def _contests(runs: pd.DataFrame, heading: str) -> Iterator[str]:
    if runs["code"].nunique() < 2 or not runs["status"].isin(ANSWERED).any():
        return
    settings = runs["code"].str.replace(r" α=\S+", "", regex=True)
    varied = [(name, own) for name, own in runs.groupby(settings) if own["alpha"].nunique() > 1]
    if settings.nunique() > 1 and len(varied) <= _MOST_SETTINGS:
        for name, own in varied:
            if own["status"].isin(ANSWERED).any():
                alphas = own["alpha"].map("α={:.15g}".format)
                yield f"Under {name}: {_winner(own.assign(code=alphas))}"
    yield " ".join([f"{heading}: {_winner(runs)}", *_by_family(runs)])


def _winner(runs: pd.DataFrame) -> str:
    ranks = standings(medians(runs), bounded_medians(runs)).reset_index().to_dict("records")
    first, second, last = ranks[0], ranks[1], ranks[-1]
    name, total = first["code"], first["instances"]
    if first["solved"] > second["solved"]:
        lead = f"{name} wins, with {first['solved']:,} of {total:,} instances solved"
        lead += f" to the {second['solved']:,} of {second['code']}"
    else:
        lead = f"{name} is first"
        lead += f", and the fastest on {first['fastest']:,} of {total:,} instances" * (total > 1)
    sentences = [f"{lead}."]
    change, is_bound = _slowdown(runs, name, second["code"])
    if change.ratio > 0:
        sentences.append(f"{second['code']} takes {_factor(change, is_bound)}{_sureness(change)}.")
    change, is_bound = _slowdown(runs, name, last["code"])
    if last is not second and change.ratio > 0:
        sentences.append(f"The last, {last['code']}, takes {_factor(change, is_bound)}.")
    return " ".join(sentences)


def _slowdown(runs: pd.DataFrame, winner: str, other: str) -> tuple[Estimate, bool]:
    """The other's time over the winner's, where the winner solved, and whether that is a bound.

    The two took turns within one sweep, so no drift of the machine is allowed for.
    """
    pair = runs[runs["code"].isin([winner, other])]
    times, bounded = medians(pair), at_limits(pair)
    shared = times.index[(times[winner] < np.inf) & (medians(bounded)[other] < np.inf)]
    repeats = bounded.groupby(["code", "instance"])["seconds"].agg(list)
    pairs = [(repeats[winner, one], repeats[other, one]) for one in shared]
    return estimate(pairs, drift=0), bool(times.loc[shared, other].eq(np.inf).any())


def _factor(change: Estimate, is_bound: bool) -> str:
    return f"{'at least ' * is_bound}{_number(change.ratio)}× as long"


def _sureness(change: Estimate) -> str:
    if math.isnan(change.low):
        return ", in a single run; --repeats would tell how sure that is"
    interval = f" ({CONFIDENCE:.0%} interval {_number(change.low)}–{_number(change.high)})"
    return interval + {
        Verdict.SLOWER: ", so the lead is clear",
        Verdict.SAME: ", so the two are level",
        Verdict.UNCLEAR: ", so these runs do not tell the two apart",
    }.get(change.verdict, "")


def _by_family(runs: pd.DataFrame) -> Iterator[str]:
    """A sentence, if the families do not all have the same winner."""
    families: dict[str, list[str]] = {}
    times, bounded = medians(runs), bounded_medians(runs)
    for family, own in runs.groupby(runs["family"].replace("", NO_FAMILY), sort=False):
        if own["status"].isin(ANSWERED).any():
            instances = own["instance"].unique()
            first = standings(times.loc[instances], bounded.loc[instances]).index[0]
            families.setdefault(first, []).append(str(family))
    if len(families) > 1 and sum(map(len, families.values())) <= _MOST_FAMILIES:
        firsts = (f"{code} on {', '.join(names)}" for code, names in families.items())
        yield f"By family, the first is {'; '.join(firsts)}."


def _number(ratio: float) -> str:
    return f"{ratio:,.{2 if ratio < 10 else 1 if ratio < 100 else 0}f}"
