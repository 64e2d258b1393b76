# Renumbers the nodes in preorder, so that a walk along a subtree reads memory in sequence.
#
# Needs
#   arcs.pxi  Arcs
#   tree.pxi  Tree, TreeNode

@cython.final
cdef class Renumbering:
    cdef node_t* number  # n + 1: the new number of each node
    cdef TreeNode* spare_nodes
    cdef price_t* spare_price

    def __init__(self, Run run):
        self.number = <node_t*>run.allocate(run.n + 1, sizeof(node_t))
        self.spare_nodes = <TreeNode*>run.allocate(run.n + 1, sizeof(TreeNode))
        self.spare_price = <price_t*>run.allocate(run.n + 1, sizeof(price_t))

    cdef void apply(self, Tree tree, Arcs arcs) noexcept nogil:
        """The root keeps its number, and its price goes back to 0."""
        cdef node_t* number = self.number
        cdef node_t new, old = tree.n
        cdef TreeNode* moved
        cdef arc_t arc
        for new in range(tree.n + 1):
            old = tree.after[old]
            number[old] = new
            moved = &self.spare_nodes[new]
            moved[0] = tree.nodes[old]
            self.spare_price[new] = tree.price[old] - tree.price[tree.n]
            tree.before[new] = tree.name[old]
        for new in range(tree.n + 1):
            moved = &self.spare_nodes[new]
            moved.parent = number[moved.parent] if new < tree.n else NONE
            moved.last = number[moved.last]
            tree.name[new], tree.price[new] = tree.before[new], self.spare_price[new]
        for new in range(tree.n + 1):
            tree.link(new, new + 1 if new < tree.n else 0)
        tree.nodes, self.spare_nodes = self.spare_nodes, tree.nodes
        for arc in range(arcs.count):
            arcs.priced[arc].tail = number[arcs.priced[arc].tail]
            arcs.priced[arc].head = number[arcs.priced[arc].head]
