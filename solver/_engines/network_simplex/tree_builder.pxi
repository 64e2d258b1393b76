# Builds a tree a node at a time, parents first. A node of size 0 is not yet attached.
#
# An artificial arc joins a node to the root. One that brings flow to a deficit costs more than any
# path does, and so the pivots empty it if they can. Once out of the tree it never comes back.
#
# Needs
#   tree.pxi  Tree, TreeNode

@cython.final
cdef class TreeBuilder:
    cdef Tree tree
    cdef price_t penalty
    cdef node_t* order  # n: the nodes in the tree, parents first
    cdef node_t count

    def __init__(self, Run run, Tree tree):
        self.tree, self.penalty = tree, run.largest_cost() * run.n + 1
        self.order = <node_t*>run.allocate(run.n, sizeof(node_t))

    cdef void clear(self, const excess_t* excess) noexcept nogil:
        """Leaves just the root, and gives every other node an artificial arc for its excess."""
        cdef TreeNode* nodes = self.tree.nodes
        cdef node_t node, root = self.tree.n
        nodes[root] = TreeNode(NONE, 1, 0, 0, NONE, root)
        self.tree.link(root, root)
        self.count = 0
        for node in range(root):
            if excess[node] >= 0:
                nodes[node] = TreeNode(root, 0, PRICE_INFINITY, excess[node], NONE, node)
            else:
                nodes[node] = TreeNode(root, 0, -excess[node], PRICE_INFINITY, NONE, node)
            self.tree.price[node] = 0 if excess[node] >= 0 else self.penalty

    cdef inline void attach(self, node_t node) noexcept nogil:
        cdef node_t parent = self.tree.nodes[node].parent
        self.tree.nodes[node].size = 1
        self.tree.link(node, self.tree.after[parent])
        self.tree.link(parent, node)
        self.order[self.count] = node
        self.count += 1

    cdef void rebuild(self) noexcept nogil:
        """Attaches every node to its parent anew. `order` must hold them all."""
        cdef node_t node, root = self.tree.n
        self.tree.nodes[root] = TreeNode(NONE, 1, 0, 0, NONE, root)
        self.tree.link(root, root)
        self.count = 0
        for node in self.order[:root]:
            self.tree.nodes[node].last = node
            self.attach(node)
        self.measure_subtrees()

    cdef void measure_subtrees(self) noexcept nogil:
        """A node's first child to be attached is its last in preorder, and is seen last here."""
        cdef TreeNode* nodes = self.tree.nodes
        cdef TreeNode* child
        cdef node_t index
        for index in reversed(range(self.count)):
            child = &nodes[self.order[index]]
            nodes[child.parent].size += child.size
            nodes[child.parent].last = child.last
