"""Matrices and maps, on which the simplex starts from the optimum of a coarser network."""

from mcfbench.solver._algorithms.auto.relay import FOREST, SIMPLEX, WORKING_SETS, Relay
from mcfbench.solver._algorithms.auto.shape import Shape
from mcfbench.solver._algorithms.coarsening import Pairs
from mcfbench.solver._algorithms.shared import NARROW, Answer, NormalForm
from mcfbench.solver._algorithms.transport import Clusters, Matrix

# Nodes, below which a coarser network saves less than it costs to make.
_COARSEST_MATRIX = 250
_COARSEST_MAP = 500
# If more than the rest cancels within pairs of neighbours, the flows are short.
_LASTING_SUPPLY = 0.85


def as_matrix(form: NormalForm, shape: Shape, relay: Relay) -> Answer | None:
    if not shape.is_bipartite or shape.is_sparse:
        return None
    matrix = Matrix.find(form, relay.monitor)
    if matrix and matrix.is_assignment:
        with relay.account("assignment", FOREST.algorithm) as monitor:
            return matrix.assign(monitor)
    return _transport(matrix, relay) if matrix else None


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
    """Where arcs run both ways and flows are long, a coarser map is nearly as good."""
    if not shape.is_open_map:
        return None
    pairs = _pairs(form, relay)
    if pairs is None or pairs.supply < _LASTING_SUPPLY * shape.supply:
        return None
    return _from_pairs(pairs, relay)


def _from_pairs(pairs: Pairs, relay: Relay) -> Answer:
    coarser = _pairs(pairs.coarse, relay)
    coarse = _from_pairs(coarser, relay) if coarser else relay.finish(SIMPLEX, pairs.coarse)
    with relay.account("coarsening", SIMPLEX.algorithm):
        start = pairs.refine(coarse)
    return relay.finish(SIMPLEX, start)


def _pairs(form: NormalForm, relay: Relay) -> Pairs | None:
    """None if the form is small already, or if pairing its nodes shrinks it little."""
    if form.n < _COARSEST_MAP:
        return None
    with relay.account("coarsening", SIMPLEX.algorithm) as monitor:
        pairs = Pairs(form, monitor)
    return pairs if pairs.coarse.n <= 0.7 * form.n and pairs.coarse.m <= 0.8 * form.m else None
