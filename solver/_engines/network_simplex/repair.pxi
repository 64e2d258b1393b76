# Fits a basis to new capacities, supplies and costs, and keeps as much of its tree as it can.
#
# The arcs outside the tree stay at their bounds, which settles the flow on the tree. A tree arc
# that cannot carry its share leaves at a bound, and the subtree below it hangs on an artificial arc
# with the rest. The pivots then empty that arc if they can, as in a solve from nothing.
#
# Needs
#   arcs.pxi          Arcs, PricedArc
#   tree.pxi          Tree, TreeNode
#   tree_builder.pxi  TreeBuilder

@cython.final
cdef class Repair:
    cdef Run run
    cdef Tree tree
    cdef Arcs arcs         # all of the problem's, in order
    cdef TreeBuilder builder
    cdef excess_t* excess  # n: by the nodes of the problem

    def __init__(self, Run run, Tree tree, Arcs arcs):
        self.run, self.tree, self.arcs = run, tree, arcs
        self.builder = TreeBuilder(run, tree)
        self.excess = <excess_t*>run.allocate(run.n, sizeof(excess_t))

    cdef void take_costs(self) noexcept nogil:
        cdef PricedArc* priced = self.arcs.priced
        cdef const uint8_t* turned = self.arcs.turned
        cdef const cost_t* cost = self.run.cost
        cdef arc_t arc
        for arc in range(self.run.m):
            priced[arc].cost = (cost[arc] ^ -<cost_t>turned[arc]) + turned[arc]  # or its negative

    cdef void take_amounts(self, const flow_t* old_capacity, arc_t old_count) noexcept nogil:
        cdef TreeNode* nodes = self.tree.nodes
        cdef node_t* order = self.builder.order
        cdef node_t index, node = self.tree.n
        cdef bint is_cut = False
        for index in range(self.run.n):
            node = self.tree.after[node]
            order[index] = node
            if nodes[node].arc != NONE and self.arcs.turned[nodes[node].arc]:
                self.arcs.turn_round(nodes[node].arc)
        self.fill_arcs(old_capacity, old_count)
        for index in reversed(range(self.run.n)):
            is_cut |= not self.send_up(order[index])
        if is_cut:
            self.builder.rebuild()

    cdef void fill_arcs(self, const flow_t* old_capacity, arc_t old_count) noexcept nogil:
        """An arc that was full goes to the bound that is nearer its old flow."""
        cdef const flow_t* capacity = self.run.capacity
        cdef arc_t arc
        memcpy(self.excess, self.run.supply, self.run.n * sizeof(excess_t))
        for arc in range(old_count):
            if not self.arcs.turned[arc]:
                continue
            if capacity[arc] - old_capacity[arc] > old_capacity[arc]:
                self.arcs.turn_round(arc)
            else:
                self.excess[self.run.tail[arc]] -= capacity[arc]
                self.excess[self.run.head[arc]] += capacity[arc]

    cdef inline bint send_up(self, node_t node) noexcept nogil:
        """Passes the excess of a subtree to its parent. Says whether the node keeps that parent."""
        cdef TreeNode* below = &self.tree.nodes[node]
        cdef excess_t excess = self.excess[self.tree.name[node]], least, most, sent
        cdef bint had_arc = below.arc != NONE
        if had_arc:
            least, most = 0, self.arcs.capacity(below.arc)
            if self.arcs.priced[below.arc].head == node:
                least, most = -most, 0
            sent = min(max(excess, least), most)
            self.excess[self.tree.name[below.parent]] += sent
            if least <= excess < most:  # a strongly feasible tree has room upward
                below.room_up, below.room_down = most - sent, sent - least
                return True
            if sent:
                self.arcs.turn_round(below.arc)
            excess -= sent
        below.parent, below.arc = self.tree.n, NONE
        below.room_up = PRICE_INFINITY if excess >= 0 else -excess
        below.room_down = excess if excess >= 0 else PRICE_INFINITY
        return not had_arc

    cdef void reprice(self) noexcept nogil:
        """A deficit gets a price that no path can make up. Other subtrees stay near their own."""
        cdef const TreeNode* nodes = self.tree.nodes
        cdef price_t* price = self.tree.price
        cdef const PricedArc* arc
        cdef node_t root = self.tree.n, node = self.tree.after[root]
        cdef price_t penalty = 0
        while node != root:
            if nodes[node].arc != NONE:
                arc = &self.arcs.priced[nodes[node].arc]
                price[node] = price[nodes[node].parent]
                price[node] += -arc.cost if arc.tail == node else arc.cost
            else:
                penalty = penalty or self.run.largest_cost() * root + 1
                if nodes[node].room_up < nodes[node].room_down:
                    price[node] = 2 * penalty
                else:
                    price[node] = min(max(price[node] - price[root], -2 * penalty), penalty)
            node = self.tree.after[node]
        price[root] = 0
