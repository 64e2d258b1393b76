# A first basis that keeps the flow of a start, and as much of its prices as a tree can.
#
# Each node with an excess or a deficit hangs on an artificial arc. The tree spreads from there
# along the arcs that are partly full, and then along shortest paths in the start's reduced costs.
# So if the start is optimal, the basis is too. A partly full arc that would close a cycle is left
# over, and the caller must pivot on it.
#
# Needs
#   arcs.pxi          Arcs, PricedArc, reduced_cost
#   shared/heap.pxi   Heap
#   tree.pxi          Tree, TreeNode
#   tree_builder.pxi  TreeBuilder

@cython.final
cdef class WarmBasis:
    cdef Run run
    cdef Tree tree
    cdef Arcs arcs
    cdef TreeBuilder builder
    cdef Heap heap
    cdef excess_t* excess   # n
    cdef arc_t* first_link  # 2n: a list of the partly full arcs at each node, and of those into it
    cdef arc_t* next_link   # two for each priced arc: at its head, and at its tail
    cdef price_t* distance  # n
    cdef arc_t* left_over
    cdef arc_t left_over_count
    cdef node_t spread_count, scanned_count  # how far each kind of arc is followed in the builder

    def __init__(self, Run run, Tree tree, Arcs arcs):
        self.run, self.tree, self.arcs = run, tree, arcs
        self.builder, self.heap = TreeBuilder(run, tree), Heap(run)
        self.excess = <excess_t*>run.allocate(run.n, sizeof(excess_t))
        self.first_link = <arc_t*>run.allocate(2 * run.n, sizeof(arc_t))
        self.next_link = <arc_t*>run.allocate(2 * arcs.count, sizeof(arc_t))
        self.distance = <price_t*>run.allocate(run.n, sizeof(price_t))
        self.left_over = <arc_t*>run.allocate(arcs.count, sizeof(arc_t))

    cdef int build(self) except -1 nogil:
        cdef price_t radius = 0
        cdef node_t node
        self.run.find_excesses(self.excess)
        self.builder.clear(self.excess)
        self.link_arcs()
        for node in range(self.run.n):
            self.distance[node] = PRICE_INFINITY
            if self.excess[node]:
                self.builder.attach(node)
        radius = self.grow(0)
        for node in range(self.run.n):
            if not self.tree.nodes[node].size:  # it has no path to the nodes planted so far
                self.tree.price[node] = self.run.price[node] - radius
                self.builder.attach(node)
                radius = self.grow(radius)
        self.builder.measure_subtrees()
        return 0

    cdef inline flow_t used(self, arc_t arc) noexcept nogil:
        """The start's flow on an arc that is partly full, or else 0."""
        cdef arc_t original = self.arcs.original[arc]
        return 0 if self.arcs.turned[original] else self.run.flow[original]

    cdef void link_arcs(self) noexcept nogil:
        cdef arc_t arc
        memset(self.first_link, NONE, 2 * self.run.n * sizeof(arc_t))
        for arc in range(self.arcs.count):
            if self.used(arc):
                self.link(2 * self.arcs.priced[arc].head, 2 * arc)
                self.link(2 * self.arcs.priced[arc].tail, 2 * arc + 1)
            elif self.arcs.capacity(arc):
                self.link(2 * self.arcs.priced[arc].head + 1, 2 * arc)

    cdef inline void link(self, node_t chain, arc_t link) noexcept nogil:
        self.next_link[link], self.first_link[chain] = self.first_link[chain], link

    cdef price_t grow(self, price_t radius) except -1 nogil:
        """Dijkstra's algorithm backward, from the nodes just attached. Gives how far it went."""
        while True:
            while self.spread_count < self.builder.count:
                self.spread(self.builder.order[self.spread_count])
                self.spread_count += 1
            if self.builder.count == self.run.n:
                self.heap.clear()
                return radius
            while self.scanned_count < self.builder.count:
                self.scan(self.builder.order[self.scanned_count], radius)
                self.scanned_count += 1
            if not self.heap.size:
                return radius
            radius = self.heap.least_key()
            self.builder.attach(self.heap.take())

    cdef inline int spread(self, node_t parent) except -1 nogil:
        cdef arc_t link = self.first_link[2 * parent], arc
        cdef bint points_up
        cdef PricedArc priced
        cdef node_t child
        while link != NONE:
            arc, points_up, link = link >> 1, not link & 1, self.next_link[link]
            priced = self.arcs.priced[arc]
            child = priced.tail if points_up else priced.head
            if not self.tree.nodes[child].size:
                if self.heap.holds(child):
                    self.heap.remove(child)
                self.hang(child, parent, arc, points_up)
                self.builder.attach(child)
            elif points_up and arc != self.tree.nodes[parent].arc:
                self.left_over[self.left_over_count] = arc
                self.left_over_count += 1
        return self.run.tick(1)

    cdef inline int scan(self, node_t head, price_t radius) except -1 nogil:
        cdef arc_t link = self.first_link[2 * head + 1], arc
        cdef price_t through
        cdef node_t tail
        while link != NONE:
            arc, link = link >> 1, self.next_link[link]
            tail = self.arcs.priced[arc].tail
            if not self.tree.nodes[tail].size:
                through = radius + max(reduced_cost(&self.arcs.priced[arc], self.run.price), 0)
                through = min(through, self.builder.penalty)  # which keeps prices in range
                if through < self.distance[tail]:
                    self.distance[tail] = through
                    self.heap.lower(tail, through)
                    self.hang(tail, head, arc, True)
            self.run.tick(1)
        return 0

    cdef inline void hang(self, node_t node, node_t parent, arc_t arc, bint up) noexcept nogil:
        cdef flow_t used = self.used(arc), room = self.arcs.capacity(arc) - used
        cdef cost_t cost = self.arcs.priced[arc].cost
        self.tree.nodes[node] = TreeNode(
            parent, 0, room if up else used, used if up else room, arc, node
        )
        self.tree.price[node] = self.tree.price[parent] + (-cost if up else cost)
