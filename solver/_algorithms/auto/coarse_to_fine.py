"""Matrices and maps, on which the simplex starts from the optimum of a coarser network."""

from mcfbench.solver._algorithms.auto.relay import FOREST, SIMPLEX, WORKING_SETS, Relay
from mcfbench.solver._algorithms.auto.shape import Shape
from mcfbench.solver._algorithms.coarsening import Pairs
from mcfbench.solver._algorithms.shared import NARROW, Answer, NormalForm
from mcfbench.solver._algorithms.transport import Clusters, Matrix

# Nodes, below which a coarser network saves less than it costs to make.
_COARSEST_MATRIX = 250
_COARSEST_MAP = 500


def as_matrix(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    if not shape.is_bipartite or shape.is_sparse:
        return None
    matrix = Matrix.find(form, relay.monitor)
    if matrix and matrix.is_assignment:
        with relay.account("assignment", FOREST.algorithm) as monitor:
            return matrix.assign(monitor)
    return matrix and _transport(matrix, relay)


def _transport(matrix: Matrix, relay: Relay) -> Answer:
    form = matrix.form
    if form.n > _COARSEST_MATRIX and form.width is NARROW:
        with relay.account("coarsening", SIMPLEX.algorithm):
            clusters = Clusters.find(matrix)
        if clusters:
            coarse = _transport(clusters.coarse, relay)
            with relay.account("coarsening", SIMPLEX.algorithm):
                form = clusters.refine(coarse)
    return relay.finish(WORKING_SETS, form)


def as_map(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    """Where capacities do not bind and arcs run both ways, a coarser map is nearly as good."""
    is_map = shape.is_sparse and shape.is_uncapacitated and not shape.has_negative_costs
    if not is_map or shape.is_small or not shape.has_ends_all_over:
        return None
    start = _coarse_start(form, relay)
    return None if start.flow is None else relay.finish(SIMPLEX, start)


def _coarse_start(form: NormalForm, relay: Relay) -> NormalForm:
    """The form, with a start unless it is small already or pairing its nodes shrinks it little."""
    if form.n < _COARSEST_MAP:
        return form
    with relay.account("coarsening", SIMPLEX.algorithm) as monitor:
        pairs = Pairs(form, monitor)
    if pairs.coarse.n > 0.7 * form.n or pairs.coarse.m > 0.8 * form.m:
        return form
    coarse = relay.finish(SIMPLEX, _coarse_start(pairs.coarse, relay))
    with relay.account("coarsening", SIMPLEX.algorithm):
        return pairs.refine(coarse)
