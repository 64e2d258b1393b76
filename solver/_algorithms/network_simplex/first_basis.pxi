# The first basis. Artificial arcs take each supply to the root, and each demand from it at a cost
# above that of any path; once out of the tree they never come back. Every other node hangs on its
# cheapest path to a demand, which saves the degenerate pivots that would put it there.
#
# If one path can take the whole supply of a single source, the tree grows along such paths
# first, and the first pivot makes the flow feasible.
#
# Needs
#   arcs.pxi         Arcs, PricedArc
#   shared/heap.pxi  Heap
#   tree.pxi         Tree, TreeNode

@cython.final
cdef class FirstBasis:
    cdef Run run
    cdef Tree tree
    cdef Arcs arcs
    cdef Heap heap
    cdef arc_t* first_entering  # n: arcs are linked into lists by head
    cdef arc_t* next_entering   # m
    cdef price_t* distance      # n
    cdef node_t* planted        # n: the nodes in the tree, parents first
    cdef node_t count
    cdef arc_t first_pivot      # or NONE

    def __init__(self, Run run, Tree tree, Arcs arcs):
        self.run, self.tree, self.arcs, self.heap = run, tree, arcs, Heap(run)
        self.first_entering = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.next_entering = <arc_t*>run.allocate(run.m, sizeof(arc_t))
        self.distance = <price_t*>run.allocate(run.n, sizeof(price_t))
        self.planted = <node_t*>run.allocate(run.n, sizeof(node_t))

    cdef int plant(self) except -1 nogil:
        cdef node_t node, sources = 0
        cdef excess_t supply = 0
        for node in range(self.run.n):
            sources += self.run.supply[node] > 0
            supply = max(supply, self.run.supply[node])
        self.first_pivot = NONE
        if sources == 1:
            self.clear()
            self.first_pivot = self.grow(supply)
        if self.first_pivot == NONE:
            self.clear()
        if self.count + sources < self.run.n:
            self.grow(1)
        for node in range(self.run.n):
            if not self.tree.nodes[node].size:
                self.attach(node)
        self.measure_subtrees()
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
        for head in self.planted[:self.count]:
            self.heap.lower(head, self.distance[head])
        while self.heap.size:
            head = self.heap.take()
            if not nodes[head].size:
                self.attach(head)
            arc = self.first_entering[head]
            while arc != NONE:
                tail, through = priced[arc].tail, self.distance[head] + max(priced[arc].cost, 0)
                if self.run.supply[tail] > 0:
                    if through < nearest_source:
                        nearest_source, source_arc = through, arc
                elif through < self.distance[tail] and not nodes[tail].size:
                    nodes[tail] = TreeNode(head, 0, self.arcs.capacity[arc], 0, arc, tail)
                    self.tree.price[tail] = self.tree.price[head] - priced[arc].cost
                    self.distance[tail] = through
                    self.heap.lower(tail, through)
                arc = self.next_entering[arc]
                self.run.tick(1)
        return source_arc

    cdef void clear(self) noexcept nogil:
        """Gives each node its artificial arc and a size of 0, which means not yet attached."""
        cdef TreeNode* nodes = self.tree.nodes
        cdef price_t penalty = self.run.largest_cost() * self.run.n + 1
        cdef node_t node, root = self.run.n
        cdef excess_t supply
        nodes[root] = TreeNode(NONE, 1, 0, 0, NONE, root)
        self.tree.link(root, root)
        self.count = 0
        for node in range(root):
            supply = self.run.supply[node]
            if supply >= 0:
                nodes[node] = TreeNode(root, 0, PRICE_INFINITY, supply, NONE, node)
                self.tree.price[node], self.distance[node] = 0, PRICE_INFINITY
            else:
                nodes[node] = TreeNode(root, 0, -supply, PRICE_INFINITY, NONE, node)
                self.tree.price[node], self.distance[node] = penalty, 0
                self.heap.lower(node, 0)

    cdef void list_entering_arcs(self, excess_t least_capacity) noexcept nogil:
        cdef node_t head
        cdef arc_t arc
        for head in range(self.run.n):
            self.first_entering[head] = NONE
        for arc in range(self.run.m):
            if self.arcs.capacity[arc] >= least_capacity:
                head = self.arcs.priced[arc].head
                self.next_entering[arc], self.first_entering[head] = self.first_entering[head], arc

    cdef inline void attach(self, node_t node) noexcept nogil:
        cdef node_t parent = self.tree.nodes[node].parent
        self.tree.nodes[node].size = 1
        self.tree.link(node, self.tree.after[parent])
        self.tree.link(parent, node)
        self.planted[self.count] = node
        self.count += 1

    cdef void measure_subtrees(self) noexcept nogil:
        """A node's first child to be attached is its last in preorder, and is seen last here."""
        cdef TreeNode* nodes = self.tree.nodes
        cdef TreeNode* child
        cdef node_t index
        for index in reversed(range(self.count)):
            child = &nodes[self.planted[index]]
            nodes[child.parent].size += child.size
            nodes[child.parent].last = child.last
