# The counts and times of cost scaling, in total and for each ε phase.
#
# Needs
#   counts.pxi  Counts

from mcfbench.solver._core import Phase

cdef enum Part:
    FIRST_FLOW, REFINE, SET_RELABEL, PRICE_REFINE, ARC_FIXING, PART_COUNT

PART_NAMES = ("first_flow", "refine", "set_relabel", "price_refine", "arc_fixing")


@cython.final
cdef class Ledger:
    cdef Counts counts             # since the last phase ended, as are the seconds
    cdef double seconds[PART_COUNT]
    cdef Part part
    cdef double since
    cdef object monitor

    def __init__(self, monitor):
        self.monitor, self.part, self.since = monitor, REFINE, now()
        monitor.phases.clear()
        monitor.counts.update(self.counts)
        monitor.parts.update(dict.fromkeys(PART_NAMES, 0.0))

    cdef void turn_to(self, Part part) noexcept nogil:
        """Charges the time from now on to this part."""
        cdef double time = now()
        self.seconds[<int>self.part] += time - self.since
        self.part, self.since = part, time

    cdef void resume(self) noexcept nogil:
        """The time of a pause is charged to no part."""
        self.since = now()

    cdef tuple settle(self):
        """Moves the counts and seconds into the monitor's totals, and gives what it moved."""
        self.turn_to(self.part)
        counts, parts = dict(<object>self.counts), dict(zip(PART_NAMES, self.seconds))
        for totals, amounts in [(self.monitor.counts, counts), (self.monitor.parts, parts)]:
            for name, amount in amounts.items():
                totals[name] += amount
        memset(&self.counts, 0, sizeof(Counts))
        memset(self.seconds, 0, sizeof(self.seconds))
        return counts, parts

    cdef int end_phase(self, double epsilon) except -1:
        counts, parts = self.settle()
        self.monitor.phases.append(Phase(epsilon=epsilon, counts=counts, parts=parts))
        return 0
