"""In what order the approaches are tried. Each gives the answer, or None if it does not suit."""

from mcfbench.solver._algorithms.auto.by_paths import by_paths
from mcfbench.solver._algorithms.auto.by_pivots import as_dense, from_start, in_general
from mcfbench.solver._algorithms.auto.coarse_to_fine import as_map, as_matrix
from mcfbench.solver._algorithms.auto.relay import SCALING, SIMPLEX, Relay
from mcfbench.solver._algorithms.auto.shape import Shape
from mcfbench.solver._algorithms.locality import Numbering, is_scattered
from mcfbench.solver._algorithms.max_flow import as_max_flow
from mcfbench.solver._algorithms.network_simplex import network_simplex
from mcfbench.solver._algorithms.shared import Answer, Monitor, NormalForm, Settings

_TINY = 1_000  # arcs, below which a look at the network takes as long as the simplex does
_BEYOND_CACHE = 30_000  # nodes


def auto(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
    if form.m < _TINY:
        monitor.algorithm = SIMPLEX.algorithm
        return network_simplex(form, settings, monitor)
    relay, shape = Relay(settings, monitor), Shape.of(form)
    if form.flow is None and form.n >= _BEYOND_CACHE and shape.is_sparse and is_scattered(form):
        with relay.account("renumbering", SIMPLEX.algorithm) as own:
            numbering = Numbering.find(form, own)
        if numbering:
            return numbering.restore(_first_that_suits(numbering.form, shape, relay))
    return _first_that_suits(form, shape, relay)


def _first_that_suits(form: NormalForm, shape: Shape, relay: Relay) -> Answer:
    cold = form.without_start()
    return (
        _as_max_flow(cold, shape, relay)
        or from_start(form, shape, relay)
        or as_matrix(cold, shape, relay)
        or by_paths(cold, shape, relay)
        or as_map(cold, shape, relay)
        or as_dense(cold, shape, relay)
        or in_general(cold, shape, relay)
    )


def _as_max_flow(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    if not shape.is_mostly_free:
        return None
    with relay.account("max_flow", SCALING.algorithm) as monitor:
        return as_max_flow(form, monitor)
