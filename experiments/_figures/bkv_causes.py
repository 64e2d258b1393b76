"""Why a claim of Bünnagel, Korte and Vygen may fail here, each with the runs that would show it."""

from mcfbench.experiments._figures.bkv_setup import (
    ALL,
    ALL_TOPOLOGICAL,
    LARGE,
    NO_SET_RELABEL,
    NONE,
    PLAIN_TEST,
)
from mcfbench.experiments._figures.claims import (
    COUNT_FACTOR,
    TIME_FACTOR,
    Cause,
    Range,
    Rule,
    above,
    below,
)
from mcfbench.experiments._figures.measures import Measure, growth, ratio, saving
from mcfbench.experiments._figures.series import (
    ARC_SCANS,
    OPERATIONS,
    RELABELS,
    Networks,
    Quantity,
    Series,
)

FULL_RELABELS = Quantity(
    "full_relabels", "relabels of active nodes", ("relabels",), less=("epsilon_steps",)
)
_REFINES = Quantity("refines", "refines", ("refines",))

_STRONG_SET_RELABEL = "set-relabel saves more relabels here than in the paper"


def epsilon_steps(without_them: Measure, holds: Range) -> Cause:
    return Cause(
        "most relabels under their lookahead are steps of ε at nodes with no excess",
        "without those the measure is {}",
        Rule(without_them, holds),
    )


def strong_set_relabel(networks: Networks) -> Cause:
    fewer = ratio(Series(networks, NO_SET_RELABEL, RELABELS), Series(networks, ALL, RELABELS))
    return Cause(
        _STRONG_SET_RELABEL,
        "beside the other two heuristics it divides them by {}, where the paper has almost 2×",
        Rule(fewer, above(2 * COUNT_FACTOR)),
    )


def short_solves(without_set_relabel: Measure, holds: Range) -> Cause:
    evidence = "the rest of a solve is shorter for it, and without it the measure is {}"
    return Cause(_STRONG_SET_RELABEL, evidence, Rule(without_set_relabel, holds))


def weak_pair(networks: Networks) -> Cause:
    gain = ratio(Series(networks, NONE), Series(networks, NO_SET_RELABEL))
    return Cause(
        "price refinement and lookahead gain little here",
        "together they give a speed-up of {}, where in the paper they give nearly all of it",
        Rule(gain, below(TIME_FACTOR)),
    )


def few_refines_saved(networks: Networks) -> Cause:
    saved = saving(Series(networks, ALL, _REFINES), Series(networks, PLAIN_TEST, _REFINES))
    return Cause(
        "the plain test already skips most of the refines that can be skipped",
        "minimum mean cycles leave only {} fewer",
        Rule(saved, below(0.4 / TIME_FACTOR)),
    )


def order_needs_heuristics(networks: Networks) -> Cause:
    more = ratio(Series(networks, ALL_TOPOLOGICAL, OPERATIONS), Series(networks, ALL, OPERATIONS))
    return Cause(
        "FIFO order wins only beside the heuristics",
        "with all three, topological order needs {} the operations",
        Rule(more, above(1)),
    )


def slower_scans(most: float) -> Cause:
    return Cause(
        "an arc scan takes longer in a larger network",
        "the number of scans grows only as n^{}",
        Rule(growth(Series(LARGE, ALL, ARC_SCANS)), below(most)),
    )
