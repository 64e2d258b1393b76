"""Goldberg, An efficient implementation of a scaling minimum-cost flow algorithm (1992)."""

from collections.abc import Sequence

from mcfbench.experiments._figures.claims import TIME_FACTOR, Claim, about, above, below
from mcfbench.experiments._figures.figure import Figure, Panel
from mcfbench.experiments._figures.measures import Race, over_runs
from mcfbench.experiments._figures.series import (
    PUSHES,
    RELABELS,
    Contender,
    Networks,
    Quantity,
    Series,
    times,
)
from mcfbench.experiments._sweep import Code, generated
from mcfbench.generators import DEFAULT_SEEDS

CS = Contender("cost scaling", Code.of(heuristics="goldberg"), "#0072b2", "o", "CS")
NETFLO = Contender(
    "first-eligible simplex",
    Code.of("network-simplex", pivot="first-eligible"),
    "#e69f00",
    "s",
    "NETFLO",
)
RNET = Contender("block simplex", Code.of("network-simplex", pivot="block"), "#d55e00", "D", "RNET")
RELAX = Contender("relaxation", Code.of("relaxation"), "#009e73", "v", "RELAX")
TUNED = Contender("tuned cost scaling", Code.of(heuristics="tuned"), "#000000", "x")

HIS_FOUR = (CS, NETFLO, RNET, RELAX)
CONTENDERS = (*HIS_FOUR, TUNED)
SIMPLEX = (NETFLO, RNET)


def _family(name: str, quick: int, paper: int = 16) -> Networks:
    """Sizes double from 2⁸ to the power of two given for each scale."""
    at = {
        scale: generated([name], [2**power for power in range(8, top + 1)], DEFAULT_SEEDS[:seeds])
        for scale, top, seeds in [("quick", quick, 2), ("paper", paper, 4)]
    }
    return Networks(name, at)


GOTO_8 = _family("goto-8", quick=11)
GOTO_16 = _family("goto-16", quick=10)
GOTO_I = _family("goto-i", quick=10, paper=13)
SQUARE = _family("grid-square", quick=12)
LONG = _family("grid-long", quick=12)
WIDE = _family("grid-wide", quick=12)
NETGEN_HI = _family("netgen-hi", quick=12)
NETGEN_LO = _family("netgen-lo", quick=12)
FAMILIES = (GOTO_8, GOTO_16, GOTO_I, SQUARE, LONG, WIDE, NETGEN_HI, NETGEN_LO)


def _figure(number: int, family: Networks, *claims: Claim, note: str = "") -> Figure:
    ours = times(family, *CONTENDERS)
    return Figure(
        f"goldberg-{number}",
        f"Goldberg's Figure {number}: cost scaling, simplex and relaxation on {family.name}",
        "Our codes stand in for his four. Relative times are to the fastest of those four at each "
        f"size, so that they compare with his, and the tuned preset can be below 1.{note}",
        [
            Panel("our codes", ours),
            Panel("our codes, relative", ours, HIS_FOUR),
            Panel(
                "his codes in 1992, relative", times(family, *HIS_FOUR), HIS_FOUR, published=True
            ),
        ],
        claims,
    )


def _race(
    family: Networks, winners: Sequence[Contender], losers: Sequence[Contender] = (), **sizes: int
) -> Race:
    """The losers, if left out, are the rest of his four."""
    losers = losers or [code for code in HIS_FOUR if code not in winners]
    return Race(times(family, *winners), times(family, *losers), **sizes)


def _goto(number: int, family: Networks, *claims: Claim) -> Figure:
    race = _race(family, [CS])
    return _figure(
        number,
        family,
        Claim("cs-wins", "Cost scaling is fastest", race.worst(), above(1)),
        Claim("lead-grows", "Cost scaling wins by more as n grows", race.trend(), above(0)),
        *claims,
        note=" Our simplex starts from GOTO's path that can carry all the flow. That helps less "
        "where n is a cube, because GOTO then adds shortcuts.",
    )


FIGURES = [
    _goto(5, GOTO_8),
    _goto(
        6,
        GOTO_16,
        Claim(
            "density",
            "The time of cost scaling is about linear in density",
            Race(times(GOTO_8, CS), times(GOTO_16, CS)).typical(),
            about(2, TIME_FACTOR),
        ),
    ),
    _goto(7, GOTO_I),
    _figure(
        8,
        SQUARE,
        Claim(
            "simplex-small",
            "Simplex wins on small sizes",
            _race(SQUARE, SIMPLEX, most=2**11).worst(),
            above(1),
        ),
        Claim(
            "cs-large",
            "Cost scaling wins from about 2¹³ nodes",
            _race(SQUARE, [CS], least=2**14).worst(),
            above(1),
        ),
    ),
    _figure(
        9,
        LONG,
        Claim("simplex-wins", "Simplex wins at every size", _race(LONG, SIMPLEX).worst(), above(1)),
        Claim(
            "lead-shrinks",
            "Simplex wins by less as n grows",
            _race(LONG, SIMPLEX, [CS]).trend(),
            below(0),
        ),
    ),
    _figure(
        10,
        WIDE,
        Claim(
            "rnet-wins",
            "RNET wins on all but small sizes",
            _race(WIDE, [RNET], least=2**11).worst(),
            above(1),
        ),
        Claim(
            "rnet-margin",
            "RNET beats cost scaling by about 2×",
            _race(WIDE, [RNET], [CS], least=2**11).typical(),
            about(2, TIME_FACTOR),
        ),
    ),
    _figure(
        11,
        NETGEN_HI,
        Claim("relax-wins", "Relaxation wins", _race(NETGEN_HI, [RELAX]).worst(), above(1)),
        Claim(
            "relax-margin",
            "Relaxation beats cost scaling by about 1.6×",
            _race(NETGEN_HI, [RELAX], [CS], least=2**11).typical(),
            about(1.6, TIME_FACTOR),
        ),
    ),
    _figure(
        12,
        NETGEN_LO,
        Claim(
            "relax-small",
            "Relaxation wins on small sizes",
            _race(NETGEN_LO, [RELAX], most=2**10).worst(),
            above(1),
        ),
        Claim(
            "cs-large",
            "Cost scaling wins above 2¹² nodes",
            _race(NETGEN_LO, [CS], least=2**13).worst(),
            above(1),
        ),
    ),
]

_SKIPPED = Quantity("phases_skipped", "phases skipped", ("phases_skipped",))

TEXT = Figure(
    "goldberg-text",
    "Goldberg's text: lookahead and price refinement",
    "Sections 3.2 and 3.4, judged on the cost-scaling runs of all eight families.",
    [],
    [
        Claim(
            "few-pushes",
            "With lookahead, the pushes often fall below the relabels",
            over_runs(
                "share of the runs of “cost scaling” with fewer pushes than relabels",
                [[Series(family, CS, PUSHES), Series(family, CS, RELABELS)] for family in FAMILIES],
                lambda pushes, relabels: (pushes < relabels).mean(),
                unit="%",
            ),
            above(0.25),
            paper="many cases",
        ),
        Claim(
            "phases-skipped",
            "With price refinement, the last few phases need no refine",
            over_runs(
                "median, over the runs of “cost scaling”, of the phases without a refine",
                [[Series(family, CS, _SKIPPED)] for family in FAMILIES],
                lambda skipped: skipped.median(),
                unit="",
            ),
            above(1),
            paper="several",
        ),
    ],
)
