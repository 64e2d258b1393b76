"""The figures and claims of Goldberg's section 5, and those of his text."""

from collections.abc import Callable, Sequence

from mcfbench.experiments._figures.claims import (
    TIME_FACTOR,
    Cause,
    Claim,
    Range,
    about,
    above,
    below,
)
from mcfbench.experiments._figures.figure import Figure, Panel
from mcfbench.experiments._figures.goldberg_causes import (
    artificial_start,
    cheap_steps,
    strong_netflo,
    strong_rnet,
    wins_by_work,
)
from mcfbench.experiments._figures.goldberg_setup import (
    CS,
    FAMILIES,
    GOTO_8,
    GOTO_16,
    GOTO_I,
    HIS_FOUR,
    LONG,
    NETGEN_HI,
    NETGEN_LO,
    PATH_SIMPLEX,
    RELAX,
    RNET,
    SIMPLEX,
    SQUARE,
    TUNED,
    WIDE,
)
from mcfbench.experiments._figures.measures import Measure, Race, growth, over_runs
from mcfbench.experiments._figures.series import (
    ARC_SCANS,
    PUSHES,
    RELABELS,
    TODAY,
    WORK,
    Contender,
    Networks,
    Quantity,
    Series,
    times,
)

_EXPONENT_SLACK = 0.1


def _figure(number: int, family: Networks, finding: str, exponent: float, *claims: Claim) -> Figure:
    """His times for CS grow as n to the `exponent`."""
    ours, his = times(family, *HIS_FOUR, TODAY), times(family, *HIS_FOUR)
    scans = Series(family, CS, ARC_SCANS)
    scans_grow = Claim(
        "scans-grow",
        "The arc scans of cost scaling grow as his times do",
        growth(scans),
        Range(exponent - _EXPONENT_SLACK, exponent + _EXPONENT_SLACK),
        f"{exponent:g}",
        added=True,
    )
    return Figure(
        f"goldberg-{number}",
        f"Goldberg's Figure {number}: {family.name}",
        finding,
        "Compare the upper panels: a line above 1 is slower than cost scaling.",
        [
            Panel("Here, beside cost scaling", ours, CS),
            Panel("In 1992, on a SPARC-2", baseline=CS, theirs=his),
            Panel("Here, in seconds", ours),
            Panel("How cost scaling grows", [ours[0], scans], theirs=his[:1], growth=True),
        ],
        [*claims, scans_grow],
        tabled=times(family, TUNED, PATH_SIMPLEX),
        relative_to=HIS_FOUR,
    )


def _race(
    family: Networks, winners: Sequence[Contender], losers: Sequence[Contender] = (), **sizes: int
) -> Race:
    """The losers, if left out, are the rest of his four."""
    losers = losers or [code for code in HIS_FOUR if code not in winners]
    return Race(times(family, *winners), times(family, *losers), **sizes)


def _claim(name: str, finding: str, measure: Measure, holds: Range, *causes: Cause) -> Claim:
    """The stand-ins for his simplex codes were chosen after results had been seen."""
    added = any(series.contender in SIMPLEX for series in measure.series)
    return Claim(name, finding, measure, holds, causes=causes, added=added)


def _wins(name: str, finding: str, race: Race, *causes: Callable[[Race], Cause]) -> Claim:
    return _claim(name, finding, race.worst(), above(1), *(cause(race) for cause in causes))


def _goto(number: int, family: Networks, exponent: float, *claims: Claim) -> Figure:
    race = _race(family, [CS])
    return _figure(
        number,
        family,
        "cost scaling is fastest, by more as the network grows",
        exponent,
        _wins("cs-wins", "Cost scaling is fastest at every size", race, wins_by_work),
        _claim("lead-grows", "Cost scaling wins by more as n grows", race.trend(), above(0)),
        *claims,
    )


_RNET_LEAD = _race(WIDE, [RNET], [CS], least=2**11)

FIGURES = [
    _goto(5, GOTO_8, 1.39),
    _goto(
        6,
        GOTO_16,
        1.36,
        _claim(
            "density",
            "The time of cost scaling is about linear in density",
            Race(times(GOTO_8, CS), times(GOTO_16, CS)).typical(),
            about(2, TIME_FACTOR),
        ),
    ),
    _goto(7, GOTO_I, 1.94),
    _figure(
        8,
        SQUARE,
        "the simplex wins on small grids, and cost scaling on large ones",
        1.32,
        _wins("simplex-small", "Simplex wins on small sizes", _race(SQUARE, SIMPLEX, most=2**11)),
        _wins(
            "cs-large",
            "Cost scaling wins from about 2¹³ nodes",
            _race(SQUARE, [CS], least=2**14),
            wins_by_work,
        ),
    ),
    _figure(
        9,
        LONG,
        "the simplex wins, by less as the grid grows",
        1.22,
        _wins("simplex-wins", "Simplex wins at every size", _race(LONG, SIMPLEX), artificial_start),
        _claim(
            "lead-shrinks",
            "Simplex wins by less as n grows",
            _race(LONG, SIMPLEX, [CS]).trend(),
            below(0),
        ),
    ),
    _figure(
        10,
        WIDE,
        "the simplex code RNET is twice as fast as cost scaling",
        1.3,
        _wins(
            "rnet-wins",
            "RNET wins on all but small sizes",
            _race(WIDE, [RNET], least=2**11),
            strong_netflo,
        ),
        _claim(
            "rnet-margin",
            "RNET beats cost scaling by about 2×",
            _RNET_LEAD.typical(),
            about(2, TIME_FACTOR),
            cheap_steps(_RNET_LEAD.counting(WORK).typical(), about(2, TIME_FACTOR)),
        ),
    ),
    _figure(
        11,
        NETGEN_HI,
        "relaxation wins, and cost scaling takes 1.6 times as long",
        1.26,
        _wins(
            "relax-wins",
            "Relaxation wins at every size",
            _race(NETGEN_HI, [RELAX]),
            wins_by_work,
            strong_rnet,
        ),
        _claim(
            "relax-margin",
            "Relaxation beats cost scaling by about 1.6×",
            _race(NETGEN_HI, [RELAX], [CS], least=2**11).typical(),
            about(1.6, TIME_FACTOR),
        ),
    ),
    _figure(
        12,
        NETGEN_LO,
        "relaxation wins on small networks, and cost scaling on large ones",
        1.37,
        _wins(
            "relax-small",
            "Relaxation wins on small sizes",
            _race(NETGEN_LO, [RELAX], most=2**10),
            strong_rnet,
        ),
        _wins(
            "cs-large",
            "Cost scaling wins above 2¹² nodes",
            _race(NETGEN_LO, [CS], least=2**13),
            wins_by_work,
            strong_rnet,
        ),
    ),
]

_SKIPPED = Quantity("phases_skipped", "phases skipped", ("phases_skipped",))

TEXT = Figure(
    "goldberg-text",
    "Goldberg's text",
    "lookahead saves pushes, and price refinement saves phases",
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
