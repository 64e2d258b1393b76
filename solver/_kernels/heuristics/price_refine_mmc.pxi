# Price refinement by minimum mean cycles (Bünnagel et al. 4.1). The smallest ε for which a flow
# is ε-optimal is minus the least mean cost of a residual cycle. The parametric shortest paths of
# common/min_mean_cycle.pxi find it, with prices to match, and the next phase starts from there.

cdef int shrink_epsilon_to_fit(Scaling scaling, MinMeanCycle search) except -1 nogil:
    cdef price_t smallest = max(search.smallest_epsilon(), 1)
    scaling.counts.phases_skipped += (
        scaling.phases_left(scaling.epsilon) - scaling.phases_left(smallest)
    )
    scaling.epsilon = smallest
    scaling.counts.arc_scans += search.arc_scans
    search.arc_scans = 0
    return 0
