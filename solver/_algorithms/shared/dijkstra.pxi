# Dijkstra's shortest paths in reduced costs, which must not be negative on the arcs searched.
#
# A search takes time in proportion to the part of the graph that it reaches. A node reached at no
# reduced cost is settled at once, first in, first out, so ties go round the heap and tend to the
# path with fewest arcs.
#
# Needs
#   graph.pxi  Arc, Graph
#   heap.pxi   Heap

@cython.final
cdef class Dijkstra:
    cdef Graph graph
    cdef Heap heap
    cdef price_t* distance     # n: PRICE_INFINITY if not reached
    cdef arc_t* parent_arc     # n: NONE at the source
    cdef node_t* settled       # n: nearest first
    cdef node_t settled_count
    cdef node_t scanned_count  # the first of `settled` have had their arcs scanned
    cdef flow_t least_residual
    cdef int64_t arc_scans

    def __init__(self, Graph graph):
        cdef Run run = graph.run
        cdef node_t node
        self.graph, self.heap = graph, Heap(run)
        self.distance = <price_t*>run.allocate(run.n, sizeof(price_t))
        self.parent_arc = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.settled = <node_t*>run.allocate(run.n, sizeof(node_t))
        for node in range(run.n):
            self.distance[node] = PRICE_INFINITY

    cdef void start(self, node_t source, flow_t least_residual) noexcept nogil:
        """Begins a search over the arcs with at least that much residual capacity."""
        cdef node_t index
        for index in range(self.settled_count):
            self.distance[self.settled[index]] = PRICE_INFINITY
        for index in range(self.heap.size):
            self.distance[self.heap.entries[index].node] = PRICE_INFINITY
        self.heap.clear()
        self.settled_count = self.scanned_count = 0
        self.least_residual = least_residual
        self.distance[source], self.parent_arc[source] = 0, NONE
        self.settle(source)

    cdef inline node_t nearest(self) noexcept nogil:
        """The nearest node not yet scanned, or NONE. Its distance is final."""
        if self.scanned_count == self.settled_count:
            if self.heap.size == 0:
                return NONE
            self.settle(self.heap.take())
        return self.settled[self.scanned_count]

    cdef inline int scan_nearest(self) except -1 nogil:
        """Follows the arcs of the node that `nearest` gave."""
        cdef node_t head, tail = self.settled[self.scanned_count]
        cdef Arc* arcs = self.graph.arcs
        cdef price_t* price = self.graph.price
        cdef price_t* distance = self.distance
        cdef price_t through, base = distance[tail] + price[tail]
        cdef flow_t least_residual = self.least_residual
        cdef arc_t arc
        for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
            if arcs[arc].residual < least_residual:
                continue
            head = arcs[arc].head
            through = base + arcs[arc].cost - price[head]
            if through < distance[head]:
                distance[head], self.parent_arc[head] = through, arc
                if through > distance[tail]:
                    self.heap.lower(head, through)
                    continue
                if self.heap.holds(head):
                    self.heap.remove(head)
                self.settle(head)
        self.scanned_count += 1
        self.arc_scans += self.graph.degree(tail)
        return self.graph.run.tick(1 + self.graph.degree(tail))

    cdef inline void settle(self, node_t node) noexcept nogil:
        self.settled[self.settled_count] = node
        self.settled_count += 1

    cdef bint reach(self, node_t target) except -1 nogil:
        """Searches on until `target` is nearest, and says if it ever was. NONE searches all."""
        while self.nearest() != NONE:
            if self.nearest() == target:
                return True
            self.scan_nearest()
        return False

    cdef int lower_prices(self) except -1 nogil:
        """Makes the paths to the settled nodes cost nothing, and no searched arc less than that."""
        cdef price_t* price = self.graph.price
        cdef price_t radius = self.distance[self.settled[self.settled_count - 1]]
        cdef node_t index, node
        for index in range(self.settled_count):
            node = self.settled[index]
            price[node] -= radius - self.distance[node]
            check_price(price[node])
        return 0

    cdef excess_t bottleneck(self, node_t node, excess_t most) noexcept nogil:
        """How much of `most` the path to a settled node can carry."""
        while self.parent_arc[node] != NONE:
            most = min(most, <excess_t>self.graph.arcs[self.parent_arc[node]].residual)
            node = self.graph.tail(self.parent_arc[node])
        return most

    cdef int augment(self, node_t node, flow_t amount) except -1 nogil:
        """Moves excess from the source to a settled node, along the path between them."""
        cdef excess_t* excess = self.graph.excess
        excess[node] += amount
        while self.parent_arc[node] != NONE:
            self.graph.send(self.parent_arc[node], amount)
            self.graph.run.tick(1)
            node = self.graph.tail(self.parent_arc[node])
        excess[node] -= amount
        return 0
