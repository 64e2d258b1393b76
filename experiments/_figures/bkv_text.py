"""What Bünnagel, Korte and Vygen claim in their text, without a figure."""

from collections.abc import Callable

from mcfbench.experiments._figures.bkv_setup import (
    ALL,
    NO_SET_RELABEL,
    NONE,
    PATH_TEST,
    SET_RELABEL,
    TOPOLOGICAL,
    TYPE_1,
    TYPE_2,
)
from mcfbench.experiments._figures.claims import (
    COUNT_FACTOR,
    TIME_FACTOR,
    Claim,
    Range,
    about,
    below,
)
from mcfbench.experiments._figures.evidence import Values
from mcfbench.experiments._figures.figure import Figure
from mcfbench.experiments._figures.measures import Measure, over_runs, ratio, saving, share
from mcfbench.experiments._figures.series import OPERATIONS, RELABELS, Quantity, Series

_FIRST_FLOW = Quantity("first_flow", "first-flow time", ("seconds_first_flow",))
_UPDATES = Quantity("set_relabel", "global-update time", ("seconds_set_relabel",))


def _first_flow(word: str, reduce: Callable[[Values], float]) -> Measure:
    return over_runs(
        f"{word}, over the runs of “{ALL.name}” on both types, of first-flow time ÷ time",
        [[Series(kind, ALL, _FIRST_FLOW), Series(kind, ALL)] for kind in (TYPE_1, TYPE_2)],
        lambda part, whole: reduce(part / whole),
        unit="%",
    )


TEXT = Figure(
    "bkv-text",
    "Bünnagel, Korte and Vygen's text: where the time and the operations go",
    "Sections 3 to 5.",
    [],
    [
        Claim(
            "mean-cycle",
            "Refinement by minimum mean cycles saves 40% of the time over the shortest-path test",
            saving(Series(TYPE_2, ALL), Series(TYPE_2, PATH_TEST)),
            about(0.4, TIME_FACTOR),
            "40%",
        ),
        Claim(
            "halves-alone",
            "Set-relabel nearly halves the local relabels",
            ratio(Series(TYPE_2, NONE, RELABELS), Series(TYPE_2, SET_RELABEL, RELABELS)),
            about(2, COUNT_FACTOR),
            "almost 2×",
        ),
        Claim(
            "halves-combined",
            "Set-relabel nearly halves the local relabels beside the other two heuristics",
            ratio(Series(TYPE_2, NO_SET_RELABEL, RELABELS), Series(TYPE_2, ALL, RELABELS)),
            about(2, COUNT_FACTOR),
            "almost 2×",
        ),
        Claim(
            "set-relabel-time",
            "Set-relabel takes about 70% of the time",
            share(Series(TYPE_2, SET_RELABEL, _UPDATES), Series(TYPE_2, SET_RELABEL)),
            Range(0.55, 0.85),
            "70%",
        ),
        Claim(
            "first-flow-mostly",
            "The first maximum flow mostly takes under 1% of the time",
            _first_flow("median", lambda shares: shares.median()),
            below(0.01),
            "under 1%",
        ),
        Claim(
            "first-flow-always",
            "The first maximum flow never takes over 10% of the time",
            _first_flow("most", lambda shares: shares.max()),
            below(0.1),
            "under 10%",
        ),
        Claim(
            "fifo",
            "FIFO order needs slightly fewer operations than topological order",
            ratio(Series(TYPE_2, TOPOLOGICAL, OPERATIONS), Series(TYPE_2, NONE, OPERATIONS)),
            Range(1, COUNT_FACTOR),
            "slightly over 1×",
        ),
    ],
)
