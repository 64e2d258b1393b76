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
include "planting.pxi"
include "warm_basis.pxi"
include "first_basis.pxi"
include "shortlist.pxi"
include "pivot_rules.pxi"
include "renumber.pxi"
include "invariants.pxi"
include "simplex.pxi"
include "working_set.pxi"


def solve(form, settings, monitor):
    cdef Run run = Run(form, monitor)
    cdef Arcs arcs = Arcs(run, run.m)
    cdef Simplex simplex = Simplex(arcs, settings.pivot)
    try:
        with nogil:
            arcs.take_all()
        simplex.plant(settings.first_tree)
        with nogil:
            simplex.optimise()
        return simplex.answer()
    finally:
        monitor.counts.update(simplex.counts())


def solve_on_working_sets(form, settings, monitor):
    cdef WorkingSet working_set = WorkingSet(Run(form, monitor))
    cdef Simplex simplex = Simplex(working_set.arcs, "shortlist")
    try:
        with nogil:
            working_set.begin()
        simplex.plant(settings.first_tree)
        with nogil:
            simplex.optimise()
            while working_set.renew(simplex.tree):
                simplex.optimise()
        return simplex.answer()
    finally:
        monitor.counts.update(simplex.counts(), working_sets=working_set.rounds)
