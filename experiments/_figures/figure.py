"""A figure of a paper, and the runs that it needs."""

from collections.abc import Sequence
from dataclasses import dataclass

from mcfbench.experiments._figures.claims import Claim
from mcfbench.experiments._figures.series import Contender, Series
from mcfbench.experiments._sweep import Grid
from mcfbench.solver import InputError

TIME_LIMITS = {"quick": 5.0, "paper": 60.0}
"""The seconds for a run at each scale, smallest scale first."""


@dataclass(frozen=True)
class Panel:
    """Means against n, on one set of networks.

    With `relative_to`, times are divided by the fastest of those contenders at each size.
    `published` shows the paper's numbers in place of ours.
    """

    title: str
    series: Sequence[Series]
    relative_to: Sequence[Contender] = ()
    published: bool = False


@dataclass(frozen=True)
class Figure:
    """One with no panels holds the claims that a paper makes in its text."""

    name: str
    title: str
    caption: str
    panels: Sequence[Panel]
    claims: Sequence[Claim]

    @property
    def plotted(self) -> list[Series]:
        return list(dict.fromkeys(series for panel in self.panels for series in panel.series))

    @property
    def needed(self) -> list[Series]:
        return [
            *self.plotted,
            *(series for claim in self.claims for series in claim.measure.series),
        ]

    @property
    def caveats(self) -> list[str]:
        return list(dict.fromkeys(filter(None, (series.networks.caveat for series in self.needed))))

    def grids(self, scale: str, time_limit: float | None = None) -> list[Grid]:
        limit = TIME_LIMITS[scale] if time_limit is None else time_limit
        if not limit > 0:
            raise InputError(f"the time limit must be above 0 seconds, not {limit:g}")
        pairs = dict.fromkeys((series.networks, series.contender.code) for series in self.needed)
        return [Grid(networks.at[scale], [code], time_limit=limit) for networks, code in pairs]
