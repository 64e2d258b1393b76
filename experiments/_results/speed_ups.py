"""Our codes beside the best peer of each instance."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from mcfbench.experiments._results.comparison import NO_FAMILY, bounded_medians, medians
from mcfbench.experiments._results.statistics import geometric_mean
from mcfbench.experiments._results.summary import ordered_codes, with_networks
from mcfbench.generators import FAMILIES
from mcfbench.solver._strategy import ALGORITHMS

ALL = "all"


def speed_ups(runs: pd.DataFrame) -> pd.DataFrame:
    """One row for each of our codes and each instance that a peer has a time or a bound for.

    `speed_up` is `peer_seconds` ÷ `seconds`, and NaN if our code failed. A run that was out of time
    makes it a bound: `is_least` if it was the peer's, and `is_most` if it was ours.
    """
    ours = ordered_codes(runs[runs["algorithm"].isin(ALGORITHMS)])
    times, is_bound = bounded_medians(runs).replace(np.inf, np.nan), medians(runs).eq(np.inf)
    facts = with_networks(runs).groupby("instance", sort=False)
    tried = set(zip(runs["instance"], runs["code"], strict=True))
    rows = []
    for instance, fact in facts[["network", "family", "digest", "n", "m"]].first().iterrows():
        own, late = times.loc[str(instance)], is_bound.loc[str(instance)]
        peers = own.drop(ours, errors="ignore").dropna()
        if not peers.empty:
            peer = min(peers.index, key=lambda code: (own[code], late[code]))
            rows += [
                {"code": code, "group": _group(fact["family"], fact["digest"])}
                | {"instance": instance, **fact[["network", "n", "m"]].to_dict()}
                | {"seconds": own[code], "peer": peer, "peer_seconds": own[peer]}
                | {"speed_up": own[peer] / own[code], "is_least": late[peer], "is_most": late[code]}
                for code in ours
                if (instance, code) in tried
            ]
    return pd.DataFrame(rows)


def mean_speed_ups(table: pd.DataFrame) -> pd.DataFrame:
    """The geometric mean and the worst of the `speed_ups`, as text, by code and group.

    The best code is first. One that failed on an instance has no mean, and that is its worst.
    """
    by_code = sorted(
        table.groupby("code", sort=False), key=lambda pair: -np.nan_to_num(_mean(pair[1]))
    )
    rows = []
    for code, own in by_code:
        groups = list(own.groupby("group", sort=False))
        for group, some in groups + [(ALL, own)] * (len(groups) > 1):
            worst = some.iloc[int(some["speed_up"].fillna(0).argmin())]
            is_most = some["is_most"].any()
            rows.append(
                {"code": code, "group": group, "instances": len(some)}
                | {"mean": factor(_mean(some), some["is_least"].any(), is_most)}
                | {"worst": factor(worst["speed_up"], worst["is_least"], is_most)}
                | {"worst on": worst["instance"]}
            )
    return pd.DataFrame(rows)


def beside_the_best_peer(runs: pd.DataFrame) -> Iterator[str]:
    """A sentence on the best of our codes, if there are peers."""
    if (table := speed_ups(runs)).empty:
        return
    means = mean_speed_ups(table)
    line = means[means["code"] == means["code"].iloc[0]].iloc[-1]
    if line["mean"] != factor(np.nan):
        sentence = f"{line['code']} is {line['mean']} as fast as the best peer"
        worst = f" of each instance, as a geometric mean, and {line['worst']} at worst"
        yield f"{sentence}{worst if line['instances'] > 1 else ''}, on {line['worst on']}."


def factor(value: float, is_least: object = False, is_most: object = False) -> str:
    """Such as `≥ 2.50×`. Bounds on both sides leave nothing to say."""
    if np.isnan(value) or (is_least and is_most):
        return "–"
    return f"{'≥ ' if is_least else '≤ ' if is_most else ''}{value:.2f}×"


def _mean(rows: pd.DataFrame) -> float:
    return geometric_mean(rows["speed_up"]) if rows["speed_up"].notna().all() else np.nan


def _group(family: str, digest: str) -> str:
    """Files go by their folder, and generated networks by where their family comes from."""
    name, space, order = family.partition(" ")
    if digest or name not in FAMILIES:
        return family or NO_FAMILY
    kind = "applied kinds" if FAMILIES[name].source == "mcfbench" else "DIMACS families"
    return f"synthetic {kind}{space}{order}"
