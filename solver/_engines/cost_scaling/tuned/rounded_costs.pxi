# Reduced costs in the units of the rounded graph, where ε is 1. The operations are those of
# exact_costs.pxi, so the heuristics run on either.
#
# Needs
#   state.pxi                ScalingState
#   tuned/rounded_graph.pxi  RoundedArc, cost_against, cost_along

@cython.final
cdef class RoundedScaling(ScalingState):
    cdef void set_unit(self, int bits) noexcept nogil:
        """Prices are whole units, so rounding costs half a unit, and only above the scale."""
        self.graph.unit_bits = bits
        self.epsilon = shifted(3, bits - 1) if bits > self.shift else shifted(1, bits)

    cdef inline price_t reduced_cost(self, node_t tail, const RoundedArc* arc) noexcept nogil:
        return cost_along(arc) + self.graph.local_price[tail] - self.graph.local_price[arc.head]

    cdef inline bint admissible(self, node_t tail, const RoundedArc* arc) noexcept nogil:
        return self.reduced_cost(tail, arc) < 0

    cdef inline price_t steps(self, price_t reduced_cost) noexcept nogil:
        return max(reduced_cost + 1, 0)

    cdef inline price_t length(self, node_t tail, const RoundedArc* arc) noexcept nogil:
        return self.steps(self.reduced_cost(tail, arc))

    cdef inline price_t reverse_length(self, node_t tail, const RoundedArc* arc) noexcept nogil:
        """Only for a pseudoflow that is ε-optimal."""
        cdef const cost_t* price = self.graph.local_price
        return cost_against(arc) + price[arc.head] - price[tail] + 1

    cdef inline int lower_price(self, node_t node, int32_t steps) except -1 nogil:
        return self.graph.set_local_price(node, <price_t>self.graph.local_price[node] - steps)
