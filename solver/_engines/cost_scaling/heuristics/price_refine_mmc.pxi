# Price refinement by minimum mean cycles (Bünnagel et al. 4.1). The smallest ε for which a flow
# is ε-optimal is minus the least mean cost of a residual cycle. The parametric shortest paths of
# shared/min_mean_cycle.pxi find it, with prices to match, and the next phase starts from there.
#
# Needs
#   exact_costs.pxi            ExactScaling, divided
#   shared/min_mean_cycle.pxi  MinMeanCycle

cdef int shrink_epsilon_to_fit(
    ExactScaling scaling, MinMeanCycle search, double alpha
) except -1 nogil:
    cdef price_t smallest = max(search.smallest_epsilon(), 1)
    scaling.counts.phases_skipped += (
        phases_left(scaling.epsilon, alpha) - phases_left(smallest, alpha)
    )
    scaling.epsilon = smallest
    scaling.counts.arc_scans += search.arc_scans
    search.arc_scans = 0
    return 0


cdef int phases_left(price_t epsilon, double alpha) noexcept nogil:
    cdef int phases = 0
    while epsilon > 1:
        epsilon, phases = divided(epsilon, alpha), phases + 1
    return phases
