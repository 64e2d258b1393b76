"""The simplex: from the user's start, on its own, or from where cost scaling has got to."""

import math
from dataclasses import replace

from mcfbench.solver._algorithms.auto.race import has_two_cores, race
from mcfbench.solver._algorithms.auto.relay import SCALING, SIMPLEX, WORKING_SETS, Leg, Relay
from mcfbench.solver._algorithms.auto.shape import Shape
from mcfbench.solver._algorithms.auto.trials import Budget, CheapPivots, Pace
from mcfbench.solver._algorithms.shared import Answer, Monitor, NormalForm, Settings

_LARGE_MAP = 12_000  # nodes
_NEARLY_A_TREE = 3  # arcs a node
_TWO_PHASES = 24  # the α with which two phases usually get close enough


def from_start(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    """A good start needs few pivots. One that needs many is worse than none."""
    if form.flow is None:
        return None
    found = relay.attempt(_simplex_for(shape), form, Budget(60))
    return found if isinstance(found, Answer) else None


def as_dense(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    """Few of many arcs matter. But a large map has long paths, which make pivots dear."""
    if not shape.is_dense or shape.ends == 2:
        return None
    is_map = shape.is_uncapacitated and shape.supply and not shape.is_bipartite
    if not (is_map and form.n > _LARGE_MAP):
        scans = 40 + 2e5 / shape.degree / math.sqrt(form.n)
        found = relay.attempt(WORKING_SETS, form, Budget(scans))
        if isinstance(found, Answer):
            return found
    return _scale_then_pivot(form, shape, relay)


def in_general(form: NormalForm, shape: Shape, relay: Relay) -> Answer:
    if relay.settings.threads > 1 and not shape.is_small and has_two_cores():
        return _racing(form, shape, relay)
    return _as_planned(form, shape, relay)


def _as_planned(form: NormalForm, shape: Shape, relay: Relay) -> Answer:
    trial = _simplex_trial(form, shape)
    found = trial and relay.attempt(SIMPLEX, form, trial)
    return found if isinstance(found, Answer) else _scale_then_pivot(form, shape, relay)


def _simplex_trial(form: NormalForm, shape: Shape) -> Budget | CheapPivots | None:
    """With one source or one sink, the first tree holds shortest paths, and may be nearly right."""
    if shape.is_small or (shape.ends == 2 and shape.supply < 2 * shape.capacity):
        return Budget(12 * math.sqrt(form.n + 1000))
    if shape.sources == 1 or shape.sinks == 1:
        return CheapPivots(form.n, Pace(grace=12, patience=200))
    return None


def _racing(form: NormalForm, shape: Shape, relay: Relay) -> Answer:
    """The plan for one thread, beside the method that it does not begin with."""

    def planned(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
        return _as_planned(form, shape, Relay(settings, monitor))

    def rival(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
        own = Relay(settings, monitor)
        if _simplex_trial(form, shape):
            return _scale_then_pivot(form, shape, own)
        return own.finish(SIMPLEX, form)

    return race([planned, rival], form, relay.settings, relay.monitor)


def _scale_then_pivot(form: NormalForm, shape: Shape, relay: Relay) -> Answer:
    """Cost scaling is quick to get close, and the simplex is quick from close by.

    The simplex can take over sooner where it has few arcs to price, prices few of them, or has no
    arcs to fill.
    """
    is_early = shape.degree < _NEARLY_A_TREE or shape.is_dense or shape.is_uncapacitated
    enough = max(shape.cost, 1) / (1 if is_early else 16)
    if not is_early:
        relay = replace(relay, settings=replace(relay.settings, alpha=_TWO_PHASES))
    close = relay.attempt(SCALING, form, lambda review: review.epsilon > enough)
    if isinstance(close, Answer):
        return close
    found = relay.attempt(_simplex_for(shape), close, Budget(5 * math.sqrt(form.n)))
    return found if isinstance(found, Answer) else relay.finish(SCALING, close)


def _simplex_for(shape: Shape) -> Leg:
    return WORKING_SETS if shape.is_dense else SIMPLEX
