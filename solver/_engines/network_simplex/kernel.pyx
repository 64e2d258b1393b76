"""The primal network simplex method.

A basis is a spanning tree. The arcs outside it are empty or full, and the prices give its own
arcs a reduced cost of 0. A pivot takes an arc of negative reduced cost, sends flow round the cycle
that it closes in the tree, and drops an arc that blocks. With no such arc the flow is optimal.
"""

include "shared/run.pxi"
include "shared/heap.pxi"
include "arcs.pxi"
include "tree.pxi"
include "cycle.pxi"
include "tree_builder.pxi"
include "warm_basis.pxi"
include "first_basis.pxi"
include "shortlist.pxi"
include "pivot_rules.pxi"
include "renumber.pxi"
include "invariants.pxi"
include "simplex.pxi"
include "working_set.pxi"
include "repair.pxi"
include "kept_simplex.pxi"


def solve(form, settings, monitor):
    cdef Run run = Run(form, monitor)
    cdef Arcs arcs = Arcs(run, run.m)
    cdef Simplex simplex = Simplex(arcs, settings.pivot)
    try:
        with nogil:
            arcs.take_all()
        simplex.initialise(settings.first_tree)
        while not simplex.optimise():
            yield simplex.state
        return simplex.answer()
    finally:
        monitor.counts.update(simplex.counts())


def solve_at_once(form, monitor, int64_t most_scans):
    """The flow, potentials and counts of `solve` with no options, or None after so many scans."""
    cdef Run run = Run(form, monitor)
    cdef Arcs arcs = Arcs(run, run.m)
    cdef Simplex simplex = Simplex(arcs, "block")
    run.work_left = run.work_granted = WORK_BETWEEN_CLOCK_READS  # so a short solve never polls
    arcs.take_all()
    simplex.initialise("paths")
    if not simplex.optimise_within(most_scans * (run.n + 2LL * run.m), PIVOTS_A_ROUND):
        return None
    return *simplex.answer(), simplex.counts()


def solve_on_working_sets(form, settings, monitor):
    cdef WorkingSet working_set = WorkingSet(Run(form, monitor))
    cdef Simplex simplex = Simplex(working_set.arcs, "shortlist")
    cdef bint is_optimal
    try:
        with nogil:
            working_set.begin()
        simplex.initialise(settings.first_tree)
        while True:
            while not simplex.optimise():
                yield simplex.state
            with nogil:
                is_optimal = not working_set.renew(simplex.tree)
            if is_optimal:
                return simplex.answer()
            simplex.pricing.restart(simplex.arcs.count)
    finally:
        monitor.counts.update(simplex.counts(), working_sets=working_set.rounds)
