"""Codes against each other, instance by instance."""

import numpy as np
import pandas as pd

from mcfbench.experiments._results.statistics import geometric_mean, tally
from mcfbench.experiments._results.summary import OPERATIONS, ordered_codes
from mcfbench.experiments._sweep import ANSWERED, OUT_OF_TIME

NOT_RUN = "not run"
NO_FAMILY = "files"

_TINY_SECONDS, _TINY_SHARE = 0.01, 1 / 20


def medians(runs: pd.DataFrame, measure: str = "seconds") -> pd.DataFrame:
    """Instances × codes: the median over repeats, in which a time-out is infinite.

    So is the entry of a code that failed in any other way, even once. It is NaN if never tried.
    """
    positive = runs.loc[runs[measure] > 0, measure]
    least = positive.min() if measure == "seconds" and len(positive) else 1  # stands in for 0
    failed = ~runs["status"].isin(ANSWERED + OUT_OF_TIME)
    spoiled = failed.groupby([runs["instance"], runs["code"]]).transform("any")
    values = runs[measure].clip(lower=least).where(runs["status"].isin(ANSWERED) & ~spoiled, np.inf)
    return values.groupby([runs["instance"], runs["code"]]).median().unstack()


def ratios_to_best(runs: pd.DataFrame, measure: str = "seconds") -> pd.DataFrame:
    """The `medians`, each divided by the least of its row."""
    return _over_best(medians(runs, measure))


def _over_best(table: pd.DataFrame) -> pd.DataFrame:
    return table.div(table.min(axis=1).replace(np.inf, 1), axis=0)


def bounded_medians(runs: pd.DataFrame) -> pd.DataFrame:
    """The `medians`, with each run that was out of time at its limit, which gives lower bounds."""
    return medians(at_limits(runs))


def at_limits(runs: pd.DataFrame) -> pd.DataFrame:
    """The runs, with each that was out of time as if it had answered at its limit."""
    late = runs["status"].isin(OUT_OF_TIME) & runs["time_limit"].notna()
    return runs.assign(
        seconds=runs["seconds"].mask(late, runs["time_limit"]),
        status=runs["status"].mask(late, ANSWERED[0]),
    )


def ratios_to(runs: pd.DataFrame, baseline: str) -> pd.DataFrame:
    """By code: the geometric mean of time ÷ the baseline's time, as `ratio` and `is_bound`.

    Every mean is over the instances that the baseline solved, so that no code gains by failing.
    """
    times = medians(runs)
    base = times[baseline] if baseline in times else pd.Series(np.nan, times.index)
    solved = base < np.inf
    ratios = bounded_medians(runs)[solved].div(base[solved], axis=0)
    return pd.DataFrame({"ratio": _whole_means(ratios), "is_bound": times[solved].eq(np.inf).any()})


def is_contested(runs: pd.DataFrame) -> bool:
    """Whether there are two codes to compare on some instance."""
    return bool(runs.groupby("instance")["code"].nunique().max() > 1)


def tiny_instances(runs: pd.DataFrame) -> tuple[list[str], float]:
    """Those that all codes solved, and the best one in less than the seconds that come with them.

    Their ratios tell of start-up costs and noise. The bound falls if all instances are small.
    """
    table = medians(runs)
    best = table.min(axis=1)
    bound = min(_TINY_SECONDS, _TINY_SHARE * best[best < np.inf].max())
    return table.index[(best < bound) & table.ne(np.inf).all(axis=1)].tolist(), bound


def standings(times: pd.DataFrame, bounded: pd.DataFrame) -> pd.DataFrame:
    """By code, best first, from the `medians` and the `bounded_medians` of some instances."""
    ratios, bounds = _over_best(times), _over_best(bounded)
    table = pd.DataFrame(
        {
            "instances": len(times),
            "solved": ratios.lt(np.inf).sum(),
            "fastest": ratios.eq(1).sum(),
            "seconds_ratio": np.exp(np.log(bounds.where(bounds < np.inf)).mean()),
        }
    )
    return table.sort_values(["solved", "seconds_ratio"], ascending=[False, True])


def ranking(runs: pd.DataFrame, baseline: str | None = None) -> pd.DataFrame:
    """One row for each code, best first, with the geometric means of its ratios to the best.

    A run that was out of time counts as taking the limit, so that its code's ratio is a lower
    bound. Otherwise a code is measured on the instances that it solved. `unsolved` tells of the
    others.
    """
    times = medians(runs)
    counts = {
        f"{name}_ratio": ratios_to_best(runs, name).apply(geometric_mean)
        if runs[name].notna().any()
        else np.nan
        for name in OPERATIONS
    }
    table = standings(times, bounded_medians(runs)).assign(
        **(_to_baseline(runs, baseline) if baseline else {}),
        **counts,
        unsolved=_unsolved(runs, times),
    )
    return table.rename_axis("code").reset_index()


def by_family(runs: pd.DataFrame, baseline: str | None = None) -> pd.DataFrame:
    """The ranking within each family, with `seconds` a code's geometric mean, or a bound on it."""
    places = {code: place for place, code in enumerate(ordered_codes(runs))}
    tables = []
    for family, own in runs.groupby(runs["family"].replace("", NO_FAMILY), sort=False):
        table = ranking(own, baseline).sort_values("code", key=lambda codes: codes.map(places))
        table.insert(0, "family", str(family))
        tables.append(table.assign(seconds=table["code"].map(_whole_means(bounded_medians(own)))))
    return pd.concat(tables, ignore_index=True)


def profile(ratios: "pd.Series[float]") -> "pd.Series[float]":
    """Dolan and Moré's share of instances within τ of the best, at each τ where it steps."""
    steps = ratios[ratios < np.inf].value_counts().sort_index()
    return steps.cumsum() / len(ratios)


def _to_baseline(runs: pd.DataFrame, baseline: str) -> dict[str, pd.Series]:
    return {f"baseline_{name}": column for name, column in ratios_to(runs, baseline).items()}


def _whole_means(table: pd.DataFrame) -> "pd.Series[float]":
    """The geometric mean of each column. One with a gap has none."""
    means = {code: geometric_mean(own) for code, own in table.items() if own.lt(np.inf).all()}
    return pd.Series(means, table.columns, float)


def _unsolved(runs: pd.DataFrame, times: pd.DataFrame) -> "pd.Series[str]":
    """By code, such as "2 crashed, 1 not run", counting instances."""
    failed = runs[~runs["status"].isin(ANSWERED)]
    causes = failed.groupby(["instance", "code"])["status"].first().to_dict()
    return pd.Series(
        {
            code: tally(causes.get((one, code), NOT_RUN) for one in own.index[~(own < np.inf)])
            for code, own in times.items()
        }
    )
