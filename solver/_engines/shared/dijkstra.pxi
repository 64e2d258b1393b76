# Dijkstra's shortest paths in reduced costs, which must not be negative on the arcs searched.
#
# A search takes time in proportion to the part of the graph that it reaches. A node reached at no
# reduced cost is settled at once, first in, first out, so ties go round the heap and tend to the
# path with fewest arcs. A search backward is the mirror image: it follows the arcs into each node,
# draws flow towards its source, and raises prices.
#
# Needs
#   graph.pxi  Arc, Graph, room_along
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
    cdef int side              # 1 forward, −1 backward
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

    cdef void start(self, node_t source, flow_t least_residual, int side=1) noexcept nogil:
        """Begins a search over the arcs with at least that much residual capacity."""
        cdef node_t index
        for index in range(self.settled_count):
            self.distance[self.settled[index]] = PRICE_INFINITY
        for index in range(self.heap.size):
            self.distance[self.heap.entries[index].node] = PRICE_INFINITY
        self.heap.clear()
        self.settled_count = self.scanned_count = 0
        self.least_residual, self.side = least_residual, side
        if source != NONE:
            self.add_source(source)

    cdef inline void add_source(self, node_t source) noexcept nogil:
        """One more, before the first scan."""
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
        return self.scan(1) if self.side > 0 else self.scan(-1)

    cdef inline int scan(self, int side) except -1 nogil:
        cdef node_t head, tail = self.settled[self.scanned_count]
        cdef Arc* arcs = self.graph.arcs
        cdef price_t* price = self.graph.price
        cdef price_t* distance = self.distance
        cdef price_t through, base = distance[tail] + side * price[tail]
        cdef flow_t least_residual = self.least_residual
        cdef arc_t arc
        for arc in range(self.graph.first[tail], self.graph.first[tail + 1]):
            if room_along(&arcs[arc], side) < least_residual:
                continue
            head = arcs[arc].head
            through = base + side * (arcs[arc].cost - price[head])
            if through < distance[head]:
                distance[head], self.parent_arc[head] = through, arc
                prefetch(&arcs[self.graph.first[head]])
                prefetch(&arcs[self.graph.first[head] + 4])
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
            price[node] -= self.side * (radius - self.distance[node])
            check_price(price[node])
        return 0

    cdef excess_t bottleneck(self, node_t node, excess_t most) noexcept nogil:
        """How much of `most` the path to a settled node can carry."""
        cdef const Arc* arcs = self.graph.arcs
        while self.parent_arc[node] != NONE:
            most = min(most, <excess_t>room_along(&arcs[self.parent_arc[node]], self.side))
            node = self.graph.tail(self.parent_arc[node])
        return most

    cdef int augment(self, node_t node, flow_t amount) except -1 nogil:
        """Moves excess from the source to a settled node, along the path between them."""
        cdef excess_t* excess = self.graph.excess
        amount *= self.side
        excess[node] += amount
        while self.parent_arc[node] != NONE:
            self.graph.send(self.parent_arc[node], amount)
            self.graph.run.tick(1)
            node = self.graph.tail(self.parent_arc[node])
        excess[node] -= amount
        return 0
