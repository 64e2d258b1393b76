# The cycle that an entering arc closes, and the arc that leaves it.
#
# Flow goes down the tree from the apex to the entering arc's tail, along that arc, and up from
# its head. The last arc on that way with the least room leaves, which keeps the tree strongly
# feasible.
#
# Needs
#   arcs.pxi  Arcs, PricedArc, reduced_cost
#   tree.pxi  Tree, TreeNode

cdef struct Cycle:
    node_t* down         # n: the nodes from the tail up to, but not including, the apex
    node_t* up           # n: the same from the head
    node_t down_length
    node_t up_length
    excess_t amount      # the least room on the cycle
    bint leaves_up       # on which side the leaving arc lies
    node_t stem_length   # how many nodes of that side lie below it; 0 if the entering arc leaves


cdef inline void find_cycle(
    Cycle* cycle, const TreeNode* nodes, node_t tail, node_t head, flow_t capacity
) noexcept nogil:
    cdef excess_t down_room = capacity, up_room = capacity
    cdef node_t down = 0, up = 0, down_stem = 0, up_stem = 0
    while tail != head:
        if nodes[tail].size < nodes[head].size:  # so `tail` is not the apex
            cycle.down[down] = tail
            down += 1
            if nodes[tail].room_down < down_room:
                down_room, down_stem = nodes[tail].room_down, down
            tail = nodes[tail].parent
        else:
            cycle.up[up] = head
            up += 1
            if nodes[head].room_up <= up_room:
                up_room, up_stem = nodes[head].room_up, up
            head = nodes[head].parent
    cycle.down_length, cycle.up_length = down, up
    cycle.amount = min(down_room, up_room)
    cycle.leaves_up = up_room <= down_room
    cycle.stem_length = up_stem if cycle.leaves_up else down_stem


cdef inline void augment(const Cycle* cycle, TreeNode* nodes) noexcept nogil:
    cdef excess_t amount = cycle.amount
    cdef node_t step
    for step in range(cycle.down_length):
        nodes[cycle.down[step]].room_down -= amount
        nodes[cycle.down[step]].room_up += amount
    for step in range(cycle.up_length):
        nodes[cycle.up[step]].room_down += amount
        nodes[cycle.up[step]].room_up -= amount


cdef inline node_t exchange(
    Cycle* cycle, Tree tree, Arcs arcs, arc_t entering, excess_t flow
) noexcept nogil:
    """Hangs the subtree below the leaving arc from the entering arc. Gives the nodes repriced.

    `flow` is what the entering arc now carries.
    """
    cdef TreeNode* nodes = tree.nodes
    cdef PricedArc arc = arcs.priced[entering]
    cdef price_t reduced = reduced_cost(&arc, tree.price)
    cdef excess_t room = arcs.capacity(entering) - flow
    cdef const node_t* stem = cycle.up if cycle.leaves_up else cycle.down
    cdef const node_t* other = cycle.down if cycle.leaves_up else cycle.up
    cdef node_t top = stem[0], old_top = stem[cycle.stem_length - 1], step
    cdef node_t parent = arc.tail if cycle.leaves_up else arc.head, size = nodes[old_top].size
    cdef arc_t leaving = nodes[old_top].arc

    # The leaving arc is full in the direction of the flow, so it must point against it.
    if leaving != NONE and (arcs.priced[leaving].tail == old_top) == cycle.leaves_up:
        arcs.turn_round(leaving)

    for step in range(cycle.stem_length, cycle.up_length if cycle.leaves_up else cycle.down_length):
        nodes[stem[step]].size -= size
    for step in range(cycle.down_length if cycle.leaves_up else cycle.up_length):
        nodes[other[step]].size += size
    tree.cut(old_top)
    tree.turn_over(stem, cycle.stem_length)
    nodes[top].parent, nodes[top].arc = parent, entering
    nodes[top].room_up = flow if cycle.leaves_up else room
    nodes[top].room_down = room if cycle.leaves_up else flow
    tree.graft(top, parent)
    return tree.reprice(top, reduced if cycle.leaves_up else -reduced)
