# The costs that a scaling phase works with.
#
# With h = ε / 2, an arc of time τ costs S·τ + h, and its reverse the negative of that. A phase ends
# with no residual reduced cost below −h. So, without the surcharge h, an arc with flow has a
# reduced cost of at most 0, and no flow is left on a cycle that takes time. The papers have no
# surcharge, and such a cycle then inflates N and makes Reduce Gap send too much.
#
# The last arc of the problem is the bypass, from the source to the sink. It is closed except
# during a round of Reduce Gap, where it makes a change of the flow value look like Refine.
#
# Needs
#   cost_scaling/counts.pxi         Counts
#   cycle_canceling/cost_table.pxi  CostTable
#   shared/graph.pxi                Arc, Graph

@cython.final
cdef class WorkingCosts(CostTable):
    cdef int scale_bits  # S = 2**scale_bits
    cdef price_t h       # a power of two
    cdef arc_t bypass
    cdef arc_t* current  # n: this and the counts are for push and relabel
    cdef Counts counts

    def __init__(self, Graph graph, int scale_bits):
        super().__init__(graph)
        self.scale_bits, self.bypass = scale_bits, graph.forward[graph.run.m - 1]
        self.current = <arc_t*>graph.run.allocate(graph.n, sizeof(arc_t))
        self.close_bypass()

    cdef int start_phase(self, price_t h) except -1 nogil:
        self.h = h
        return self.set_costs(self.scale_bits, h)

    cdef inline price_t tolerance(self) noexcept nogil:
        return self.h

    cdef inline int add_to_price(self, node_t node, price_t change) except -1 nogil:
        cdef price_t* price = self.graph.price
        price[node] += change
        return check_price(price[node])

    cdef void open_bypass(self, price_t cost, flow_t capacity, flow_t flow) noexcept nogil:
        cdef Arc* there = &self.graph.arcs[self.bypass]
        cdef Arc* back = &self.graph.arcs[self.graph.reverse[self.bypass]]
        self.set_cost(self.bypass, cost)
        there.capacity = back.capacity = capacity
        there.residual, back.residual = capacity - flow, flow

    cdef flow_t close_bypass(self) noexcept nogil:
        """Gives the capacity that it had left, which is what went through the network instead."""
        cdef flow_t unused = self.graph.arcs[self.bypass].residual
        self.open_bypass(0, 0, 0)
        return unused
