"""What the rules do. A plan gives the answer, or None if it gives up and the table is to go on.

It may also give a reduction, and the table then begins again on the reduced form.
"""

import math
from dataclasses import replace

import numpy as np

from mcfbench.solver._core import Answer, magnitude
from mcfbench.solver._engines import WIDE, Budget, Form, Matrix
from mcfbench.solver._presolve import (
    CoarseMap,
    CoarseMatrix,
    Elimination,
    ReturnArc,
    Reversal,
    TerminalArcs,
)
from mcfbench.solver._strategy import thresholds as at
from mcfbench.solver._strategy.budgets import CheapPivots, Decay, Pace, Quick, Scans, UntilEpsilon
from mcfbench.solver._strategy.cuts import maximum_flow
from mcfbench.solver._strategy.features import Features
from mcfbench.solver._strategy.portfolio import simplex_for
from mcfbench.solver._strategy.runner import (
    BOTH_ENDS,
    FOREST,
    PLAIN_SIMPLEX,
    RELAXATION,
    SCALING,
    SIMPLEX,
    WORKING_SETS,
    Runner,
)

_COARSENING = "coarsening"  # in a solution's `parts`


def eliminate(its: Features, run: Runner) -> Elimination | None:
    elimination = run.reduce(Elimination, its.form, Elimination.name)
    if not elimination:
        run.monitor.note(Elimination.name, "found too few of them to be worth a copy")
    return elimination


# Maximum flows.


def max_flow(its: Features, run: Runner) -> Answer:
    return maximum_flow(its.form, run)


def max_flow_in_disguise(its: Features, run: Runner) -> Answer | None:
    form = its.form
    if not (form.width.unpack(form.cost) if form.width is WIDE else form.cost).any():
        return maximum_flow(form, run)
    outer = run.reduce(ReturnArc, form, "max_flow")
    inner = outer and run.reduce(TerminalArcs, outer.reduced, "max_flow")
    return outer.back(inner.back(maximum_flow(inner.reduced, run))) if outer and inner else None


# The simplex.


def plain_simplex(its: Features, run: Runner) -> Answer:
    return run.finish(PLAIN_SIMPLEX, its.given)


def tiny_simplex(its: Features, run: Runner) -> Answer | None:
    return run.attempt(PLAIN_SIMPLEX, its.given, Scans(at.TINY_SCANS))


def warm_simplex(its: Features, run: Runner) -> Answer | None:
    """Tries the simplex from the warm start for a budget, since a poor one is worse than none."""
    return run.attempt(simplex_for(its), its.given, Scans(at.WARM_SCANS))


def working_sets(its: Features, run: Runner) -> Answer | None:
    return run.attempt(WORKING_SETS, its.form, Scans(at.WORKING_SET_SCANS))


def cold_simplex(its: Features, run: Runner) -> Answer | None:
    return run.attempt(SIMPLEX, its.form, Scans(at.COLD_SCANS_A_ROOT * math.sqrt(its.nodes)))


def watched_simplex(its: Features, run: Runner) -> Answer | None:
    """Tries the simplex for as long as its pivots stay cheap, as on a small network all are."""
    if its.is_small:
        return cold_simplex(its, run)
    budget = CheapPivots(its.nodes, Pace(at.PIVOT_GRACE, at.PIVOT_PATIENCE))
    return run.attempt(SIMPLEX, its.form, budget)


def quick_simplex(its: Features, run: Runner) -> Answer | None:
    return run.attempt(SIMPLEX, its.form, Quick(Pace(at.QUICK_GRACE, at.QUICK_PATIENCE)))


# Matrices and maps.


def assignment(its: Features, run: Runner) -> Answer:
    assert its.matrix
    words = "shortest augmenting paths on the matrix"
    return run.call("assignment", "ssp", words, its.matrix.assign)


def transport(its: Features, run: Runner) -> Answer:
    assert its.matrix
    return _from_coarse_matrix(its.matrix, run)


def _from_coarse_matrix(matrix: Matrix, run: Runner) -> Answer:
    form = matrix.form
    if form.n > at.COARSEST_MATRIX and (level := run.reduce(CoarseMatrix, matrix, _COARSENING)):
        coarse = _from_coarse_matrix(level.reduced, run)
        with run.monitor.part(_COARSENING):
            form = form.starting_from(level.back(coarse))
    return run.finish(WORKING_SETS, form)


def multiscale(its: Features, run: Runner) -> Answer | None:
    level = _coarser(its.form, run)
    if level is None or level.supply < at.LASTING_SUPPLY * its.supply:
        run.monitor.note("multiscale", "gave up, since a coarser map would say little of this one")
        return None
    return _from_coarse_map(its.form, level, run)


def _from_coarse_map(form: Form, level: CoarseMap | None, run: Runner) -> Answer:
    if level:
        coarse = _from_coarse_map(level.reduced, _coarser(level.reduced, run), run)
        with run.monitor.part(_COARSENING):
            form = form.starting_from(level.back(coarse))
    return run.finish(SIMPLEX, form)


def _coarser(form: Form, run: Runner) -> CoarseMap | None:
    return run.reduce(CoarseMap, form, _COARSENING) if form.n >= at.COARSEST_MAP else None


# Shortest paths.


def forest(its: Features, run: Runner) -> Answer | None:
    """Grows one forest from the side with fewer terminals."""
    budget = Pace(at.FOREST_GRACE, _patience(its))
    reversal = run.reduce(Reversal, its.form) if its.sources > its.sinks else None
    answer = run.attempt(FOREST, reversal.reduced if reversal else its.form, budget)
    return reversal.back(answer) if reversal and answer else answer


def short_searches(its: Features, run: Runner) -> Answer | None:
    """Searches from both sides. The last paths are the longest, so the simplex may finish."""
    decay = Decay(its.path_load, _patience(its))
    with run.load(BOTH_ENDS, its.form) as searches:
        if answer := searches.run(decay):
            return answer
        run.given_up.add(BOTH_ENDS.algorithm)
        if decay.share_sent < at.NEARLY_ALL_SENT:
            return None
        nearly_done = its.form.starting_from(searches.start())
    with run.load(SIMPLEX, nearly_done) as simplex:
        return simplex.run(Pace(at.FINISH_GRACE, at.FINISH_PATIENCE))


def relax(its: Features, run: Runner) -> Answer | None:
    return run.attempt(RELAXATION, its.form, Pace(at.RELAXATION_GRACE, at.RELAXATION_PATIENCE))


def _patience(its: Features) -> float:
    """Gives the scans that searches can make in the time that the next rule would take."""
    size: float = min(its.nodes / at.PATIENT_NODES, 1) ** (1 / 3)
    if its.degree >= at.WELL_CONNECTED:
        return size * at.SEARCH_PATIENCE
    widening = 0 if its.is_open_map else math.sqrt(its.nodes) * at.MAP_PATIENCE_A_ROOT
    return max(size * at.MAP_PATIENCE, widening)


# Steps of quickest flow.


def short_bypass(its: Features, run: Runner) -> Answer | None:
    return run.attempt(PLAIN_SIMPLEX, its.form, _bypass_budget(its))


def long_bypass(its: Features, run: Runner) -> Answer:
    """Makes one phase that goes straight down to the size of the costs, and then crosses over.

    The bypass costs far more than any arc. The usual phases in between would each find a large
    flow anew, and learn nothing of the costs.
    """
    cost, quartile = its.form.width.unpack(its.form.cost), 3 * its.arcs // 4
    typical = int(np.partition(cost, quartile)[quartile])
    is_nearly_full = int(cost[-1]) > at.LONGEST_PATH * math.sqrt(its.nodes) * typical
    epsilon = max(typical * at.BYPASS_EPSILON * (2 if is_nearly_full else 1), 1)
    alpha = min(max(3 * magnitude(cost) / epsilon, 2), 2**30)  # the first phase has ε = 3C/α
    with run.load(replace(SCALING, options={"alpha": alpha}), its.form) as scaling:
        if answer := scaling.run(UntilEpsilon(math.inf)):
            return answer
        close = its.form.starting_from(scaling.start())
    return run.attempt(PLAIN_SIMPLEX, close, _bypass_budget(its)) or run.finish(SCALING, close)


def _bypass_budget(its: Features) -> Budget:
    return Scans(at.BYPASS_SCANS_A_ROOT * math.sqrt(its.nodes))
