# Reduced costs as the papers have them: exact, and measured against an ε of any size.
#
# Needs
#   shared/buckets.pxi  UNREACHED
#   shared/graph.pxi    Arc, has_reverse_residual
#   state.pxi           ScalingState

@cython.final
cdef class ExactScaling(ScalingState):
    cdef inline price_t reduced_cost(self, node_t tail, const Arc* arc) noexcept nogil:
        return shifted(arc.cost, self.shift) + self.graph.price[tail] - self.graph.price[arc.head]

    cdef inline bint admissible(self, node_t tail, const Arc* arc) noexcept nogil:
        return arc.residual > 0 and self.reduced_cost(tail, arc) < 0

    cdef inline price_t tolerance(self) noexcept nogil:
        """How far below 0 a relabel may take a reduced cost."""
        return self.epsilon

    cdef inline price_t steps(self, price_t reduced_cost) noexcept nogil:
        """By how many ε a reduced cost can fall and stay at least −ε; 0 if it is negative."""
        return max(reduced_cost + self.epsilon, 0) // self.epsilon

    cdef inline price_t length(self, node_t tail, const Arc* arc) noexcept nogil:
        """The steps of a residual arc. Any other is too long for a search to follow."""
        return self.steps(self.reduced_cost(tail, arc)) if arc.residual > 0 else UNREACHED

    cdef inline price_t reverse_length(self, node_t tail, const Arc* arc) noexcept nogil:
        return self.steps(-self.reduced_cost(tail, arc)) if has_reverse_residual(arc) else UNREACHED

    cdef inline int lower_price(self, node_t node, int32_t steps) except -1 nogil:
        cdef price_t* price = self.graph.price
        price[node] -= steps * self.epsilon
        return check_price(price[node])


cdef inline price_t divided(price_t epsilon, double alpha) noexcept nogil:
    return max(<price_t>(<double>epsilon / alpha), 1)
