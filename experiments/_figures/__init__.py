"""The figures and claims of the two papers, declared as data over the sweep's grids.

`registry` lists the figures. `series` and `figure` have the words to declare one in, and `claims`
and `measures` those for its claims. `evidence` finds their numbers, in the runs or in the papers,
and `tables` and `verdicts` set them out. `kovacs` is a third paper's comparison, which is a plain
sweep. Nothing here solves or draws.
"""

from mcfbench.experiments._figures import kovacs, kovacs_findings
from mcfbench.experiments._figures.claims import Verdict
from mcfbench.experiments._figures.evidence import Measured, Values, curve, published_rows
from mcfbench.experiments._figures.figure import Figure, Panel, caveats
from mcfbench.experiments._figures.registry import PROFILES, choose, finished, leftover
from mcfbench.experiments._figures.series import Contender, Series
from mcfbench.experiments._figures.tables import Points, figure_table, points
from mcfbench.experiments._figures.verdicts import UNKNOWN, claims_table, reason_of, tally

__all__ = [
    "PROFILES",
    "UNKNOWN",
    "Contender",
    "Figure",
    "Measured",
    "Panel",
    "Points",
    "Series",
    "Values",
    "Verdict",
    "caveats",
    "choose",
    "claims_table",
    "curve",
    "figure_table",
    "finished",
    "kovacs",
    "kovacs_findings",
    "leftover",
    "points",
    "published_rows",
    "reason_of",
    "tally",
]
