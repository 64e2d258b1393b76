# The basis of the transportation simplex: a tree of the rows and columns, hung from an extra root.
#
# An arc to the root is artificial. It costs nothing upward, and a penalty downward. Arcs with no
# flow point up, so the tree is strongly feasible, which rules out cycling (Cunningham 1976).
#
# A ring holds the nodes in preorder, but leaves out each row that has no children. A row's price
# is worked out from its parent's when needed. So a pivot takes time in step with the number of
# columns, however many rows there are.
#
# Needs
#   workspace.pxi  Workspace, doubles, indices

cdef struct BasisNode:
    int32_t parent
    int32_t last    # of its subtree in the ring; NONE if it is not in the ring
    int32_t weight  # twice the columns in its subtree, and 1 for a row: less than its parent's
    bint points_up  # of the arc to the parent, like the flow
    exact_t flow

cdef struct Basis:
    int32_t height  # the rows come first, then the columns, then the root
    int32_t root
    BasisNode* nodes
    double* rise    # a node's price, less its parent's
    double* price
    int32_t* after
    int32_t* before
    int32_t* down   # a cycle's nodes from the row up to, but not including, the apex
    int32_t* up     # the same from the column


cdef int empty_basis(Basis* basis, int32_t height, int32_t width, Workspace* space) except -1 nogil:
    """Gives every node the root as its parent, with no flow."""
    cdef int32_t root = height + width, node
    basis.height, basis.root = height, root
    basis.rise, basis.price = doubles(space, root + 1, 0), doubles(space, root + 1, 0)
    basis.after, basis.before = indices(space, root + 1, root), indices(space, root + 1, root)
    basis.down, basis.up = indices(space, root, 0), indices(space, root, 0)
    basis.nodes = <BasisNode*>borrow(&space.scratch, root + 1, sizeof(BasisNode))
    for node in range(root + 1):
        basis.nodes[node] = BasisNode(root, NONE, 1 if node < height else 2, True, 0)
    basis.nodes[root].parent, basis.nodes[root].last = NONE, root
    return 0


cdef void thread_basis(Basis* basis) noexcept nogil:
    """Makes the ring and the weights of a tree of which only the parents are known."""
    cdef BasisNode* nodes = basis.nodes
    cdef int32_t column, node, count
    for column in range(basis.height, basis.root):
        node, count = column, 0
        while nodes[node].last == NONE:
            basis.up[count], count, node = node, count + 1, nodes[node].parent
        for count in range(count - 1, -1, -1):
            node = basis.up[count]
            nodes[node].last = node
            join_ring(basis, node, basis.after[nodes[node].parent])
            join_ring(basis, nodes[node].parent, node)
    node = basis.before[basis.root]
    while node != basis.root:
        column = nodes[node].parent
        nodes[column].weight += nodes[node].weight & ~1
        if nodes[column].last == column:
            nodes[column].last = nodes[node].last
        node = basis.before[node]


cdef inline double row_price(const Basis* basis, int32_t row) noexcept nogil:
    return basis.price[basis.nodes[row].parent] + basis.rise[row]


cdef double refresh_prices(Basis* basis) noexcept nogil:
    """Works out the prices anew, without the errors that pivots add. Gives the largest."""
    cdef int32_t node = basis.after[basis.root]
    cdef double largest = 0
    basis.price[basis.root] = 0
    while node != basis.root:
        basis.price[node] = row_price(basis, node)
        largest, node = max(largest, fabs(basis.price[node])), basis.after[node]
    return largest


cdef inline void join_ring(Basis* basis, int32_t node, int32_t following) noexcept nogil:
    basis.after[node], basis.before[following] = following, node


cdef inline void set_last(BasisNode* nodes, int32_t node, int32_t old, int32_t new) noexcept nogil:
    while node != NONE and nodes[node].last == old:
        nodes[node].last, node = new, nodes[node].parent


cdef inline void take_out(Basis* basis, int32_t top) noexcept nogil:
    """Takes a subtree out of the ring, and makes it a ring of its own."""
    cdef int32_t last = basis.nodes[top].last, previous = basis.before[top]
    join_ring(basis, previous, basis.after[last])
    join_ring(basis, last, top)
    set_last(basis.nodes, basis.nodes[top].parent, last, previous)


cdef inline void put_in(Basis* basis, int32_t top) noexcept nogil:
    """Puts a subtree into the ring, just after its parent."""
    cdef int32_t last = basis.nodes[top].last, parent = basis.nodes[top].parent
    join_ring(basis, last, basis.after[parent])
    join_ring(basis, parent, top)
    set_last(basis.nodes, parent, parent, last)


cdef inline void drop_if_childless(Basis* basis, int32_t node) noexcept nogil:
    if node < basis.height and basis.nodes[node].last == node:
        take_out(basis, node)
        basis.nodes[node].last = NONE


cdef int64_t pivot_on(Basis* basis, int32_t row, int32_t column, double cost) noexcept nogil:
    """Brings in the arc between these two nodes. Gives about how many nodes it touched.

    Flow goes down from the apex to the row, and up from the column. The last arc on that way with
    the least room leaves.
    """
    cdef BasisNode* nodes = basis.nodes
    cdef int32_t tail = row, head = column, downs = 0, ups = 0, index, node
    cdef double reduced = cost + row_price(basis, row) - basis.price[column]
    if nodes[row].last == NONE:
        nodes[row].last = row
        put_in(basis, row)
    cdef int32_t down_stem = 0, up_stem = 0
    cdef exact_t down_room = POWER_OF_TEN[MOST_TENS], up_room = down_room
    while tail != head:
        if nodes[tail].weight < nodes[head].weight:
            basis.down[downs], downs = tail, downs + 1
            if nodes[tail].points_up and nodes[tail].flow < down_room:
                down_room, down_stem = nodes[tail].flow, downs
            tail = nodes[tail].parent
        else:
            basis.up[ups], ups = head, ups + 1
            if not nodes[head].points_up and nodes[head].flow <= up_room:
                up_room, up_stem = nodes[head].flow, ups
            head = nodes[head].parent

    cdef bint leaves_up = up_room <= down_room
    cdef exact_t amount = min(up_room, down_room)
    cdef const int32_t* stem = basis.up if leaves_up else basis.down
    cdef int32_t length = up_stem if leaves_up else down_stem, leaving = stem[length - 1]
    cdef int32_t moved = nodes[leaving].weight & ~1, former = nodes[leaving].parent
    for index in range(downs):
        node = basis.down[index]
        nodes[node].flow += -amount if nodes[node].points_up else amount
        nodes[node].weight += moved if leaves_up else -moved * (index >= length)
    for index in range(ups):
        node = basis.up[index]
        nodes[node].flow += amount if nodes[node].points_up else -amount
        nodes[node].weight += -moved * (index >= length) if leaves_up else moved

    turn_stem_over(basis, stem, length)
    node = stem[0]
    nodes[node].parent, nodes[node].points_up = row if leaves_up else column, not leaves_up
    nodes[node].flow, basis.rise[node] = amount, cost if leaves_up else -cost
    put_in(basis, node)
    shift_prices(basis, node, reduced if leaves_up else -reduced)
    drop_if_childless(basis, leaving)
    drop_if_childless(basis, former)
    return downs + ups + min(moved, nodes[basis.root].weight - moved)


cdef inline void turn_stem_over(Basis* basis, const int32_t* stem, int32_t length) noexcept nogil:
    """Cuts off the subtree of the stem's last node, and makes the stem's first node its top."""
    cdef BasisNode* nodes = basis.nodes
    cdef int32_t moved = nodes[stem[length - 1]].weight & ~1, index, node, below
    for index in range(length - 1, -1, -1):
        take_out(basis, stem[index])
        nodes[stem[index]].parent = NONE
    for index in range(length - 1, 0, -1):
        node, below = stem[index], stem[index - 1]
        nodes[node].parent, nodes[node].points_up = below, not nodes[below].points_up
        nodes[node].flow, basis.rise[node] = nodes[below].flow, -basis.rise[below]
        nodes[node].weight = moved - (nodes[below].weight & ~1) + (node < basis.height)
        put_in(basis, node)
    nodes[stem[0]].weight = moved + (stem[0] < basis.height)


cdef inline void shift_prices(Basis* basis, int32_t top, double change) noexcept nogil:
    """Adds to the prices of a subtree, or takes from the others if they are fewer."""
    cdef int32_t front = top, back = basis.nodes[top].last
    cdef double* price = basis.price
    if 2 * basis.nodes[top].weight > basis.nodes[basis.root].weight:
        front, back, change = basis.after[back], basis.before[top], -change
    while front != back:  # from both ends, since each step must wait for the one before it
        price[front] += change
        price[back] += change
        front = basis.after[front]
        if front == back:
            return
        back = basis.before[back]
    price[front] += change
