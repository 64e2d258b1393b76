# The spanning tree of a basis, hung from an extra node n, and kept as a circular list in preorder.
#
# The flow on a tree arc is stored with the node below it, as the room left in each direction. The
# tree is strongly feasible: every node has room upward. That rules out cycling (Cunningham 1976).

cdef struct TreeNode:
    node_t parent
    node_t size        # of the subtree
    excess_t room_up
    excess_t room_down
    arc_t arc          # to the parent; NONE for an artificial arc to the root
    node_t last        # of the subtree, in preorder


@cython.final
cdef class Tree:
    cdef node_t n
    cdef TreeNode* nodes  # n + 1
    cdef node_t* after    # n + 1: the next node in preorder
    cdef node_t* before   # n + 1
    cdef price_t* price   # n + 1: tree arcs have reduced cost 0
    cdef node_t* name     # n + 1: the node of the problem that each stands for

    def __init__(self, Run run):
        self.n = run.n
        self.nodes = <TreeNode*>run.allocate(run.n + 1, sizeof(TreeNode))
        self.after = <node_t*>run.allocate(run.n + 1, sizeof(node_t))
        self.before = <node_t*>run.allocate(run.n + 1, sizeof(node_t))
        self.price = <price_t*>run.allocate(run.n + 1, sizeof(price_t))
        self.name = <node_t*>run.allocate(run.n + 1, sizeof(node_t))
        cdef node_t node
        for node in range(run.n + 1):
            self.name[node] = node

    cdef inline void link(self, node_t node, node_t following) noexcept nogil:
        self.after[node], self.before[following] = following, node

    cdef inline void cut(self, node_t top) noexcept nogil:
        """Takes a subtree out of the preorder."""
        cdef node_t last = self.nodes[top].last, previous = self.before[top]
        self.link(previous, self.after[last])
        self.replace_last(self.nodes[top].parent, last, previous)

    cdef inline void graft(self, node_t top, node_t parent) noexcept nogil:
        """Puts a subtree into the preorder, as the first child of `parent`."""
        cdef node_t last = self.nodes[top].last
        self.link(last, self.after[parent])
        self.link(parent, top)
        self.replace_last(parent, parent, last)

    cdef inline void replace_last(self, node_t node, node_t old, node_t new) noexcept nogil:
        while node != NONE and self.nodes[node].last == old:
            self.nodes[node].last = new
            node = self.nodes[node].parent

    cdef inline void turn_over(self, const node_t* stem, node_t length) noexcept nogil:
        """Makes stem[0] the top of a cut subtree. The stem is the path from it to the old top.

        In the new preorder each stem node is followed by what it had before and after the stem
        node below it, and then by its old parent.
        """
        cdef TreeNode* nodes = self.nodes
        cdef node_t size = nodes[stem[length - 1]].size, end = nodes[stem[0]].last
        cdef node_t gap_start = self.before[stem[0]], gap_end = self.after[end]
        cdef node_t step, node, below, front_end, back_start
        for step in range(1, length):
            node, below = stem[step], stem[step - 1]
            front_end, back_start = gap_start, gap_end
            gap_start = self.before[node]
            self.link(end, node)
            end = front_end
            if nodes[node].last != nodes[below].last:
                self.link(front_end, back_start)
                end = nodes[node].last
                gap_end = self.after[end]
        for step in range(length - 1, 0, -1):
            below = stem[step - 1]
            nodes[stem[step]] = TreeNode(
                below,
                size - nodes[below].size,
                nodes[below].room_down,
                nodes[below].room_up,
                nodes[below].arc,
                end,
            )
        nodes[stem[0]].size, nodes[stem[0]].last = size, end

    cdef inline node_t reprice(self, node_t top, price_t change) noexcept nogil:
        """Adds to a subtree's prices, or takes from the others if fewer. Gives how many it did."""
        cdef node_t size = self.nodes[top].size, last = self.nodes[top].last
        if 2 * size <= self.n:
            return self.add_to_prices(top, last, size, change)
        return self.add_to_prices(self.after[last], self.before[top], self.n + 1 - size, -change)

    cdef inline node_t add_to_prices(
        self, node_t front, node_t back, node_t count, price_t change
    ) noexcept nogil:
        # From both ends at once, because each step has to wait for the one before it.
        cdef price_t* price = self.price
        cdef node_t _step
        for _step in range(count >> 1):
            price[front] += change
            price[back] += change
            front, back = self.after[front], self.before[back]
        if count & 1:
            price[front] += change
        return count
