"""The figures of Bünnagel, Korte and Vygen that count pushes and relabels."""

from mcfbench.experiments._figures.bkv_setup import (
    LOOKAHEAD,
    NONE,
    REFINEMENT,
    SET_RELABEL,
    TYPE_2,
    bkv_figure,
)
from mcfbench.experiments._figures.claims import COUNT_FACTOR, Claim, Range, about, above
from mcfbench.experiments._figures.figure import Panel
from mcfbench.experiments._figures.measures import against, ratio, saving
from mcfbench.experiments._figures.series import (
    OPERATIONS,
    PUSHES,
    RELABELS,
    Contender,
    Quantity,
    Series,
    times,
)

_ALONE = (REFINEMENT, SET_RELABEL, LOOKAHEAD)

# A global update moves a node once, by some number of ε steps. In their section 4.3 each step is a
# set-relabel operation, so both ways of counting are shown.
_WITH_MOVES = Quantity(
    "relabels_and_moves", "relabels + nodes moved", ("relabels", "set_relabels"), "-.", "D"
)
_WITH_STEPS = Quantity(
    "relabels_and_steps", "relabels + ε steps", ("relabels", "set_relabel_steps"), ":", "v"
)


def _of(contender: Contender, quantity: Quantity) -> Series:
    return Series(TYPE_2, contender, quantity)


def _counts(contender: Contender, *quantities: Quantity) -> Panel:
    return Panel(contender.name, [_of(contender, quantity) for quantity in quantities])


_EACH_ALONE = bkv_figure(
    3,
    "each heuristic alone, type 2",
    "Only local relabels are counted, those that lookahead makes of nodes with no excess included.",
    [
        *(
            Panel(code.name, times(TYPE_2, *dict.fromkeys([NONE, code])))
            for code in (NONE, *_ALONE)
        ),
        *(_counts(code, PUSHES, RELABELS) for code in (NONE, *_ALONE)),
    ],
    Claim(
        "pushes-twice",
        "With no heuristics, the pushes are about twice the relabels",
        ratio(_of(NONE, PUSHES), _of(NONE, RELABELS)),
        about(2, COUNT_FACTOR),
        "almost 2×",
    ),
    Claim(
        "each-helps",
        "Each heuristic alone saves operations",
        against(_of(NONE, OPERATIONS), max, [_of(code, OPERATIONS) for code in _ALONE]),
        above(1),
        "substantially",
    ),
    Claim(
        "lookahead-cuts",
        "Lookahead cuts the pushes by 40 to 60%",
        saving(_of(LOOKAHEAD, PUSHES), _of(NONE, PUSHES)),
        Range(0.4, 0.6),
        "40–60%",
    ),
    Claim(
        "lookahead-evens",
        "With lookahead, the pushes about equal the relabels",
        ratio(_of(LOOKAHEAD, PUSHES), _of(LOOKAHEAD, RELABELS)),
        about(1, COUNT_FACTOR),
        "about 1×",
    ),
    Claim(
        "relabels-stay",
        "Lookahead leaves the relabels about the same",
        ratio(_of(LOOKAHEAD, RELABELS), _of(NONE, RELABELS)),
        about(1, COUNT_FACTOR),
        "about 1×",
    ),
)

_SET_RELABELS_COUNTED = bkv_figure(
    4,
    "set-relabels counted as relabels, type 2",
    "A global update counts once for each node that it moves, or once for each ε by which it "
    "moves one.",
    [
        _counts(SET_RELABEL, PUSHES, RELABELS, _WITH_MOVES, _WITH_STEPS),
        _counts(NONE, PUSHES, RELABELS),
    ],
    Claim(
        "more-by-nodes",
        "Counted for each node moved, set-relabel makes more relabels than no heuristics",
        ratio(_of(SET_RELABEL, _WITH_MOVES), _of(NONE, RELABELS)),
        above(1),
        "more",
    ),
    Claim(
        "more-by-steps",
        "Counted for each node and ε step, they exceed even the pushes of no heuristics",
        ratio(_of(SET_RELABEL, _WITH_STEPS), _of(NONE, PUSHES)),
        above(1),
        "more",
    ),
)

FIGURES = [_EACH_ALONE, _SET_RELABELS_COUNTED]
