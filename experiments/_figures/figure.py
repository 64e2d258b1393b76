"""A figure of a paper, and the runs that it needs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from mcfbench.experiments._figures.claims import Claim
from mcfbench.experiments._figures.series import Contender, Series
from mcfbench.experiments._sweep import Grid
from mcfbench.solver import InputError

TIME_LIMITS = {"quick": 10.0, "paper": 600.0}
"""The seconds for a run at each scale, smallest scale first. No run should come near them."""

# A solve is repeated for this long: many thousand ticks of the clock, and several time slices.
_LEAST_SECONDS = {"quick": 0.002, "paper": 0.02}


@dataclass(frozen=True)
class Stated:
    """A value that a paper gives in its text, to be drawn across a panel."""

    text: str
    least: float
    most: float
    contender: Contender


@dataclass(frozen=True)
class Panel:
    """Means against n, on one set of networks: ours for `series`, and the paper's for `theirs`.

    With a `baseline`, each curve is divided by that contender's. With `growth`, each is divided by
    its own first point.
    """

    title: str
    series: Sequence[Series] = ()
    baseline: Contender | None = None
    theirs: Sequence[Series] = ()
    growth: bool = False
    stated: Sequence[Stated] = ()


@dataclass(frozen=True)
class Figure:
    """One with no panels holds the claims that a paper makes in its text.

    `finding` is what the paper saw, and `caption` says where to look for it. `tabled` is in the
    table and not in the plot. The table's relative times are to the fastest of `relative_to`.
    """

    name: str
    title: str
    finding: str
    caption: str
    panels: Sequence[Panel]
    claims: Sequence[Claim]
    tabled: Sequence[Series] = ()
    relative_to: Sequence[Contender] = ()

    @property
    def plotted(self) -> list[Series]:
        return list(dict.fromkeys(series for panel in self.panels for series in panel.series))

    @property
    def shown(self) -> list[Series]:
        return list(dict.fromkeys([*self.plotted, *self.tabled]))

    @property
    def essential(self) -> list[Series]:
        """Without these it is not drawn."""
        original = _judged(claim for claim in self.claims if not claim.added)
        return [series for series in [*self.shown, *original] if not series.contender.optional]

    @property
    def needed(self) -> list[Series]:
        causes = (cause for claim in self.claims for cause in claim.causes)
        probes = (series for cause in causes for series in cause.rule.measure.series)
        return [*self.shown, *_judged(self.claims), *probes]

    def grids(self, scale: str, time_limit: float | None = None) -> list[Grid]:
        limit = TIME_LIMITS[scale] if time_limit is None else time_limit
        if not limit > 0:
            raise InputError(f"the time limit must be above 0 seconds, not {limit:g}")
        pairs = dict.fromkeys((series.networks, series.contender.code) for series in self.needed)
        return [
            Grid(
                networks.given_to(code, scale),
                [code],
                networks.rounds.get(scale, 1),
                time_limit=limit,
                least_seconds=_LEAST_SECONDS[scale],
            )
            for networks, code in pairs
        ]


def caveats(shown: Iterable[Series]) -> list[str]:
    return list(dict.fromkeys(filter(None, (series.networks.caveat for series in shown))))


def _judged(claims: Iterable[Claim]) -> list[Series]:
    return [series for claim in claims for series in claim.measure.series]
