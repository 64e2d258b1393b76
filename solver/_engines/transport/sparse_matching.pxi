# The method of matching.pxi for a sparse matrix, where a search keeps its columns in a heap.
#
# Needs
#   pairs.pxi      Matching, STAYS_OUT, empty_matching, pair_up, place_bid, write_matching
#   workspace.pxi  Workspace, doubles, indices, spend, to_minimise, with_offer

cdef enum:
    SPARSE_BIDS_A_ROW = 30   # a bid is cheap here, beside a search
    SEARCH_PATIENCE = 120    # looks at each entry, after which cost scaling would do better

cdef struct Offered:  # a matched column in the heap; it may be there again at a lower distance
    double distance
    int32_t column

cdef struct SparseMatching:
    Matching base        # whose costs are those that are stored
    const int64_t* first
    const int32_t* column
    double* paid         # height: the cost of a matched row's entry
    int64_t* via         # width: the entry by which the search reached a column
    int32_t* via_row     # width
    int32_t* reached     # width: the columns whose distance is not inf
    Offered* heap


cdef int solve_sparse_assignment(
    const Shipping* asked, const ShippingPlan* start, ShippingPlan* plan, Workspace* space
) except -1 nogil:
    """Fills in the plan, in the order of the rows. Gives False if it finds none, or gives up."""
    cdef SparseMatching it
    cdef Matching* base = &it.base
    cdef int64_t entries = stored_entries(&asked.matrix), place
    cdef int64_t last_work = space.work + SEARCH_PATIENCE * (entries + 10000)
    cdef int32_t row, column
    load_sparse_matching(&it, asked, space)
    if base.height == base.width and not base.out:
        for column in range(base.width):
            base.price[column] = start.potential[base.height + column] if start else INFINITY
        for place in range(0 if start else entries):
            base.price[it.column[place]] = min(base.price[it.column[place]], base.cost[place])
    bid_for_stored(&it)
    for row in range(base.height):
        if base.column_of[row] == NONE and (space.work > last_work or not augment_stored(&it, row)):
            return False
    write_matching(base, it.paid, asked, plan)
    return True


cdef int load_sparse_matching(
    SparseMatching* it, const Shipping* asked, Workspace* space
) except -1 nogil:
    cdef const CostMatrix* given = &asked.matrix
    cdef Matching* base = &it.base
    cdef int64_t entries = stored_entries(given), place, target
    cdef int32_t row
    empty_matching(base, asked, space)
    cdef double* cost = doubles(space, entries, 0)
    base.cost, it.first, it.column = cost, given.first, given.column
    it.paid, it.via_row = doubles(space, base.height, 0), indices(space, base.width, NONE)
    it.via = <int64_t*>borrow(&space.scratch, base.width, sizeof(int64_t))
    it.reached = indices(space, base.width + 1, NONE)
    it.heap = <Offered*>borrow(&space.scratch, entries + 1, sizeof(Offered))
    if given.height <= given.width:
        for place in range(entries):
            cost[place] = to_minimise(given.cost[place], asked.sign)
        return 0

    cdef int64_t* first = <int64_t*>borrow(&space.scratch, given.width + 2, sizeof(int64_t))
    cdef int32_t* columns = indices(space, entries, 0)
    memset(first, 0, (given.width + 2) * sizeof(int64_t))
    for place in range(entries):
        first[given.column[place] + 2] += 1
    for place in range(given.width):
        first[place + 2] += first[place + 1]
    for row in range(given.height):
        for place in range(given.first[row], given.first[row + 1]):
            target = first[given.column[place] + 1]
            first[given.column[place] + 1], columns[target] = target + 1, row
            cost[target] = to_minimise(given.cost[place], asked.sign)
            cost[target] -= asked.sign * asked.keeping[row]
    it.first, it.column = first, columns
    return 0


cdef int bid_for_stored(SparseMatching* it) except -1 nogil:
    cdef Matching* base = &it.base
    cdef int32_t* waiting = indices(base.space, base.height, 0)
    cdef int32_t row, index, count = base.height, outbid, rival
    cdef int64_t bids_left = SPARSE_BIDS_A_ROW * <int64_t>base.height, place
    cdef Least best
    for row in range(base.height):
        waiting[row] = row
    while count and bids_left > 0:
        outbid, bids_left = 0, bids_left - count
        for index in range(count):
            row, best = waiting[index], Least(INFINITY, INFINITY, 0)
            for place in range(it.first[row], it.first[row + 1]):
                best = with_offer(best, base.cost[place] - base.price[it.column[place]], place)
            it.paid[row], best.place = base.cost[best.place], it.column[best.place]
            rival = place_bid(base, row, best, it.paid[row])
            waiting[outbid] = rival
            outbid += rival != NONE
        spend(base.space, count)
        count = outbid
    return 0


cdef int augment_stored(SparseMatching* it, int32_t root) except -1 nogil:
    """Dijkstra's search from a free row. Gives False if it finds no way.

    The best way out so far is a free column, or a row that would stay out.
    """
    cdef Matching* base = &it.base
    cdef int32_t row = root, leaver = NONE, reached = 0, column = NONE, index
    cdef int64_t size = 0, place, work = 0
    cdef double start = 0, reach = -INFINITY, way_out = INFINITY, distance
    cdef Offered near
    while row != NONE:
        if base.out and start + base.out[row] < way_out:
            way_out, leaver, column = start + base.out[row], row, NONE
        for place in range(it.first[row], it.first[row + 1]):
            index = it.column[place]
            distance = base.cost[place] - base.price[index] + start
            distance = reach if distance < reach else distance  # rounding must not reopen a column
            if distance < base.distance[index] and distance < way_out:
                it.reached[reached] = index
                reached += base.distance[index] == INFINITY
                base.distance[index], it.via[index], it.via_row[index] = distance, place, row
                if base.row_of[index] == NONE:
                    way_out, leaver, column = distance, NONE, index
                else:
                    offer_column(it.heap, size, Offered(distance, index))
                    size += 1
        work, row = work + it.first[row + 1] - it.first[row], NONE
        while size and row == NONE and it.heap[0].distance < way_out:
            near, size = nearest_column(it.heap, size), size - 1
            if near.distance == base.distance[near.column]:
                row, reach = base.row_of[near.column], near.distance
                start = reach - (it.paid[row] - base.price[near.column])
    if not isfinite(way_out):
        return False

    for index in it.reached[:reached]:
        base.price[index] -= max(way_out - base.distance[index], 0)
        base.distance[index] = INFINITY
    if leaver != NONE:
        column, base.column_of[leaver] = base.column_of[leaver], STAYS_OUT
    while column != NONE:
        row, index = it.via_row[column], base.column_of[it.via_row[column]]
        pair_up(base, row, column)
        it.paid[row], column = base.cost[it.via[column]], index
    spend(base.space, work)
    return True


cdef inline void offer_column(Offered* heap, int64_t size, Offered new) noexcept nogil:
    while size and new.distance < heap[(size - 1) >> 1].distance:
        heap[size] = heap[(size - 1) >> 1]
        size = (size - 1) >> 1
    heap[size] = new


cdef inline Offered nearest_column(Offered* heap, int64_t size) noexcept nogil:
    """Takes it out. The hole sinks to a leaf, where the last of the heap fills it."""
    cdef Offered nearest = heap[0]
    cdef int64_t hole = 0, child = 1
    while child < size - 1:
        child += heap[child + 1].distance < heap[child].distance
        heap[hole], hole, child = heap[child], child, 2 * child + 1
    offer_column(heap, hole, heap[size - 1])
    return nearest
