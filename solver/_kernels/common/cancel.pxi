# The cancel step of cancel-and-tighten (Goldberg and Tarjan 1989; Ren and Wang, section 4.2.2).
#
# A depth-first search follows admissible arcs, and cancels each cycle that it closes. The reverse
# of an admissible arc is not admissible, so no arc ever becomes so, and a node that the search has
# finished lies on no admissible cycle for good.

cdef enum:
    OFF_PATH = -1
    FINISHED = -2


@cython.final
cdef class Cancel:
    cdef Graph graph
    cdef price_t* cost      # 2m: the working costs, which take the place of the graph's
    cdef node_t* height     # n: after a step, the most arcs on an admissible path from the node
    cdef node_t* path       # n: the search's nodes, each joined to the next by its current arc
    cdef node_t* place      # n: the node's index in `path`, OFF_PATH or FINISHED
    cdef arc_t* current     # n
    cdef int64_t cycles, arc_scans

    def __init__(self, Graph graph):
        cdef Run run = graph.run
        self.graph = graph
        self.cost = <price_t*>run.allocate(2 * run.m, sizeof(price_t))
        self.height = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.path = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.place = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.current = <arc_t*>run.allocate(run.n, sizeof(arc_t))

    cdef int set_costs(self, int shift, price_t surcharge) except -1 nogil:
        """Each arc of the problem costs `shifted(cost, shift) + surcharge`."""
        cdef arc_t arc, there
        if self.graph.run.largest_cost() > (PRICE_LIMIT - surcharge) >> shift:
            price_overflow()
        for arc in range(self.graph.run.m):
            there = self.graph.forward[arc]
            self.cost[there] = shifted(self.graph.arcs[there].cost, shift) + surcharge
            self.cost[self.graph.reverse[there]] = -self.cost[there]
            self.graph.run.tick(1)
        return 0

    cdef inline price_t reduced_cost(self, node_t tail, arc_t arc) noexcept nogil:
        return self.cost[arc] + self.graph.price[tail] - self.graph.price[self.graph.arcs[arc].head]

    cdef int cancel_all(self) except -1 nogil:
        """Cancels admissible cycles until there are none."""
        cdef node_t node
        for node in range(self.graph.n):
            self.height[node], self.place[node] = 0, OFF_PATH
            self.current[node] = self.graph.first[node]
        for node in range(self.graph.n):
            if self.place[node] == OFF_PATH:
                self.search_from(node)
        self.arc_scans += self.graph.first[self.graph.n]
        return 0

    cdef int search_from(self, node_t root) except -1 nogil:
        cdef node_t node, head, top = 0
        self.path[0], self.place[root] = root, 0
        while top >= 0:
            node = self.path[top]
            head = self.advance(node)
            if head == NONE:
                self.place[node] = FINISHED
                self.graph.run.tick(1 + self.graph.degree(node))
                top -= 1
            elif self.place[head] == OFF_PATH:
                top += 1
                self.path[top], self.place[head] = head, top
            else:
                top = self.cancel_cycle(self.place[head], top)
        return 0

    cdef inline node_t advance(self, node_t node) noexcept nogil:
        """Moves the current arc on to an admissible one with an unfinished head, and gives that."""
        cdef Arc* arcs = self.graph.arcs
        cdef arc_t arc
        for arc in range(self.current[node], self.graph.first[node + 1]):
            if (arcs[arc].residual > 0) & (self.reduced_cost(node, arc) < 0):
                if self.place[arcs[arc].head] != FINISHED:
                    self.current[node] = arc
                    return arcs[arc].head
                self.height[node] = max(self.height[node], self.height[arcs[arc].head] + 1)
        return NONE

    cdef node_t cancel_cycle(self, node_t bottom, node_t top) except -1 nogil:
        """Fills the cycle path[bottom] to path[top]. The path then ends at its first full arc."""
        cdef flow_t residual, amount = 0
        cdef node_t index, end = bottom
        for index in range(bottom, top + 1):
            residual = self.graph.arcs[self.current[self.path[index]]].residual
            if index == bottom or residual < amount:
                amount, end = residual, index
        for index in range(bottom, top + 1):
            self.graph.send(self.current[self.path[index]], amount)
            if index > end:
                self.place[self.path[index]] = OFF_PATH
        self.cycles += 1
        self.graph.run.tick(top - bottom + 1)
        return end
