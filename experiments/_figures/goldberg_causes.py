"""Why a race of Goldberg's may end otherwise here. Each cause runs it again with one change."""

from dataclasses import replace
from functools import partial

from mcfbench.experiments._figures.claims import Cause, Range, Rule, above
from mcfbench.experiments._figures.goldberg_setup import NETFLO, PATH_SIMPLEX, RNET
from mcfbench.experiments._figures.measures import Measure, Race
from mcfbench.experiments._figures.series import WORK, Contender, times

_CHEAP_STEPS = "a step of the simplex takes less time than one of cost scaling"


def cheap_steps(in_work: Measure, holds: Range) -> Cause:
    evidence = "counted in arc scans and tree steps the claim holds, at {}"
    return Cause(_CHEAP_STEPS, evidence, Rule(in_work, holds))


def wins_by_work(race: Race) -> Cause:
    return cheap_steps(race.counting(WORK).worst(), above(1))


def _stronger(rival: Contender, race: Race) -> Cause:
    return Cause(
        "our stand-in for a simplex code is stronger than that code was",
        f"without the one for {rival.stands_for} the claim holds, at {{}}",
        Rule(race.without(rival).worst(), above(1)),
    )


strong_netflo = partial(_stronger, NETFLO)
strong_rnet = partial(_stronger, RNET)


def artificial_start(race: Race) -> Cause:
    started_well = replace(race, winners=times(race.winners[0].networks, PATH_SIMPLEX))
    return Cause(
        "the start from artificial arcs costs our simplex its lead",
        "from a tree of paths the claim holds, at {}",
        Rule(started_well.worst(), above(1)),
    )
