"""Shortest paths, which win if they are few, or if each is short and settles a node for good."""

import math

from mcfbench.solver._algorithms.auto.relay import BOTH_ENDS, FOREST, SIMPLEX, Relay
from mcfbench.solver._algorithms.auto.shape import Shape
from mcfbench.solver._algorithms.auto.trials import Budget, Decay, Pace
from mcfbench.solver._algorithms.shared import Answer, NormalForm

_LOPSIDED = 16  # sources for each sink, or sinks for each source
_PATHS_AN_END = 16
_NEARLY_ALL = 0.9  # of the supply; the simplex gains nothing from a flow that sends less


def by_paths(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    if shape.is_dense or not _needs_few_paths(form, shape):
        return None
    if shape.sources >= _LOPSIDED * shape.sinks:
        backward = _by_forest(form.reversed(), relay)
        return backward and backward.reversed()
    if shape.sinks >= _LOPSIDED * shape.sources:
        return _by_forest(form, relay)
    return _from_both_ends(form, shape, relay)


def _needs_few_paths(form: NormalForm, shape: Shape) -> bool:
    if not 0 < shape.supply <= _PATHS_AN_END * shape.ends * shape.capacity:
        return False
    if shape.ends == 2:  # every path crosses the whole network
        return shape.units <= 4 * _PATHS_AN_END
    return not shape.has_ends_all_over or shape.units <= _PATHS_AN_END * shape.ends


def _by_forest(form: NormalForm, relay: Relay) -> Answer | None:
    """One forest serves many sinks from few sources."""
    found = relay.attempt(FOREST, form, Pace(grace=4, patience=200))
    return found if isinstance(found, Answer) else None


def _from_both_ends(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    """The last paths are the longest. If they drag on, the simplex finishes."""
    trial = Decay(shape.path_load)
    found = relay.attempt(BOTH_ENDS, form, trial)
    if isinstance(found, NormalForm) and trial.share_sent >= _NEARLY_ALL:
        found = relay.attempt(SIMPLEX, found, Budget(math.sqrt(form.n)))
    return found if isinstance(found, Answer) else None
