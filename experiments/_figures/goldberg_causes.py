"""Why a race of Goldberg's may end otherwise here. Each cause runs it again with one change."""

from dataclasses import replace

from mcfbench.experiments._figures.claims import Cause, Range, Rule, above
from mcfbench.experiments._figures.goldberg_setup import PATH_SIMPLEX, RNET
from mcfbench.experiments._figures.measures import Measure, Race
from mcfbench.experiments._figures.series import WORK, times

_CHEAP_STEPS = "a step of the simplex takes less time than one of cost scaling"


def cheap_steps(in_work: Measure, holds: Range) -> Cause:
    evidence = "counted in arc scans and tree steps the claim holds, at {}"
    return Cause(_CHEAP_STEPS, evidence, Rule(in_work, holds))


def wins_by_work(race: Race) -> Cause:
    return cheap_steps(race.counting(WORK).worst(), above(1))


def strong_block_simplex(race: Race) -> Cause:
    return Cause(
        "our stand-in for RNET is stronger than RNET was",
        "against the other codes the claim holds, at {}",
        Rule(race.without(RNET).worst(), above(1)),
    )


def artificial_start(race: Race) -> Cause:
    started_well = replace(race, winners=times(race.winners[0].networks, PATH_SIMPLEX))
    return Cause(
        "the start from artificial arcs costs our simplex its lead",
        "from a tree of paths the claim holds, at {}",
        Rule(started_well.worst(), above(1)),
    )
