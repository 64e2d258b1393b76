"""The runs of a result folder as a pandas table, and the statistics of that table.

`table` loads it. `summary` gives medians and growth, `comparison` ranks the codes, and `winner`
says which won. `speed_ups` sets ours beside the best peer. `troubles` says what the times cover and
what went wrong, and `presets` whose preset is whose. `changes` sets two folders against each other,
by the `intervals` of their ratios. Nothing here solves or draws.
"""

from mcfbench.experiments._results.changes import Change, Changes, compare
from mcfbench.experiments._results.comparison import (
    bounded_medians,
    by_family,
    is_contested,
    medians,
    profile,
    ranking,
    ratios_to,
    ratios_to_best,
    standings,
    tiny_instances,
)
from mcfbench.experiments._results.intervals import CONFIDENCE, DRIFT
from mcfbench.experiments._results.presets import about_presets
from mcfbench.experiments._results.speed_ups import factor, mean_speed_ups, speed_ups
from mcfbench.experiments._results.statistics import geometric_mean, growth_exponent, outcome
from mcfbench.experiments._results.summary import (
    MEASURES,
    OPERATIONS,
    growth,
    ordered_codes,
    reported_counts,
    summarise,
    with_networks,
)
from mcfbench.experiments._results.table import as_frame, load_runs
from mcfbench.experiments._results.troubles import (
    by_processor_time,
    contention,
    failures,
    methods,
    what_times_cover,
)
from mcfbench.experiments._results.winner import winners
from mcfbench.experiments._sweep import OUT_OF_TIME

__all__ = [
    "CONFIDENCE",
    "DRIFT",
    "MEASURES",
    "OPERATIONS",
    "OUT_OF_TIME",
    "Change",
    "Changes",
    "about_presets",
    "as_frame",
    "bounded_medians",
    "by_family",
    "by_processor_time",
    "compare",
    "contention",
    "factor",
    "failures",
    "geometric_mean",
    "growth",
    "growth_exponent",
    "is_contested",
    "load_runs",
    "mean_speed_ups",
    "medians",
    "methods",
    "ordered_codes",
    "outcome",
    "profile",
    "ranking",
    "ratios_to",
    "ratios_to_best",
    "reported_counts",
    "speed_ups",
    "standings",
    "summarise",
    "tiny_instances",
    "what_times_cover",
    "winners",
    "with_networks",
]
