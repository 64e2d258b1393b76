"""What the rules do. A plan gives the answer, or None if it gives up and the table is to go on."""

import math
from dataclasses import replace
from functools import partial

import numpy as np

from mcfbench.solver._core import Answer, magnitude
from mcfbench.solver._engines import WIDE, Budget, Form, Matrix, push_relabel
from mcfbench.solver._presolve import CoarseMap, CoarseMatrix, ReturnArc, Reversal, TerminalArcs
from mcfbench.solver._strategy import thresholds as at
from mcfbench.solver._strategy.budgets import CheapPivots, Decay, Pace, Scans, UntilEpsilon
from mcfbench.solver._strategy.features import Features
from mcfbench.solver._strategy.runner import (
    BOTH_ENDS,
    FOREST,
    PLAIN_SIMPLEX,
    SCALING,
    SIMPLEX,
    WORKING_SETS,
    Runner,
    Stage,
)

_COARSENING = "coarsening"  # in a solution's `parts`


# Maximum flows.


def max_flow(its: Features, run: Runner) -> Answer:
    return _push_relabel(its.form, run)


def max_flow_in_disguise(its: Features, run: Runner) -> Answer | None:
    form = its.form
    if not (form.width.unpack(form.cost) if form.width is WIDE else form.cost).any():
        return _push_relabel(form, run)
    outer = run.reduce(ReturnArc, form, "max_flow")
    inner = outer and run.reduce(TerminalArcs, outer.reduced, "max_flow")
    return outer.back(inner.back(_push_relabel(inner.reduced, run))) if outer and inner else None


def _push_relabel(form: Form, run: Runner) -> Answer:
    return run.call("max_flow", "push-relabel", "push and relabel", partial(push_relabel, form))


# The simplex.


def plain_simplex(its: Features, run: Runner) -> Answer:
    return run.finish(PLAIN_SIMPLEX, its.given)


def warm_simplex(its: Features, run: Runner) -> Answer | None:
    """Tries the simplex from the warm start for a budget, since a poor one is worse than none."""
    return run.attempt(_simplex_for(its), its.given, Scans(at.WARM_SCANS))


def working_sets(its: Features, run: Runner) -> Answer | None:
    scans = at.WORKING_SET_SCANS + at.WORKING_SET_WORK / its.degree / math.sqrt(its.nodes)
    return run.attempt(WORKING_SETS, its.form, Scans(scans))


def cold_simplex(its: Features, run: Runner) -> Answer | None:
    scans = at.COLD_SCANS_A_ROOT * math.sqrt(its.nodes + at.COLD_EXTRA_NODES)
    return run.attempt(SIMPLEX, its.form, Scans(scans))


def watched_simplex(its: Features, run: Runner) -> Answer | None:
    """Tries the simplex for as long as its pivots stay cheap."""
    budget = CheapPivots(its.nodes, Pace(at.PIVOT_GRACE, at.PIVOT_PATIENCE))
    return run.attempt(SIMPLEX, its.form, budget)


def _simplex_for(its: Features) -> Stage:
    return WORKING_SETS if its.is_dense else SIMPLEX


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
    found = run.advance(BOTH_ENDS, its.form, decay, lambda: decay.share_sent >= at.NEARLY_ALL_SENT)
    if isinstance(found, Form):
        return run.attempt(SIMPLEX, found, Pace(at.FINISH_GRACE, at.FINISH_PATIENCE))
    return found


def _patience(its: Features) -> float:
    """Gives the scans that searches can make in the time that the next rule would take."""
    if its.degree >= at.WELL_CONNECTED:
        return at.SEARCH_PATIENCE
    widening = 0 if its.is_open_map else math.sqrt(its.nodes) * at.MAP_PATIENCE_A_ROOT
    return max(at.MAP_PATIENCE, widening)


# Cost scaling, with a crossover to the simplex.


def scaling(its: Features, run: Runner) -> Answer:
    """Scales until the flow is nearly optimal, and lets the simplex finish.

    The crossover comes sooner where the simplex has few arcs to price, or none to fill.
    """
    stage, enough = SCALING, max(its.cost, 1)
    if not (its.degree < at.NEARLY_A_TREE or its.is_dense or its.is_uncapacitated):
        stage = replace(SCALING, options={"alpha": at.TWO_PHASE_ALPHA})
        enough *= at.CROSSOVER_EPSILON
    budget = Scans(at.CROSSOVER_SCANS_A_ROOT * math.sqrt(its.nodes))
    close = run.advance(stage, its.form, UntilEpsilon(enough))
    return _cross_over(close, _simplex_for(its), budget, stage, run)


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
    close = run.advance(
        replace(SCALING, options={"alpha": alpha}), its.form, UntilEpsilon(math.inf)
    )
    return _cross_over(close, PLAIN_SIMPLEX, _bypass_budget(its), SCALING, run)


def _bypass_budget(its: Features) -> Budget:
    return Scans(at.BYPASS_SCANS_A_ROOT * math.sqrt(its.nodes))


def _cross_over(
    close: Answer | Form | None, simplex: Stage, budget: Budget, scaling: Stage, run: Runner
) -> Answer:
    """If the simplex takes too long, cost scaling finishes what it began."""
    assert close is not None
    if isinstance(close, Answer):
        return close
    return run.attempt(simplex, close, budget) or run.finish(scaling, close)
