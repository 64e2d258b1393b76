# Which entries enter the basis of the transportation simplex.
#
# Block search prices a narrow or sparse matrix itself. A wide one goes by column generation: each
# row has a few candidate entries, and a scan of the whole matrix renews them once none can enter.
#
# Needs
#   basis.pxi      Basis, pivot_on, refresh_prices, row_price
#   workspace.pxi  LANES, Workspace, doubles, indices, least_by_lane, least_reduced, spend

cdef enum:
    NARROW_ROW = 256       # up to here, scanning a row is as quick as keeping candidates for it
    SLOTS = 2 * LANES      # candidates for each row
    ROWS_A_BLOCK = 2
    LISTS_A_BLOCK = 6
    WORK_A_NODE = 8        # of a pivot, in entries scanned

cdef double NEGLIGIBLE = 2.0**-49  # a reduced cost, as a share of the largest price

cdef struct Entering:
    int32_t row
    int32_t column
    double cost
    double reduced

cdef struct Transport:
    Workspace* space
    const CostMatrix* matrix
    Basis basis
    int64_t last_work


cdef double largest_size(const double* values, int64_t count) noexcept nogil:
    """Of those that are finite."""
    cdef double largest = 0
    cdef int64_t index
    for index in range(count):
        if largest < fabs(values[index]) < INFINITY:
            largest = fabs(values[index])
    return largest


cdef inline int64_t row_length(const CostMatrix* matrix, int32_t row) noexcept nogil:
    return matrix.first[row + 1] - matrix.first[row] if matrix.first else matrix.width


cdef inline Entering best_of_row(
    const CostMatrix* matrix, int32_t row, const double* price
) noexcept nogil:
    """Gives the entry of least cost − price."""
    cdef const double* cost
    cdef Least least
    if not matrix.first:
        cost = &matrix.cost[<int64_t>row * matrix.width]
        least = least_reduced(cost, price, matrix.width)
        return Entering(row, least.place, cost[least.place], least.value)
    cdef int64_t place, best = NONE
    cdef double reduced, lowest = INFINITY
    for place in range(matrix.first[row], matrix.first[row + 1]):
        reduced = matrix.cost[place] - price[matrix.column[place]]
        best = place if reduced < lowest else best
        lowest = reduced if reduced < lowest else lowest
    if best == NONE:
        return Entering(row, 0, INFINITY, INFINITY)
    return Entering(row, matrix.column[best], matrix.cost[best], lowest)


cdef double entering_bar(Basis* basis) noexcept nogil:
    """Refreshes the prices, and gives the reduced cost below which an entry is worth a pivot."""
    return -NEGLIGIBLE * max(refresh_prices(basis), largest_size(basis.rise, basis.height))


cdef int64_t pivot_to_optimum(
    Transport* it, const CostMatrix* entries, int32_t block
) except -2 nogil:
    """The best entry of each few rows enters. Gives the number of pivots, or -1 if it gives up."""
    cdef const double* price = &it.basis.price[entries.height]
    cdef int64_t pivots = 0, before = -1, work
    cdef int32_t first, row, column
    cdef Entering best, each
    cdef double bar
    while pivots > before:
        bar, before, first = entering_bar(&it.basis), pivots, 0
        while first < entries.height:
            best, work = Entering(NONE, NONE, 0, bar), 0
            for row in range(first, min(first + block, entries.height)):
                each = best_of_row(entries, row, price)
                each.reduced += row_price(&it.basis, row)
                work += row_length(entries, row)
                if each.reduced < best.reduced:
                    best = each
            if not isfinite(best.reduced) or it.space.work > it.last_work:
                return -1
            if best.row != NONE:
                row, column, pivots = best.row, entries.height + best.column, pivots + 1
                work += WORK_A_NODE * pivot_on(&it.basis, row, column, best.cost)
            spend(it.space, work)
            first += block
    return pivots


cdef int optimise_transport(Transport* it, const ShippingPlan* start) except -1 nogil:
    """Gives False if it gives up."""
    cdef int64_t height = it.matrix.height, row, pivots = 1
    if it.matrix.first:
        return pivot_to_optimum(it, it.matrix, LISTS_A_BLOCK) >= 0
    if it.matrix.width <= NARROW_ROW:
        return pivot_to_optimum(it, it.matrix, ROWS_A_BLOCK) >= 0
    cdef int64_t* first = <int64_t*>borrow(&it.space.scratch, height + 1, sizeof(int64_t))
    cdef int32_t* columns = indices(it.space, SLOTS * height, 0)
    cdef double* costs = doubles(it.space, SLOTS * height, INFINITY)
    cdef CostMatrix candidates = CostMatrix(height, it.matrix.width, costs, first, columns)
    for row in range(height + 1):
        first[row] = SLOTS * row
    if start:
        renew_candidates(it, &start.potential[height], columns, costs)
        pivot_to_optimum(it, &candidates, LISTS_A_BLOCK)
    refresh_prices(&it.basis)
    while pivots > 0:
        renew_candidates(it, &it.basis.price[height], columns, costs)
        pivots = pivot_to_optimum(it, &candidates, LISTS_A_BLOCK)
    return pivots == 0


cdef int renew_candidates(
    Transport* it, const double* price, int32_t* columns, double* costs
) except -1 nogil:
    """A row has two slots for each lane of its scan. The lane's best entry takes the worse one."""
    cdef int32_t[LANES] best
    cdef int64_t row, lane, slot, other
    cdef const double* cost
    for row in range(it.matrix.height):
        cost = &it.matrix.cost[row * it.matrix.width]
        least_by_lane(cost, price, it.matrix.width, best)
        for lane in range(LANES):
            slot, other = SLOTS * row + 2 * lane, SLOTS * row + 2 * lane + 1
            if costs[other] - price[columns[other]] > costs[slot] - price[columns[slot]]:
                slot, other = other, slot
            if best[lane] != columns[other] or costs[other] == INFINITY:
                if cost[best[lane]] < INFINITY:
                    columns[slot], costs[slot] = best[lane], cost[best[lane]]
        spend(it.space, it.matrix.width)
    return 0
