"""The figures and claims of the two papers, declared as data over the sweep's grids.

`registry` lists the figures. `series` and `figure` have the words to declare one in, and `claims`
and `measures` those for its claims. `evidence` finds their numbers, in the runs or in the papers.
Nothing here solves or draws.
"""

from mcfbench.experiments._figures.claims import Verdict
from mcfbench.experiments._figures.evidence import Measured, Values, published_rows
from mcfbench.experiments._figures.figure import Figure, Panel
from mcfbench.experiments._figures.registry import PROFILES, choose, finished, leftover
from mcfbench.experiments._figures.series import Contender, Series
from mcfbench.experiments._figures.tables import Points, claims_table, figure_table, points, tally

__all__ = [
    "PROFILES",
    "Contender",
    "Figure",
    "Measured",
    "Panel",
    "Points",
    "Series",
    "Values",
    "Verdict",
    "choose",
    "claims_table",
    "figure_table",
    "finished",
    "leftover",
    "points",
    "published_rows",
    "tally",
]
