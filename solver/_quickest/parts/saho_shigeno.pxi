# Saho and Shigeno's parts: Refine and Reduce Gap by cancel and tighten (Ren and Wang 2017, sections
# 4.2.2 and 4.3.2), with the steps of the minimum-cost flow algorithm.
#
# Needs
#   cycle_canceling/tighten.pxi  Tighten
#   parts/integers.pxi           to_price
#   parts/scaling_framework.pxi  Framework, power_of_two
#   parts/static_flow.pxi        StaticFlow
#   shared/admissible_order.pxi  AdmissibleOrder

@cython.final
cdef class CancelAndTighten(Framework):
    cdef AdmissibleOrder cancel
    cdef Tighten tighten

    def __init__(self, StaticFlow flow):
        n = <object>flow.graph.n
        # With h ≥ n, the step of Tighten never rounds to 0.
        super().__init__(
            flow, low=3 * n, high=3 * n + 1, damping=4 * n, alpha=2, last_h=power_of_two(n)
        )
        self.cancel = AdmissibleOrder(self.costs)
        self.tighten = Tighten(self.costs, self.cancel)

    cdef int refine(self) except -1 nogil:
        return self.tighten.refine(self.costs.h)

    cdef int flow_step(self) except -1:
        """The reverse of the bypass, with room for Δ, closes each admissible path to a cycle."""
        cdef flow_t budget = self.budget(0)
        self.costs.open_bypass(to_price(self.flow.price_difference() + 1), budget, budget)
        with nogil:
            return self.cancel.sort(cancel_cycles=True)

    cdef dict counts(self):
        return {"cycles": self.cancel.cycles, "tightenings": self.tighten.steps}
