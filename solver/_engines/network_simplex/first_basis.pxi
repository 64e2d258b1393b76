# The first basis of a solve from nothing. Supplies and demands hang on artificial arcs. Every other
# node hangs on its cheapest path to a demand, which saves the degenerate pivots that would put it
# there.
#
# If one path can take the whole supply of a single source, the tree grows along such paths
# first, and the first pivot makes the flow feasible.
#
# The textbook's basis has neither: every node hangs on an artificial arc.
#
# Needs
#   arcs.pxi          Arcs, PricedArc
#   shared/heap.pxi   Heap
#   tree.pxi          Tree, TreeNode
#   tree_builder.pxi  TreeBuilder

@cython.final
cdef class FirstBasis:
    cdef Run run
    cdef Tree tree
    cdef Arcs arcs
    cdef TreeBuilder builder
    cdef Heap heap
    cdef arc_t* first_entering  # n: arcs are linked into lists by head
    cdef arc_t* next_entering   # one for each priced arc
    cdef price_t* distance      # n
    cdef arc_t first_pivot      # or NONE

    def __init__(self, Run run, Tree tree, Arcs arcs):
        self.run, self.tree, self.arcs, self.heap = run, tree, arcs, Heap(run)
        self.first_entering = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.next_entering = <arc_t*>run.allocate(arcs.count, sizeof(arc_t))
        self.distance = <price_t*>run.allocate(run.n, sizeof(price_t))
        self.builder = TreeBuilder(run, tree)

    cdef int build(self, bint along_paths) except -1 nogil:
        cdef node_t node, sources = 0
        cdef excess_t supply = 0
        for node in range(self.run.n):
            sources += self.run.supply[node] > 0
            supply = max(supply, self.run.supply[node])
        self.first_pivot = NONE
        if along_paths and sources == 1:
            self.clear()
            self.first_pivot = self.grow(supply)
        if self.first_pivot == NONE:
            self.clear()
        if along_paths and self.builder.count + sources < self.run.n:
            self.grow(1)
        for node in range(self.run.n):
            if not self.tree.nodes[node].size:
                self.builder.attach(node)
        self.builder.measure_subtrees()
        return 0

    cdef arc_t grow(self, excess_t least_capacity) except -2 nogil:
        """Dijkstra's algorithm backward, over arcs with that capacity, taking negative costs as 0.

        Gives the first arc of the cheapest path from a source, or NONE if there is no such path.
        """
        cdef TreeNode* nodes = self.tree.nodes
        cdef const PricedArc* priced = self.arcs.priced
        cdef price_t through, nearest_source = PRICE_INFINITY
        cdef node_t head, tail
        cdef arc_t arc, source_arc = NONE
        self.list_entering_arcs(least_capacity)
        for head in self.builder.order[:self.builder.count]:
            self.heap.lower(head, self.distance[head])
        while self.heap.size:
            head = self.heap.take()
            if not nodes[head].size:
                self.builder.attach(head)
            arc = self.first_entering[head]
            while arc != NONE:
                tail, through = priced[arc].tail, self.distance[head] + max(priced[arc].cost, 0)
                if self.run.supply[tail] > 0:
                    if through < nearest_source:
                        nearest_source, source_arc = through, arc
                elif through < self.distance[tail] and not nodes[tail].size:
                    nodes[tail] = TreeNode(head, 0, self.arcs.capacity(arc), 0, arc, tail)
                    self.tree.price[tail] = self.tree.price[head] - priced[arc].cost
                    self.distance[tail] = through
                    self.heap.lower(tail, through)
                arc = self.next_entering[arc]
                self.run.tick(1)
        return source_arc

    cdef void clear(self) noexcept nogil:
        cdef node_t node
        self.builder.clear(self.run.supply)
        for node in range(self.run.n):
            self.distance[node] = 0 if self.run.supply[node] < 0 else PRICE_INFINITY
            if self.run.supply[node] < 0:
                self.heap.lower(node, 0)

    cdef void list_entering_arcs(self, excess_t least_capacity) noexcept nogil:
        cdef node_t head
        cdef arc_t arc
        for head in range(self.run.n):
            self.first_entering[head] = NONE
        for arc in range(self.arcs.count):
            if self.arcs.capacity(arc) >= least_capacity:
                head = self.arcs.priced[arc].head
                self.next_entering[arc], self.first_entering[head] = self.first_entering[head], arc
