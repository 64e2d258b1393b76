"""Shortest paths, which win if they are few, or if each is short and settles a node for good."""

import math

from mcfbench.solver._algorithms.auto.relay import BOTH_ENDS, FOREST, SIMPLEX, Relay
from mcfbench.solver._algorithms.auto.shape import Shape
from mcfbench.solver._algorithms.auto.trials import Decay, Pace
from mcfbench.solver._algorithms.shared import Answer, NormalForm

_PATHS_AN_END = 16
_WELL_CONNECTED = 6  # arcs a node, which is more than a grid or a road map has
_NEARLY_ALL = 0.9  # of the supply; the simplex gains nothing from a flow that sends less


def by_paths(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    if shape.is_dense or not _needs_few_paths(form, shape):
        return None
    if not shape.is_lopsided:
        return _from_both_ends(form, shape, relay)
    if shape.sources < shape.sinks:
        return _by_forest(form, shape, relay)
    backward = _by_forest(form.reversed(), shape, relay)
    return backward and backward.reversed()


def _needs_few_paths(form: NormalForm, shape: Shape) -> bool:
    if not 0 < shape.supply <= _PATHS_AN_END * shape.ends * shape.capacity:
        return False
    if shape.ends == 2:  # every path crosses the whole network
        return shape.units <= 4 * _PATHS_AN_END
    return not shape.has_ends_all_over or shape.units <= _PATHS_AN_END * shape.ends


def _by_forest(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    """One forest serves many sinks from few sources."""
    found = relay.attempt(FOREST, form, Pace(grace=4, patience=_patience(shape)))
    return found if isinstance(found, Answer) else None


def _from_both_ends(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    """The last paths are the longest. If they drag on, the simplex finishes."""
    trial = Decay(shape.path_load, patience=_patience(shape))
    found = relay.attempt(BOTH_ENDS, form, trial)
    if isinstance(found, NormalForm) and trial.share_sent >= _NEARLY_ALL:
        found = relay.attempt(SIMPLEX, found, Pace(grace=10, patience=100))
    return found if isinstance(found, Answer) else None


def _patience(shape: Shape) -> float:
    """The scans that paths can make in the time that the next approach would take.

    On a map, cost scaling takes the longer the farther it is from side to side.
    """
    if shape.degree >= _WELL_CONNECTED:
        return 25
    return 40 if shape.is_open_map else max(40, math.sqrt(shape.nodes) / 3)
