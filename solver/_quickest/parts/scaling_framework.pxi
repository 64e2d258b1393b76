# The cost-scaling framework for quickest flows (Ren and Wang 2017, section 4), in integers.
#
# The gap is S·N / v − D: how far the horizon lies beyond the time of a path that could take more
# flow. Each phase shrinks ε, restores ε-optimality (Refine), and raises v and D until the gap is
# at most high·ε (Reduce Gap). A round never aims below low·ε, and so v never passes its optimum.
# docs/quickest-flow.md lists where this departs from the papers.
#
# Needs
#   parts/breakpoints.pxi    walk_breakpoints
#   parts/integers.pxi       to_price, to_python
#   parts/price_update.pxi   PriceUpdate
#   parts/static_flow.pxi    StaticFlow
#   parts/working_costs.pxi  WorkingCosts
#   shared/bellman_ford.pxi  BellmanFord
#   shared/graph.pxi         Graph

cdef class Framework:
    cdef StaticFlow flow
    cdef Graph graph
    cdef WorkingCosts costs
    cdef PriceUpdate price_update
    cdef object low, high, damping  # the window of the gap and the divisor of Δ, in units of ε
    cdef object alpha               # a power of two, which divides ε in each phase
    cdef object last_h, first_h
    cdef bint is_maximum

    def __init__(self, StaticFlow flow, *, low, high, damping, alpha, last_h):
        cdef Graph graph = flow.graph
        self.flow, self.graph = flow, graph
        self.low, self.high, self.damping = low, high, damping
        self.alpha, self.last_h = alpha, last_h
        scale = 2 * last_h * power_of_two(8 * <int64_t>graph.n)  # so ε ends at most 1 / 8n
        self.first_h = scale * power_of_two(to_python(graph.run.largest_cost())) // 2
        to_price(4 * self.first_h)  # every working cost must fit
        self.costs = WorkingCosts(graph, scale.bit_length() - 1)
        self.price_update = PriceUpdate(self.costs)

    cdef int refine(self) except -1 nogil:
        """Leaves no residual reduced cost below −h, and v as it was."""
        raise NotImplementedError

    cdef int flow_step(self) except -1:
        """Sends at most `budget` more, and leaves no residual reduced cost below −h."""
        raise NotImplementedError

    cdef dict counts(self):
        raise NotImplementedError

    def solve(self):
        h, steps = self.first_h, []
        while h > self.last_h:
            steps.append(h)
            h //= self.alpha
        for phase, h in enumerate([*steps, self.last_h]):
            self.graph.run.done = phase / (len(steps) + 1.0)
            self.costs.start_phase(to_price(h))
            with nogil:
                self.refine()
            self.flow.count("refines", 1)
            self.reduce_gap()
            self.graph.run.monitor.counts.update(self.counts())
        self.final_step()
        return self.graph.flows(), self.graph.prices()

    cdef int reduce_gap(self) except -1:
        self.flow.measure()
        while not self.is_maximum and self.gap_beyond(self.high) > 0:
            self.is_maximum = not self.potential_step()
            if not self.is_maximum and self.gap_beyond(self.high) > 0:
                self.flow_step()
                self.flow.value += to_python(self.costs.close_bypass())
                self.flow.measure()
                self.flow.count("rounds", 1)
        return 0

    cdef bint potential_step(self) except -1:
        """Raises D until an admissible path joins the source to the sink, if any path does."""
        cdef excess_t* excess = self.graph.excess
        cdef bint joined
        excess[self.flow.source], excess[self.flow.sink] = 1, -1
        with nogil:
            joined = self.price_update.run()
        excess[self.flow.source] = excess[self.flow.sink] = 0
        return joined

    cdef object gap_beyond(self, multiple):
        """v·(gap − multiple·ε), which has a meaning at v = 0 as well."""
        reach = self.flow.price_difference() + multiple * self.epsilon()
        return self.flow.numerator * 2 ** <object>self.costs.scale_bits - reach * self.flow.value

    cdef flow_t budget(self, rise) except -1:
        """Δ: what a round may send while D goes up by `rise`. Rounded down, it would stall."""
        room = self.gap_beyond(self.low) - rise * self.flow.value
        most = to_python(self.graph.run.capacity[self.graph.run.m - 1])
        return to_price(min(most, -(-room // (self.damping * self.epsilon() + rise))))

    cdef object epsilon(self):
        return 2 * to_python(self.costs.h)

    cdef int final_step(self) except -1:
        """Makes the prices exact. At most one breakpoint is left, so this is one maximum flow."""
        cdef BellmanFord search = BellmanFord(self.graph)
        cdef price_t* price = self.graph.price
        cdef node_t node
        with nogil:
            for node in range(self.graph.n):
                price[node] >>= self.costs.scale_bits
            if search.find_negative_cycle():
                raise AssertionError("the last phase left a negative cycle")
        return walk_breakpoints(self.flow)


cdef object power_of_two(least):
    """The least one that is not below `least`."""
    return 1 << max(least - 1, 0).bit_length()
