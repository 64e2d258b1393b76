# The arcs between a node and one neighbour, as one convex cost of the net flow into the node.
#
# At the least net flow, the arcs that leave the node are full and those that enter it are empty.
# From there each arc is one piece, and the pieces are taken in the order of their slopes.
#
# Needs
#   incidence.pxi  Incidence, ListedArc

cdef struct Piece:
    price_t slope
    flow_t length
    arc_t link

cdef struct ConvexCost:
    Piece* pieces
    arc_t count
    excess_t least
    excess_t most


cdef inline ConvexCost gather_pieces(
    Incidence lists, node_t node, node_t neighbour, Piece* pieces
) noexcept nogil:
    cdef ConvexCost cost = ConvexCost(pieces, 0, 0, 0)
    cdef arc_t link = lists.first[node]
    cdef ListedArc arc
    while link != NONE:
        if lists.neighbour(link) == neighbour:
            arc = lists.arc(link >> 1)
            pieces[cost.count] = Piece(arc.cost if link & 1 else -arc.cost, arc.capacity, link)
            cost.count += 1
            cost.most += arc.capacity if link & 1 else 0
            cost.least -= 0 if link & 1 else arc.capacity
        link = lists.after[link]
    if cost.count > 1:
        sort_pieces(pieces, cost.count)
    return cost


cdef void sort_pieces(Piece* pieces, arc_t count) noexcept nogil:
    """Shell's sort. Most lists were made in order or in reverse, and have a few pieces more."""
    cdef arc_t place, other, falls = 0, gap = 1
    cdef Piece piece
    for place in range(1, count):
        falls += pieces[place].slope < pieces[place - 1].slope
    for place in range(count // 2 if 2 * falls >= count else 0):
        pieces[place], pieces[count - 1 - place] = pieces[count - 1 - place], pieces[place]
    while gap < count // 9 and min(falls, count - 1 - falls) > 4:
        gap = 3 * gap + 1
    while gap:
        for place in range(gap, count):
            piece, other = pieces[place], place
            while other >= gap and piece.slope < pieces[other - gap].slope:
                pieces[other] = pieces[other - gap]
                other -= gap
            pieces[other] = piece
        gap //= 3


cdef inline void fill_pieces(ConvexCost cost, excess_t net, flow_t* flow) noexcept nogil:
    """Sets the flows of the arcs that bring in that much most cheaply."""
    cdef excess_t left = net - cost.least
    cdef flow_t taken
    cdef Piece piece
    for piece in cost.pieces[:cost.count]:
        taken = <flow_t>min(left, <excess_t>piece.length)
        flow[piece.link >> 1] = taken if piece.link & 1 else piece.length - taken
        left -= taken


cdef inline arc_t in_series(
    ConvexCost one, ConvexCost other, excess_t supply, excess_t least, excess_t most, Piece* pieces
) noexcept nogil:
    """The cost of flow that comes in by one and, with the supply, goes out by the other.

    Writes its pieces between those amounts, and gives their number.
    """
    cdef arc_t rising = -1, falling = other.count, count = 0
    cdef excess_t end, one_end = one.least, other_end = -supply - other.most
    while least < most:
        while one_end <= least:
            rising += 1
            one_end += one.pieces[rising].length
        while other_end <= least:
            falling -= 1
            other_end += other.pieces[falling].length
        end = min(one_end, other_end)
        pieces[count].slope = one.pieces[rising].slope - other.pieces[falling].slope
        pieces[count].length = <flow_t>(end - least)
        count, least = count + 1, end
    return count
