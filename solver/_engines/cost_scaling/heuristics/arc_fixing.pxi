# Speculative arc fixing (Goldberg 3.3).
#
# The flow on an arc whose reduced cost is beyond 2nε will never change. This heuristic bets on a
# much smaller threshold, and loads the graph with only the arcs inside it. Now and then it looks
# at the others: one that breaks ε-optimality is freed and saturated, which is a fix-in.
#
# Arcs are fixed only while the flow is feasible, so the free arcs can always carry every excess.
#
# Needs
#   counts.pxi  Counts
#   the kernel  AnyScaling (with counts, epsilon, graph, reset_current_arcs, scanned, shift)

@cython.final
cdef class ArcFixing:
    cdef AnyScaling scaling
    cdef Run run
    cdef double threshold  # in units of ε; it doubles after every look that finds a fix-in
    cdef flow_t* flow      # m: current for fixed arcs, and for free ones after `unload`
    cdef uint8_t* is_free  # m
    cdef arc_t* free       # m + 1: the arcs now in the graph
    cdef arc_t free_count

    def __init__(self, AnyScaling scaling, double threshold):
        cdef Run run = scaling.graph.run
        self.scaling, self.run, self.threshold = scaling, run, threshold
        self.flow = <flow_t*>run.allocate(run.m, sizeof(flow_t))
        self.is_free = <uint8_t*>run.allocate(run.m, sizeof(uint8_t))
        self.free = <arc_t*>run.allocate(run.m + 1, sizeof(arc_t))
        if run.flow:
            memcpy(self.flow, run.flow, run.m * sizeof(flow_t))
        memset(self.is_free, True, run.m)
        self.list_free_arcs()

    cdef int fix_arcs(self, double leeway) except -1 nogil:
        """Frees just the arcs within `leeway` times the threshold. The flow must be feasible."""
        cdef price_t limit = self.limit(leeway), reduced
        cdef arc_t arc
        self.unload()
        for arc in range(self.run.m):
            reduced = self.reduced_cost(arc)
            self.is_free[arc] = ((reduced <= limit) | (self.flow[arc] > 0)) & (
                (reduced >= -limit) | (self.flow[arc] < self.run.capacity[arc])
            )
        return self.reload()

    cdef int free_all_arcs(self) except -1 nogil:
        self.unload()
        memset(self.is_free, True, self.run.m)
        return self.reload()

    cdef bint fix_in(self) except -1 nogil:
        """Says whether a fixed arc broke ε-optimality. If so, frees all within the threshold."""
        cdef arc_t violations = self.count_violations()
        cdef Counts* counts = self.scaling.counts
        if not violations:
            return False
        counts.fix_ins += violations
        self.threshold *= 2
        cdef price_t limit = self.limit(1), reduced
        cdef arc_t arc
        self.unload()
        for arc in range(self.run.m):
            if not self.is_free[arc]:
                reduced = self.residual_reduced_cost(arc)
                self.is_free[arc] = reduced <= limit
                if reduced < 0:
                    self.saturate(arc)
        self.reload()
        return True

    cdef arc_t count_violations(self) except -1 nogil:
        cdef arc_t arc, violations = 0
        if self.free_count < self.run.m:
            for arc in range(self.run.m):
                violations += (not self.is_free[arc]) & (
                    self.residual_reduced_cost(arc) < -self.scaling.epsilon
                )
            self.scaling.scanned(self.run.m)
        return violations

    cdef inline price_t limit(self, double leeway) noexcept nogil:
        cdef double limit = leeway * self.threshold * <double>self.scaling.epsilon
        return <price_t>min(limit, <double>PRICE_INFINITY)

    cdef inline price_t reduced_cost(self, arc_t arc) noexcept nogil:
        cdef price_t* price = self.scaling.graph.price
        cdef price_t cost = shifted(self.run.cost[arc], self.scaling.shift)
        return cost + price[self.run.tail[arc]] - price[self.run.head[arc]]

    cdef inline price_t residual_reduced_cost(self, arc_t arc) noexcept nogil:
        """A fixed arc is empty or full, so it is residual in just one direction."""
        return self.reduced_cost(arc) * (1 - 2 * (self.flow[arc] != 0))

    cdef void saturate(self, arc_t arc) noexcept nogil:
        cdef flow_t change = -self.flow[arc] if self.flow[arc] else self.run.capacity[arc]
        cdef excess_t* excess = self.scaling.graph.excess
        self.flow[arc] += change
        excess[self.run.tail[arc]] -= change
        excess[self.run.head[arc]] += change

    cdef void unload(self) noexcept nogil:
        cdef arc_t index
        for index in range(self.free_count):
            self.flow[self.free[index]] = self.scaling.graph.flow(index)

    cdef int reload(self) except -1 nogil:
        self.list_free_arcs()
        self.scaling.graph.load(self.free_count, self.free, self.flow)
        self.scaling.reset_current_arcs()
        return self.scaling.scanned(self.run.m)

    cdef void list_free_arcs(self) noexcept nogil:
        cdef arc_t arc, count = 0
        for arc in range(self.run.m):
            self.free[count] = arc
            count += self.is_free[arc]
        self.free_count = count

    def flows(self):
        self.unload()
        return self.run.export(self.flow, self.run.m, sizeof(flow_t))
