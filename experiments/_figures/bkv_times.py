"""The figures of Bünnagel, Korte and Vygen that compare running times."""

from dataclasses import replace

from mcfbench.experiments._figures.bkv_setup import (
    ALL,
    ALPHAS,
    LARGE,
    NO_LOOKAHEAD,
    NO_REFINEMENT,
    NO_SET_RELABEL,
    NONE,
    SET_RELABEL,
    SSP,
    TYPE_1,
    TYPE_2,
    bkv_figure,
)
from mcfbench.experiments._figures.claims import TIME_FACTOR, Claim, Range, about, above, below
from mcfbench.experiments._figures.figure import Figure, Panel
from mcfbench.experiments._figures.measures import against, growth, overlap, ratio
from mcfbench.experiments._figures.series import Networks, Series, times

_Shown = tuple[list[Panel], list[Claim]]


def _panels(series: list[Series], base: Series) -> list[Panel]:
    """The times, and their ratios, in which a factor of two is easier to see."""
    name = base.networks.name
    return [Panel(name, series), Panel(f"{name}, relative", series, [base.contender])]


def _against_ssp(number: int, networks: Networks, margin: int) -> Figure:
    none, ssp, every = series = times(networks, NONE, SSP, ALL)
    return bkv_figure(
        number,
        f"cost scaling against successive shortest paths, {networks.name}",
        "Our successive shortest paths use Dijkstra with a 4-ary heap; theirs had Fibonacci heaps.",
        _panels(series, every),
        Claim(
            "beats-ssp", "All three heuristics beat SSP", ratio(ssp, every), above(1), f"{margin}×"
        ),
        Claim(
            "margin",
            f"All three heuristics beat SSP by {margin}×",
            ratio(ssp, every),
            about(margin, TIME_FACTOR),
            f"{margin}×",
        ),
        Claim(
            "none-loses", "No heuristics is slower than SSP", ratio(none, ssp), above(1), "slower"
        ),
    )


def _combined() -> Figure:
    none, one, two, every = series = times(TYPE_2, NONE, SET_RELABEL, NO_SET_RELABEL, ALL)
    return bkv_figure(
        5,
        "the heuristics combined",
        "",
        _panels(series, every),
        Claim(
            "no-sum", "The gains do not add up", overlap(none, one, two, every), above(1), "over 1×"
        ),
        Claim(
            "two-suffice",
            "Price refinement and lookahead take about as long as all three",
            ratio(two, every),
            about(1, TIME_FACTOR),
            "about 1×",
        ),
    )


def _left_out(networks: Networks) -> _Shown:
    series = times(networks, NO_SET_RELABEL, NO_REFINEMENT, NO_LOOKAHEAD, ALL)
    claim = Claim(
        f"set-relabel-least-{networks.name.replace(' ', '-')}",
        f"Set-relabel matters least on {networks.name}",
        against(series[0], min, series[1:3]),
        below(1),
        "least",
    )
    return _panels(series, series[-1]), [claim]


def _alphas(networks: Networks, largest: int) -> _Shown:
    two, four, ten, large = series = times(networks, *(ALPHAS[one] for one in (2, 4, 10, largest)))
    suffix = networks.name.replace(" ", "-")
    return _panels(series, ten), [
        Claim(
            f"two-worst-{suffix}",
            f"α = 2 is worst on {networks.name}",
            against(two, max, [four, ten, large]),
            above(1),
            "worst",
        ),
        Claim(
            f"ten-good-{suffix}",
            f"α = 10 is a good choice on {networks.name}",
            against(ten, min, [two, four, large]),
            below(1.2),
            "at or near the best",
        ),
    ]


def _both_types(number: int, title: str, caption: str, *shown: _Shown) -> Figure:
    claims = (claim for _, own in shown for claim in own)
    panels = [panel for own, _ in shown for panel in own]
    return bkv_figure(number, title, caption, panels, *claims)


def _large() -> Figure:
    every = Series(LARGE, replace(ALL, stands_for="their code"))
    return bkv_figure(
        8,
        "all three heuristics on large NETGEN networks",
        "",
        [Panel("ours", [every]), Panel("theirs, on an IBM RS/6000 590", [every], published=True)],
        Claim("growth", "Time grows as n^1.23", growth(every), Range(1.08, 1.38), "1.23"),
    )


FIGURES = [
    _against_ssp(1, TYPE_2, margin=7),
    _against_ssp(2, TYPE_1, margin=10),
    _combined(),
    _both_types(6, "each heuristic left out", "", _left_out(TYPE_2), _left_out(TYPE_1)),
    _both_types(
        7, "the scale factor α", "All three are on.", _alphas(TYPE_2, 20), _alphas(TYPE_1, 50)
    ),
    _large(),
]
