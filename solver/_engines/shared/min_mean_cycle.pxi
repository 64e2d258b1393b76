# The minimum mean cycle, by parametric shortest paths (Young, Tarjan and Orlin 1991), and with it
# the smallest ε for which a flow is ε-optimal (Bünnagel, Korte and Vygen, section 4.1).
#
# Add ε to the cost of every residual arc, and join a root to each node at the cost of its price.
# For a large ε those joins are a tree of shortest paths. As ε falls, a node's distance is
# cost + depth·ε, and a path with more arcs overtakes it at some value of ε: the node's key. The
# node with the greatest key moves, with its subtree, to its new parent. If that parent is in the
# subtree, they form a cycle that costs nothing at this ε, so its mean cost is −ε and the least.
#
# Keys are exact. The better the prices at the start, the fewer the pivots.
#
# Needs
#   graph.pxi       Arc, Graph, has_reverse_residual
#   tournament.pxi  Ratio, Tournament, compare_ratios

cdef struct PathNode:
    price_t cost  # of the path from the root, without ε
    node_t depth  # in arcs of the graph, so 0 for a child of the root
    node_t after  # the next node in preorder


@cython.final
cdef class MinMeanCycle:
    cdef Graph graph
    cdef int shift
    cdef Tournament keys
    cdef PathNode* tree     # n + 1: node n is the root
    cdef node_t* before     # n + 1: the previous node in preorder
    cdef arc_t* parent_arc  # n
    cdef arc_t* key_arc     # n: the last arc of the path that overtakes
    cdef arc_t* cycle       # n: the arcs of the cycle found, last arc first
    cdef node_t length      # of `cycle`; 0 if no cycle is negative
    cdef int64_t arc_scans, pivots

    def __init__(self, Graph graph, int shift):
        """Costs are taken as `shifted(cost, shift)`, which must not pass PRICE_LIMIT."""
        cdef Run run = graph.run
        self.graph, self.shift, self.keys = graph, shift, Tournament(run)
        self.tree = <PathNode*>run.allocate(run.n + 1, sizeof(PathNode))
        self.before = <node_t*>run.allocate(run.n + 1, sizeof(node_t))
        self.parent_arc = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.key_arc = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.cycle = <arc_t*>run.allocate(run.n, sizeof(arc_t))

    cdef price_t smallest_epsilon(self) except -1 nogil:
        """The least integer ε ≥ 0 that the flow is ε-optimal for. Lowers the prices to show it.

        If it is positive, `cycle` is a cycle of minimum mean cost.
        """
        cdef node_t node
        cdef Ratio key
        self.plant()
        while True:
            node = self.keys.champion()
            key = self.keys.key[node]
            if key.numerator == 0:
                return self.set_prices(Ratio(0, 1))
            if self.is_above(node, self.graph.tail(self.key_arc[node])):
                self.trace_cycle(self.key_arc[node])
                return self.set_prices(key)
            self.pivot(node, key)

    cdef int plant(self) except -1 nogil:
        """Starts with every node a child of the root, and keyed by its most negative arc in."""
        cdef node_t node, head, root = self.graph.n
        cdef Arc* arcs = self.graph.arcs
        cdef price_t* price = self.graph.price
        cdef Ratio* key = self.keys.key
        cdef price_t gain
        cdef arc_t arc
        self.length = 0
        for node in range(root):
            self.tree[node], self.before[node + 1] = PathNode(price[node], 0, node + 1), node
            key[node] = Ratio(0, 1)
        self.tree[root], self.before[0] = PathNode(0, -1, 0), root
        for node in range(root):
            for arc in range(self.graph.first[node], self.graph.first[node + 1]):
                head = arcs[arc].head
                gain = price[head] - price[node] - shifted(arcs[arc].cost, self.shift)
                if (arcs[arc].residual > 0) & (gain > key[head].numerator):
                    key[head].numerator, self.key_arc[head] = gain, arc
            self.count_scan(node)
        self.keys.play_all()
        return 0

    cdef inline bint is_above(self, node_t top, node_t sought) noexcept nogil:
        """Whether `sought` is in the subtree of `top`."""
        cdef node_t node = self.tree[top].after
        while self.tree[node].depth > self.tree[top].depth:
            if node == sought:
                return True
            node = self.tree[node].after
        return False

    cdef int pivot(self, node_t top, Ratio key) except -1 nogil:
        """Hangs a subtree from its key arc, which is that much cheaper and that much deeper."""
        cdef PathNode* tree = self.tree
        cdef node_t parent = self.graph.tail(self.key_arc[top])
        cdef node_t node = top, last = NONE, top_depth = tree[top].depth
        while last == NONE or tree[node].depth > top_depth:
            tree[node].cost -= key.numerator
            tree[node].depth += key.denominator
            check_price(tree[node].cost)
            last, node = node, tree[node].after
        self.link(self.before[top], node)
        self.link(last, tree[parent].after)
        self.link(parent, top)
        self.parent_arc[top] = self.key_arc[top]
        self.pivots += 1

        node = parent
        while node != last:
            node = tree[node].after
            self.update_keys(node)
        return 0

    cdef inline void link(self, node_t node, node_t following) noexcept nogil:
        self.tree[node].after, self.before[following] = following, node

    cdef inline int update_keys(self, node_t node) except -1 nogil:
        """A node has moved: its key is found anew, and its arcs out may raise other keys.

        No arc is negative at the present ε > 0, so a cheaper path is always a deeper one.
        """
        cdef Arc* arcs = self.graph.arcs
        cdef PathNode* tree = self.tree
        cdef Ratio* key = self.keys.key
        cdef PathNode here = tree[node]
        cdef Ratio offer, best = Ratio(0, 1)
        cdef arc_t arc, best_arc = NONE
        cdef price_t gain
        cdef node_t head
        for arc in range(self.graph.first[node], self.graph.first[node + 1]):
            head = arcs[arc].head
            gain = tree[head].cost - here.cost - shifted(arcs[arc].cost, self.shift)
            if (gain > 0) & (arcs[arc].residual > 0):
                offer = Ratio(gain, here.depth + 1 - tree[head].depth)
                if compare_ratios(offer, key[head]) >= 0:  # an equal key may be in old terms
                    key[head], self.key_arc[head] = offer, arc
                    self.keys.replay(head)
            elif (gain < 0) & has_reverse_residual(&arcs[arc]):
                offer = Ratio(-gain, tree[head].depth + 1 - here.depth)
                if compare_ratios(offer, best) > 0:
                    best, best_arc = offer, arc
        if best_arc != NONE:
            self.key_arc[node] = self.graph.reverse[best_arc]
        key[node] = best
        self.keys.replay(node)
        return self.count_scan(node)

    cdef inline int count_scan(self, node_t node) except -1 nogil:
        self.arc_scans += self.graph.degree(node)
        return self.graph.run.tick(1 + self.graph.degree(node))

    cdef void trace_cycle(self, arc_t closing) noexcept nogil:
        cdef arc_t arc = closing
        while True:
            self.cycle[self.length] = arc
            self.length += 1
            if self.graph.tail(arc) == self.graph.arcs[closing].head:
                return
            arc = self.parent_arc[self.graph.tail(arc)]

    cdef price_t set_prices(self, Ratio epsilon) noexcept nogil:
        """Prices become the distances at ε, rounded down, which suit ε rounded up. Gives that."""
        cdef price_t whole = epsilon.numerator // epsilon.denominator
        cdef int64_t depth, rest = epsilon.numerator % epsilon.denominator
        cdef node_t node
        for node in range(self.graph.n):
            depth = self.tree[node].depth
            self.graph.price[node] = (
                self.tree[node].cost + whole * depth + rest * depth // epsilon.denominator
            )
        return whole + (rest > 0)
