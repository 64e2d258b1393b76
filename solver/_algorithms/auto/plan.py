"""Which methods solve a network, and in what order. docs/algorithms.md tells it in words.

The thresholds are where the methods on either side measure about level.
"""

import math
from dataclasses import replace

from mcfbench.solver._algorithms.auto.race import has_two_cores, race
from mcfbench.solver._algorithms.auto.relay import Leg, Relay
from mcfbench.solver._algorithms.auto.shape import Shape
from mcfbench.solver._algorithms.auto.trials import Budget, CheapPivots, Decay, Pace
from mcfbench.solver._algorithms.coarsening import Pairs
from mcfbench.solver._algorithms.cost_scaling import cost_scaling
from mcfbench.solver._algorithms.max_flow import as_max_flow
from mcfbench.solver._algorithms.network_simplex import network_simplex, simplex_on_working_sets
from mcfbench.solver._algorithms.shared import NARROW, Answer, Monitor, NormalForm, Settings
from mcfbench.solver._algorithms.shortest_paths import by_lasting_forest, from_both_ends
from mcfbench.solver._algorithms.transport import Clusters, Matrix

_TINY = 1_000  # arcs, below which a look at the network takes as long as the simplex does
_SMALL = 3_000  # nodes, below which a pivot is cheap whatever the network
_COARSEST = 500  # nodes
_DENSE = 20  # arcs a node
_LOPSIDED = 16  # sources for each sink, or sinks for each source
_PATHS_AN_END = 16

_SIMPLEX = Leg("simplex", "network-simplex", network_simplex)
_WORKING_SETS = Leg("working_sets", "network-simplex", simplex_on_working_sets)
_SCALING = Leg("scaling", "cost-scaling", cost_scaling)
_BOTH_ENDS = Leg("both_ends", "ssp", from_both_ends)
_FOREST = Leg("forest", "ssp", by_lasting_forest)


def auto(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
    if form.m < _TINY:
        monitor.algorithm = _SIMPLEX.algorithm
        return network_simplex(form, settings, monitor)
    relay, shape = Relay(settings, monitor), Shape.of(form)
    for approach in _as_max_flow, _from_start, _as_matrix, _by_paths, _as_map, _as_dense:
        found = approach(form, shape, relay)
        if isinstance(found, Answer):
            return found
        form = found
    if settings.threads > 1 and form.n >= _SMALL and has_two_cores():
        return _racing(form, shape, relay)
    return _in_general(form, shape, relay)


# Each approach gives the answer, or else the form for the next to go on with.


def _as_max_flow(form: NormalForm, shape: Shape, relay: Relay) -> Answer | NormalForm:
    if not shape.is_mostly_free:
        return form
    with relay.account("max_flow", _SCALING.algorithm) as monitor:
        return as_max_flow(form, monitor) or form


def _from_start(form: NormalForm, shape: Shape, relay: Relay) -> Answer | NormalForm:
    """A good start needs few pivots. One that needs many is worse than none."""
    if form.flow is None:
        return form
    found = relay.attempt(_simplex_for(shape), form, Budget(60))
    return found if isinstance(found, Answer) else _cold(form)


def _as_matrix(form: NormalForm, shape: Shape, relay: Relay) -> Answer | NormalForm:
    if not shape.is_bipartite or shape.degree < _DENSE / 2:
        return form
    matrix = Matrix.find(form, relay.monitor)
    if matrix and matrix.is_assignment:
        with relay.account("assignment", _FOREST.algorithm) as monitor:
            return matrix.assign(monitor)
    return _transport(matrix, relay) if matrix else form


def _transport(matrix: Matrix, relay: Relay) -> Answer:
    form = matrix.form
    if form.n > _COARSEST / 2 and form.width is NARROW:
        with relay.account("coarsening", _SIMPLEX.algorithm):
            clusters = Clusters.find(matrix)
        if clusters:
            coarse = _transport(clusters.coarse, relay)
            with relay.account("coarsening", _SIMPLEX.algorithm):
                form = clusters.refine(coarse)
    return relay.finish(_WORKING_SETS, form)


def _by_paths(form: NormalForm, shape: Shape, relay: Relay) -> Answer | NormalForm:
    """Shortest paths win if they are few, or if each is short and settles a node for good."""
    if (
        shape.degree >= _DENSE
        or not shape.supply
        or shape.supply > _PATHS_AN_END * shape.ends * shape.capacity
    ):
        return form
    if shape.ends == 2 and shape.units > 4 * _PATHS_AN_END:
        return form
    if 8 * shape.ends > form.n and shape.units > _PATHS_AN_END * shape.ends:
        return form
    if shape.sources >= _LOPSIDED * shape.sinks:
        backward = relay.attempt(_FOREST, form.reversed(), Pace(4, 200))
        return (
            backward._replace(potential=-backward.potential)
            if isinstance(backward, Answer)
            else form
        )
    if shape.sinks >= _LOPSIDED * shape.sources:
        return relay.attempt(_FOREST, form, Pace(4, 200))
    return relay.attempt(_BOTH_ENDS, form, Decay(shape.path_load))


def _as_map(form: NormalForm, shape: Shape, relay: Relay) -> Answer | NormalForm:
    """Where capacities do not bind and arcs run both ways, a coarser map is nearly as good."""
    if not shape.is_uncapacitated or shape.has_negative_costs or shape.degree >= _DENSE / 2:
        return form
    if form.n < _SMALL or 8 * shape.ends < form.n:
        return form
    start = _coarse_start(_cold(form), relay)
    return form if start.flow is None else relay.finish(_SIMPLEX, start)


def _coarse_start(form: NormalForm, relay: Relay) -> NormalForm:
    """The form, with a start unless it is small already or too few of its nodes pair up."""
    if form.n < _COARSEST:
        return form
    with relay.account("coarsening", _SIMPLEX.algorithm) as monitor:
        pairs = Pairs(form, monitor)
    if pairs.coarse.n > 0.7 * form.n or pairs.coarse.m > 0.8 * form.m:
        return form
    coarse = relay.finish(_SIMPLEX, _coarse_start(pairs.coarse, relay))
    with relay.account("coarsening", _SIMPLEX.algorithm):
        return pairs.refine(coarse)


def _as_dense(form: NormalForm, shape: Shape, relay: Relay) -> Answer | NormalForm:
    """Few of many arcs matter. But a large map has long paths, which make pivots dear."""
    if shape.degree < _DENSE or shape.ends == 2:
        return form
    if shape.is_uncapacitated and shape.supply and not shape.is_bipartite and form.n > 4 * _SMALL:
        return _scale_then_pivot(form, shape, relay)
    found = relay.attempt(_WORKING_SETS, form, Budget(40 + 2e5 / shape.degree / math.sqrt(form.n)))
    return found if isinstance(found, Answer) else _scale_then_pivot(form, shape, relay)


def _in_general(form: NormalForm, shape: Shape, relay: Relay) -> Answer:
    if form.n < _SMALL or (shape.ends == 2 and shape.supply < 2 * shape.capacity):
        trial: Budget | CheapPivots = Budget(12 * math.sqrt(form.n + 1000))
    elif shape.sources == 1 or shape.sinks == 1:
        trial = CheapPivots(form.n, Pace(12, 200))
    else:
        return _scale_then_pivot(form, shape, relay)
    found = relay.attempt(_SIMPLEX, form, trial)
    return found if isinstance(found, Answer) else _scale_then_pivot(form, shape, relay)


def _racing(form: NormalForm, shape: Shape, relay: Relay) -> Answer:
    """The plan for one thread, beside the method that it does not end with."""

    def planned(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
        return _scale_then_pivot(form, shape, Relay(settings, monitor))

    def rival(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
        return Relay(settings, monitor).finish(_SIMPLEX, form)

    return race([planned, rival], form, relay.settings, relay.monitor)


def _scale_then_pivot(form: NormalForm, shape: Shape, relay: Relay) -> Answer:
    """Cost scaling is quick to get close, and the simplex is quick from close by."""
    enough = max(shape.cost, 1) / (3 if shape.degree >= _DENSE or shape.degree < 3 else 16)
    close = relay.attempt(_SCALING, form, lambda review: review.epsilon > enough)
    if isinstance(close, Answer):
        return close
    found = relay.attempt(_simplex_for(shape), close, Budget(5 * math.sqrt(form.n)))
    return found if isinstance(found, Answer) else relay.finish(_SCALING, close)


def _simplex_for(shape: Shape) -> Leg:
    return _WORKING_SETS if shape.degree >= _DENSE / 2 else _SIMPLEX


def _cold(form: NormalForm) -> NormalForm:
    return replace(form, flow=None, price=None)
