"""The networks and codes of Goldberg, An efficient implementation of a scaling minimum-cost flow
algorithm (1992), section 4.
"""

from collections.abc import Mapping

from mcfbench.experiments._figures.series import Contender, Networks
from mcfbench.experiments._sweep import Code, generated
from mcfbench.generators import DEFAULT_SEEDS


def _plain_simplex(pivot: str, colour: str, marker: str, stands_for: str) -> Contender:
    code = Code.of("network-simplex", pivot=pivot, first_tree="artificial")
    return Contender(f"{pivot} simplex", code, colour, marker, stands_for, optional=True)


CS = Contender("cost scaling", Code.of(heuristics="goldberg"), "#0072b2", "o", "CS")
NETFLO = _plain_simplex("first-eligible", "#e69f00", "s", "NETFLO")
RNET = _plain_simplex("block", "#d55e00", "D", "RNET")
RELAX = Contender("relaxation", Code.of("relaxation"), "#009e73", "v", "RELAX")
HIS_FOUR = (CS, NETFLO, RNET, RELAX)
SIMPLEX = (NETFLO, RNET)

TUNED = Contender("tuned cost scaling", Code.of(heuristics="tuned"), modern=True)
PATH_SIMPLEX = Contender("simplex from a tree of paths", Code.of("network-simplex"), modern=True)


def _family(
    name: str, quick: int, paper: int = 16, stops: Mapping[Contender, int] | None = None
) -> Networks:
    """Sizes double from 2⁸ to the power of two given for each scale, or in `stops` for a code."""
    at = {
        scale: generated([name], [2**power for power in range(8, top + 1)], DEFAULT_SEEDS[:seeds])
        for scale, top, seeds in [("quick", quick, 2), ("paper", paper, 4)]
    }
    return Networks(name, at, largest={one.code: 2**top for one, top in (stops or {}).items()})


# The simplex codes stop where his did. Relaxation stops before a run takes minutes, where it is
# already some fifty times slower than cost scaling.
GOTO_8 = _family("goto-8", quick=11, stops={NETFLO: 14, RNET: 14, RELAX: 13})
GOTO_16 = _family("goto-16", quick=10, stops={NETFLO: 14, RNET: 14, RELAX: 12})
GOTO_I = _family("goto-i", quick=10, paper=13, stops={RELAX: 11})
SQUARE = _family("grid-square", quick=12)
LONG = _family("grid-long", quick=12)
WIDE = _family("grid-wide", quick=12, stops={RELAX: 15})
NETGEN_HI = _family("netgen-hi", quick=12, stops={NETFLO: 15})
NETGEN_LO = _family("netgen-lo", quick=12, stops={NETFLO: 15})
FAMILIES = (GOTO_8, GOTO_16, GOTO_I, SQUARE, LONG, WIDE, NETGEN_HI, NETGEN_LO)
