"""Quickest flows: the least time in which supplies can reach sinks, or the most that can by a time.

`solve` turns the arguments into a `question` about some `terminals`. For one source, `repeated`
answers it with one of the `methods`, and `certificate` checks that. For several, `evacuation`
alternates between a `bottleneck` and the `time_expanded` copy of a `base_network`, which leaves out
the `steady` middle of a long horizon. `tidy` and `timetable` make the schedule, and `simulation`
checks it. `reasons` puts a proof into words.
"""

from mcfbench.solver._quickest.methods import DEFAULT_METHOD, METHODS
from mcfbench.solver._quickest.reasons import shortened
from mcfbench.solver._quickest.result import QuickestFlow
from mcfbench.solver._quickest.schedule import Route
from mcfbench.solver._quickest.solve import quickest_flow
from mcfbench.solver._quickest.units import as_decimal, number_text

__all__ = [
    "DEFAULT_METHOD",
    "METHODS",
    "QuickestFlow",
    "Route",
    "as_decimal",
    "number_text",
    "quickest_flow",
    "shortened",
]
