"""`auto`: network simplex or cost scaling, whichever the structure of the network favours.

A pivot costs about as much as the subtree that it moves, so the simplex is quick while the flow
has few ends and its tree few changes. Cost scaling moves all excesses at once, and is quick when
none of them has far to go. The thresholds are where the two measure about level.
"""

import math
from dataclasses import replace

import numpy as np

from mcfbench.solver._algorithms.auto.race import race
from mcfbench.solver._algorithms.cost_scaling import cost_scaling
from mcfbench.solver._algorithms.network_simplex import network_simplex
from mcfbench.solver._algorithms.shared import Answer, Monitor, NormalForm, OverBudget, Settings

_FEW = 50
_MANY = 5_000
_VERY_MANY = 20_000
_DENSE = 100  # arcs a node, from which the simplex gains most by leaving arcs alone


def auto(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
    if settings.threads > 1:
        return race([_by_simplex, _by_scaling], form, settings, monitor)
    if _suits_scaling(form):
        return _by_scaling(form, settings, monitor)
    try:
        return _by_simplex(form, settings, monitor, _patience(form))
    except OverBudget:
        monitor.counts.clear()
    return _by_scaling(form, settings, monitor)


def _suits_scaling(form: NormalForm) -> bool:
    if form.m >= _DENSE * form.n:
        return False
    # Where flow starts or ends. A negative arc, once filled, leaves an excess and a deficit.
    negative_arcs = np.count_nonzero(form.width.is_negative(form.cost))
    ends = int(np.count_nonzero(form.width.unpack(form.supply)) + 2 * negative_arcs)
    if ends >= _VERY_MANY:
        return True
    large = form.n >= _VERY_MANY and form.m >= 4 * form.n and ends > _FEW
    return (ends >= _MANY or large) and _has_short_paths(form)


def _has_short_paths(form: NormalForm) -> bool:
    """Whether half the nodes lie within a few arcs of one, as they do not on a map or a grid."""
    reached = np.zeros(form.n, bool)
    reached[form.tail[form.m // 2 :][:1]] = True
    for _ in range(form.n.bit_length() // 2):
        crossing = np.flatnonzero(reached.take(form.tail) != reached.take(form.head))
        reached[form.tail[crossing]] = reached[form.head[crossing]] = True
        if 2 * np.count_nonzero(reached) > form.n:
            return True
    return False


def _patience(form: NormalForm) -> float:
    """The work after which the simplex gives way: a little more than its good cases need."""
    return 20 * math.sqrt(form.n + 1000) * (form.m + form.n)


def _by_simplex(
    form: NormalForm, settings: Settings, monitor: Monitor, budget: float = math.inf
) -> Answer:
    return replace(network_simplex(form, settings, monitor, budget), algorithm="network-simplex")


def _by_scaling(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
    return replace(cost_scaling(form, settings, monitor), algorithm="cost-scaling")
