# The first basis: artificial arcs take each supply to the root, and each demand from it at a
# cost above that of any path. An artificial arc that has left the tree never comes back.

cdef int plant_first_basis(Run run, Tree tree) except -1 nogil:
    cdef price_t penalty = run.largest_cost() * run.n + 1
    cdef node_t node, root = run.n
    cdef excess_t supply
    for node in range(root):
        supply = run.supply[node]
        if supply >= 0:
            tree.nodes[node] = TreeNode(root, 1, PRICE_INFINITY, supply, NONE, node)
        else:
            tree.nodes[node] = TreeNode(root, 1, -supply, PRICE_INFINITY, NONE, node)
            tree.price[node] = penalty
        tree.name[node] = node
        tree.link(node, node + 1)
    tree.nodes[root] = TreeNode(NONE, root + 1, 0, 0, NONE, max(root - 1, 0))
    tree.name[root] = root
    tree.link(root, 0)
    return 0
