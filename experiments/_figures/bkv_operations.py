"""The figures of Bünnagel, Korte and Vygen that count pushes and relabels."""

from mcfbench.experiments._figures.bkv_causes import FULL_RELABELS, epsilon_steps
from mcfbench.experiments._figures.bkv_setup import (
    LOOKAHEAD,
    NONE,
    REFINEMENT,
    SET_RELABEL,
    TYPE_2,
    heading,
    on_both_types,
)
from mcfbench.experiments._figures.claims import COUNT_FACTOR, Claim, Range, about, above, below
from mcfbench.experiments._figures.figure import Figure, Panel, Stated
from mcfbench.experiments._figures.measures import against, ratio, saving
from mcfbench.experiments._figures.series import (
    OPERATIONS,
    PUSHES,
    RELABELS,
    SECONDS,
    Networks,
    Quantity,
    Series,
)

_ALONE = (REFINEMENT, SET_RELABEL, LOOKAHEAD)
_EVEN = about(1, COUNT_FACTOR)

# A global update moves a node by some number of ε. In their section 4.3 each is a set-relabel.
_WITH_STEPS = Quantity(
    "relabels_and_steps", "relabels + set-relabels", ("relabels", "set_relabel_steps"), "-.", "v"
)
_WITH_MOVES = Quantity("relabels_and_moves", "relabels + nodes moved", ("relabels", "set_relabels"))


def _pushes_twice(networks: Networks) -> Claim:
    return Claim(
        "pushes-twice",
        "With no heuristics, the pushes are about twice the relabels",
        ratio(Series(networks, NONE, PUSHES), Series(networks, NONE, RELABELS)),
        about(2, COUNT_FACTOR),
        "almost 2×",
    )


def _each_helps(networks: Networks) -> Claim:
    none, *alone = (Series(networks, code, OPERATIONS) for code in (NONE, *_ALONE))
    return Claim(
        "each-helps",
        "Each heuristic alone saves operations",
        against(none, max, alone),
        above(1),
        "substantially",
    )


def _lookahead_cuts(networks: Networks) -> Claim:
    return Claim(
        "lookahead-cuts",
        "Lookahead cuts the pushes by 40 to 60%",
        saving(Series(networks, LOOKAHEAD, PUSHES), Series(networks, NONE, PUSHES)),
        Range(0.4, 0.6),
        "40–60%",
    )


def _lookahead_evens(networks: Networks) -> Claim:
    pushes = Series(networks, LOOKAHEAD, PUSHES)
    return Claim(
        "lookahead-evens",
        "With lookahead, the pushes about equal the relabels",
        ratio(pushes, pushes.counting(RELABELS)),
        _EVEN,
        "about 1×",
        [epsilon_steps(ratio(pushes, pushes.counting(FULL_RELABELS)), above(1 / COUNT_FACTOR))],
    )


def _relabels_stay(networks: Networks) -> Claim:
    after, before = (Series(networks, code, RELABELS) for code in (LOOKAHEAD, NONE))
    return Claim(
        "relabels-stay",
        "Lookahead leaves the relabels about the same",
        ratio(after, before),
        _EVEN,
        "about 1×",
        [epsilon_steps(ratio(after.counting(FULL_RELABELS), before), below(COUNT_FACTOR))],
    )


def _more_by_steps(networks: Networks) -> Claim:
    return Claim(
        "more-by-steps",
        "With the set-relabels counted in, the relabels exceed the pushes of no heuristics",
        ratio(Series(networks, SET_RELABEL, _WITH_STEPS), Series(networks, NONE, PUSHES)),
        above(1),
        "more",
    )


def _beside_none(title: str, quantity: Quantity, *stated: Stated) -> Panel:
    series = [Series(TYPE_2, code, quantity) for code in (NONE, *_ALONE)]
    return Panel(title, series, NONE, stated=stated)


_PLAIN_COUNTS = [Series(TYPE_2, NONE, quantity) for quantity in (PUSHES, RELABELS)]

_EACH_ALONE = Figure(
    *heading(3, "each heuristic alone"),
    "each heuristic saves work, and lookahead halves the pushes",
    "A line below 1 is a saving over cost scaling with no heuristics. The relabels are those of "
    "single nodes.",
    [
        Panel("With no heuristics", _PLAIN_COUNTS),
        _beside_none("Time", SECONDS),
        _beside_none("Pushes", PUSHES, Stated("lookahead", 0.4, 0.6, LOOKAHEAD)),
        _beside_none("Relabels", RELABELS, Stated("set-relabel", 0.5, 0.5, SET_RELABEL)),
    ],
    [
        claim
        for make in (_pushes_twice, _each_helps, _lookahead_cuts, _lookahead_evens, _relabels_stay)
        for claim in on_both_types(make)
    ],
)

_COUNTED_IN = [Series(TYPE_2, SET_RELABEL, quantity) for quantity in (RELABELS, _WITH_STEPS)]

_SET_RELABELS_COUNTED = Figure(
    *heading(4, "counting the set-relabels"),
    "set-relabel makes more price changes than it saves",
    "A set-relabel counts once for each node that it lowers by ε. Look for “relabels + "
    "set-relabels” above 1, on the right.",
    [
        Panel("Operations", [*_PLAIN_COUNTS, *_COUNTED_IN]),
        Panel("Beside the pushes of no heuristics", [*_PLAIN_COUNTS, *_COUNTED_IN], NONE),
    ],
    on_both_types(_more_by_steps),
    tabled=[Series(TYPE_2, SET_RELABEL, quantity) for quantity in (PUSHES, _WITH_MOVES)],
)

FIGURES = [_EACH_ALONE, _SET_RELABELS_COUNTED]
