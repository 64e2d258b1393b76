# The counting sort that lays out a residual graph by tail.

cdef inline arc_t* make_places(
    Run run, arc_t* first, arc_t count, const arc_t* chosen
) noexcept nogil:
    """Where each node's next arc goes, for the chosen arcs (NULL for all) and their reverses.

    The places lie in `first`, which has n + 2 entries. Each ends up one node on as the caller
    fills it, and that makes it the node's entry in `first`.
    """
    cdef arc_t* place = first + 1
    cdef arc_t index, arc
    cdef node_t node
    memset(first, 0, (run.n + 2) * sizeof(arc_t))
    for index in range(count):
        arc = chosen[index] if chosen else index
        place[run.tail[arc] + 1] += 1
        place[run.head[arc] + 1] += 1
    for node in range(run.n):
        place[node + 1] += place[node]
    return place
