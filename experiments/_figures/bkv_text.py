"""What Bünnagel, Korte and Vygen claim in their text, without a figure."""

from collections.abc import Callable

from mcfbench.experiments._figures.bkv_causes import (
    few_refines_saved,
    order_needs_heuristics,
    short_solves,
)
from mcfbench.experiments._figures.bkv_setup import (
    ALL,
    LARGE,
    NO_SET_RELABEL,
    NONE,
    PLAIN_TEST,
    SET_RELABEL,
    SIMPLEX,
    TOPOLOGICAL,
    TYPE_1,
    TYPE_2,
    TYPES,
    on_both_types,
)
from mcfbench.experiments._figures.claims import (
    COUNT_FACTOR,
    TIME_FACTOR,
    Claim,
    Range,
    about,
    above,
    below,
)
from mcfbench.experiments._figures.evidence import Values
from mcfbench.experiments._figures.figure import Figure
from mcfbench.experiments._figures.measures import Measure, Race, over_runs, ratio, saving, share
from mcfbench.experiments._figures.series import (
    OPERATIONS,
    RELABELS,
    Contender,
    Networks,
    Quantity,
    Series,
    times,
)

_FIRST_FLOW = Quantity("first_flow", "first-flow time", ("seconds_first_flow",))
_UPDATES = Quantity("set_relabel", "global-update time", ("seconds_set_relabel",))
# Shares are of this, which is on their clock. A call's time less its fixed cost is too rough for
# one tiny run, and can be less than a part.
_ALL_PARTS = Quantity(
    "parts",
    "time in all parts",
    ("seconds_first_flow", "seconds_refine", "seconds_set_relabel", "seconds_price_refine"),
)


def _mean_cycle(networks: Networks) -> Claim:
    return Claim(
        "mean-cycle",
        "Minimum mean cycles save 40% of the time of a plain test",
        saving(Series(networks, ALL), Series(networks, PLAIN_TEST)),
        about(0.4, TIME_FACTOR),
        "40%",
        [few_refines_saved(networks)],
        added=True,
    )


def _halves(name: str, company: str, before: Contender, after: Contender) -> list[Claim]:
    return on_both_types(
        lambda networks: Claim(
            name,
            f"Set-relabel nearly halves the local relabels {company}",
            ratio(Series(networks, before, RELABELS), Series(networks, after, RELABELS)),
            about(2, COUNT_FACTOR),
            "almost 2×",
        )
    )


def _first_flow(
    name: str, finding: str, word: str, reduce: Callable[[Values], float], most: float
) -> Claim:
    def measure(code: Contender) -> Measure:
        return over_runs(
            f"{word}, over the runs of “{code.name}” on both types, of first-flow time ÷ "
            f"{_ALL_PARTS.name}",
            [[Series(kind, code, _FIRST_FLOW), Series(kind, code, _ALL_PARTS)] for kind in TYPES],
            lambda part, whole: reduce(part / whole),
            unit="%",
        )

    cause = short_solves(measure(NO_SET_RELABEL), below(most))
    return Claim(name, finding, measure(ALL), below(most), f"under {most:.0%}", [cause], added=True)


def _fifo(networks: Networks) -> Claim:
    return Claim(
        "fifo",
        "FIFO order needs slightly fewer operations than topological order",
        ratio(Series(networks, TOPOLOGICAL, OPERATIONS), Series(networks, NONE, OPERATIONS)),
        Range(1, COUNT_FACTOR),
        "slightly over 1×",
        [order_needs_heuristics(networks)],
    )


TEXT = Figure(
    "bkv-text",
    "Bünnagel, Korte and Vygen's text",
    "minimum mean cycles pay, and cost scaling overtakes the simplex on large networks",
    "Sections 3 to 5.",
    [],
    [
        *on_both_types(_mean_cycle),
        *_halves("halves-alone", "alone", NONE, SET_RELABEL),
        *_halves("halves-combined", "beside the other two", NO_SET_RELABEL, ALL),
        Claim(
            "set-relabel-time",
            "Set-relabel takes about 70% of the time",
            share(Series(TYPE_2, SET_RELABEL, _UPDATES), Series(TYPE_2, SET_RELABEL, _ALL_PARTS)),
            Range(0.55, 0.85),
            "70%",
            added=True,
        ),
        _first_flow(
            "first-flow-mostly",
            "The first maximum flow mostly takes under 1% of the time",
            "median",
            lambda shares: shares.median(),
            0.01,
        ),
        _first_flow(
            "first-flow-always",
            "The first maximum flow never takes over 10% of the time",
            "most",
            lambda shares: shares.max(),
            0.1,
        ),
        *on_both_types(_fifo),
        Claim(
            "simplex-small",
            "The network simplex can be faster on small networks",
            ratio(Series(TYPE_1, ALL), Series(TYPE_1, SIMPLEX)),
            above(1),
            "faster",
            added=True,
        ),
        Claim(
            "simplex-large",
            "Cost scaling beats the network simplex on large networks",
            Race(times(LARGE, ALL), times(LARGE, SIMPLEX), least=100_000).worst(),
            above(1),
            "superior",
            added=True,
        ),
    ],
)
