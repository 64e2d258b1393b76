"""The runs of a result folder as a pandas table, and the statistics of that table.

`table` loads it. `summary` gives medians and growth, `comparison` ranks the codes, and `troubles`
says what went wrong. Nothing here solves or draws.
"""

from mcfbench.experiments._results.comparison import (
    profile,
    ranking,
    ratios_to_best,
    shared_instances,
)
from mcfbench.experiments._results.statistics import (
    OUT_OF_TIME,
    geometric_mean,
    growth_exponent,
    outcome,
)
from mcfbench.experiments._results.summary import (
    MEASURES,
    OPERATIONS,
    growth,
    ordered_codes,
    summarise,
    with_networks,
)
from mcfbench.experiments._results.table import as_frame, load_runs
from mcfbench.experiments._results.troubles import contention, failures

__all__ = [
    "MEASURES",
    "OPERATIONS",
    "OUT_OF_TIME",
    "as_frame",
    "contention",
    "failures",
    "geometric_mean",
    "growth",
    "growth_exponent",
    "load_runs",
    "ordered_codes",
    "outcome",
    "profile",
    "ranking",
    "ratios_to_best",
    "shared_instances",
    "summarise",
    "with_networks",
]
