# What holds of the basis between pivots. A checked build asserts it.
#
# Needs
#   arcs.pxi  Arcs, PricedArc, reduced_cost
#   tree.pxi  Tree, TreeNode

cdef int check_tree(Tree tree, Arcs arcs) except -1 nogil:
    """Goes round the preorder backward, so that a node's children are seen before it."""
    cdef const TreeNode* nodes = tree.nodes
    cdef node_t node = tree.n, child, size, last, _step
    for _step in range(tree.n + 1):
        require(tree.after[tree.before[node]] == node, "the preorder is broken")
        node = tree.before[node]
        size, last = 1, node
        child = tree.after[node]
        while child != tree.n and nodes[child].parent == node:
            size, last = size + nodes[child].size, nodes[child].last
            child = tree.after[last]
        require(size == nodes[node].size and last == nodes[node].last, "a subtree is mismeasured")
        if node != tree.n:
            check_parent_arc(tree, arcs, node)
    return require(node == tree.n and size == tree.n + 1, "the tree does not span the nodes")


cdef int check_parent_arc(Tree tree, Arcs arcs, node_t node) except -1 nogil:
    cdef TreeNode below = tree.nodes[node]
    require(below.room_up > 0 and below.room_down >= 0, "the tree is not strongly feasible")
    if below.arc == NONE:
        return require(below.parent == tree.n, "an artificial arc does not lead to the root")
    cdef PricedArc arc = arcs.priced[below.arc]
    require(
        (arc.tail == node and arc.head == below.parent)
        or (arc.head == node and arc.tail == below.parent),
        "a tree arc does not join a node to its parent",
    )
    require(below.room_up + below.room_down == arcs.capacity(below.arc), "a tree arc lost room")
    return require(reduced_cost(&arc, tree.price) == 0, "a tree arc has a reduced cost")


cdef int require(bint holds, const char* complaint) except -1 nogil:
    if not holds:
        with gil:
            raise AssertionError(complaint.decode())
    return 0
