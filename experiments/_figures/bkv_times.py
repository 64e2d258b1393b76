"""The figures of Bünnagel, Korte and Vygen that compare running times."""

from collections.abc import Callable
from dataclasses import replace

from mcfbench.experiments._figures.bkv_causes import slower_scans, strong_set_relabel, weak_pair
from mcfbench.experiments._figures.bkv_setup import (
    ALL,
    ALPHAS,
    GOLDBERGS_PAIR,
    LARGE,
    MODERN_SSP,
    NO_LOOKAHEAD,
    NO_REFINEMENT,
    NO_SET_RELABEL,
    NONE,
    SET_RELABEL,
    SIMPLEX,
    SSP,
    THREE,
    TYPE_1,
    TYPE_2,
    TYPES,
    heading,
    stand_in,
    suffix,
)
from mcfbench.experiments._figures.claims import (
    TIME_FACTOR,
    Claim,
    Range,
    Rule,
    about,
    above,
    below,
)
from mcfbench.experiments._figures.figure import Figure, Panel, Stated
from mcfbench.experiments._figures.measures import against, growth, overlap, ratio
from mcfbench.experiments._figures.series import (
    ARC_SCANS,
    TODAY,
    Contender,
    Networks,
    Series,
    times,
)

_Shown = tuple[list[Panel], list[Claim]]

_MARGINS = {TYPE_2: 7, TYPE_1: 10}  # of all three heuristics over shortest paths, in the paper


def _panels(series: list[Series], baseline: Contender, *stated: Stated) -> list[Panel]:
    """The times, and their ratios, in which a factor of two is easier to see."""
    name = series[0].networks.name.capitalize()
    return [
        Panel(f"{name}, in seconds", series),
        Panel(f"{name}, beside “{baseline.name}”", series, baseline, stated=stated),
    ]


def _margin(networks: Networks) -> Rule:
    return Rule(ratio(*times(networks, SSP, ALL)), about(_MARGINS[networks], TIME_FACTOR))


def _against_ssp(number: int, networks: Networks) -> Figure:
    none, ssp, *_ = series = times(networks, NONE, SSP, ALL, TODAY)
    rule, margin = _margin(networks), _MARGINS[networks]
    lead = rule.measure
    claims = [
        Claim(
            "beats-ssp", "All three heuristics beat shortest paths", lead, above(1), f"{margin}×"
        ),
        Claim(
            "margin",
            f"All three heuristics beat shortest paths by {margin}×",
            lead,
            rule.holds,
            f"{margin}×",
            [stand_in(_margin(TYPE_1))] if networks is TYPE_2 else [],
        ),
        Claim(
            "none-loses",
            "With no heuristics, cost scaling loses to shortest paths",
            ratio(none, ssp),
            above(1),
            "slower",
            [weak_pair(networks)],
        ),
    ]
    return Figure(
        *heading(number, f"shortest paths, {networks.name}"),
        f"with its heuristics, cost scaling is {margin} times as fast as successive shortest paths",
        f"On the right, compare the shortest paths with the paper's level. {THREE} Our stand-in "
        "makes a full search for each path, with a 4-ary heap; theirs had a Fibonacci heap.",
        _panels(series, ALL, Stated("shortest paths", margin, margin, SSP)),
        [replace(claim, added=True) for claim in claims],
        tabled=times(networks, MODERN_SSP),
        relative_to=[ALL],
    )


def _combined() -> Figure:
    none, one, two, every = series = times(TYPE_2, NONE, SET_RELABEL, NO_SET_RELABEL, ALL)
    claims = [
        Claim(
            "no-sum",
            "The gains do not add up",
            overlap(none, one, two, every),
            above(1),
            "over 1×",
            [weak_pair(TYPE_2)],
        ),
        Claim(
            "two-suffice",
            "Price refinement and lookahead take about as long as all three",
            ratio(two, every),
            about(1, TIME_FACTOR),
            "about 1×",
            [strong_set_relabel(TYPE_2)],
        ),
    ]
    return Figure(
        *heading(5, "heuristics combined"),
        "set-relabel adds little to the other two heuristics",
        f"Look for “{NO_SET_RELABEL.name}” near 1, on the right. {THREE}",
        _panels(series, ALL, Stated(NO_SET_RELABEL.name, 1, 1, NO_SET_RELABEL)),
        claims,
        tabled=times(TYPE_2, GOLDBERGS_PAIR),
        relative_to=[ALL],
    )


def _left_out(networks: Networks) -> _Shown:
    series = times(networks, NO_SET_RELABEL, NO_REFINEMENT, NO_LOOKAHEAD, ALL)
    claim = Claim(
        f"set-relabel-least-{suffix(networks)}",
        f"Set-relabel matters least, on {networks.name}",
        against(series[0], min, series[1:3]),
        below(1),
        "least",
        [strong_set_relabel(networks)],
    )
    return _panels(series, ALL), [claim]


def _alphas(networks: Networks) -> _Shown:
    alphas = 2, 4, 10, 20 if networks is TYPE_2 else 50
    two, four, ten, large = series = times(networks, *(ALPHAS[one] for one in alphas))
    return _panels(series, ten.contender), [
        Claim(
            f"two-worst-{suffix(networks)}",
            f"α = 2 is worst, on {networks.name}",
            against(two, max, [four, ten, large]),
            above(1),
            "worst",
        ),
        Claim(
            f"ten-good-{suffix(networks)}",
            f"α = 10 is a good choice, on {networks.name}",
            against(ten, min, [two, four, large]),
            below(1.2),
            "at or near the best",
        ),
    ]


def _both_types(
    number: int, subject: str, finding: str, caption: str, show: Callable[[Networks], _Shown]
) -> Figure:
    shown = [show(networks) for networks in TYPES]
    panels = [panel for own, _ in shown for panel in own]
    claims = [claim for _, own in shown for claim in own]
    baselines = [panel.baseline for panel in panels if panel.baseline]
    return Figure(*heading(number, subject), finding, caption, panels, claims, (), baselines)


def _large() -> Figure:
    every = Series(LARGE, replace(ALL, stands_for="their code"))
    most = 1.38
    return Figure(
        *heading(8, "large networks"),
        "the time grows only a little faster than the network",
        f"Compare the slopes, on the right. {THREE} They used an IBM RS/6000 590.",
        [
            Panel("Seconds, then and now", [every, *times(LARGE, SIMPLEX, TODAY)], theirs=[every]),
            Panel("How it grows", [every, every.counting(ARC_SCANS)], theirs=[every], growth=True),
        ],
        [
            Claim(
                "growth",
                "Time grows as n^1.23",
                growth(every),
                Range(1.08, most),
                "1.23",
                [slower_scans(most)],
            )
        ],
    )


FIGURES = [
    _against_ssp(1, TYPE_2),
    _against_ssp(2, TYPE_1),
    _combined(),
    _both_types(
        6,
        "one heuristic left out",
        "set-relabel is the heuristic that is missed least",
        f"The higher a line on the right, the more its heuristic is missed. {THREE}",
        _left_out,
    ),
    _both_types(
        7,
        "the scale factor α",
        "α = 2 is worst, and α = 10 is a good choice",
        "Each phase divides ε by α. A line above 1, on the right, is slower than α = 10. All three "
        "heuristics are on.",
        _alphas,
    ),
    _large(),
]
