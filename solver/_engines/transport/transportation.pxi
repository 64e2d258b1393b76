# The transportation simplex, with costs in doubles and exact amounts, for a balanced problem.
#
# Needs
#   basis.pxi         Basis, empty_basis, row_price, thread_basis
#   block_search.pxi  Entering, Transport, best_of_row, largest_size, optimise_transport, row_length
#   multiscale.pxi    coarse_start
#   workspace.pxi     Workspace, doubles, least_reduced, relax_row, spend

cdef enum:
    # It gives up after this much work for each entry and line. A sparse matrix
    # may have deep trees, on which `auto` does better.
    FULL_PATIENCE = 3000
    SPARSE_PATIENCE = 400
    LARGE_SPARSE = 1000  # on its shorter side: such a matrix is tried only from a warm start


cdef int solve_balanced(
    const CostMatrix* matrix,
    const exact_t* limit,
    const ShippingPlan* start,
    ShippingPlan* plan,
    Workspace* space,
) except -1 nogil:
    """Fills in the plan. Gives False if it finds none."""
    cdef int32_t height = matrix.height, lines = height + matrix.width, node, parent
    cdef ShippingPlan coarse
    if matrix.first and min(height, matrix.width) > LARGE_SPARSE and not start:
        return False
    if not start and not matrix.first:
        if not coarse_start(matrix, limit, &coarse, space):
            reduced_start(matrix, &coarse, space)
        start = &coarse
    cdef Transport it
    cdef int64_t patience = SPARSE_PATIENCE if matrix.first else FULL_PATIENCE
    it.space, it.matrix = space, matrix
    it.last_work = space.work + patience * (stored_entries(matrix) + lines + 10000)
    empty_basis(&it.basis, height, matrix.width, space)
    greedy_basis(&it, limit, start)

    # A mild penalty keeps the prices precise. Where it leaves artificial flow, a sure one follows.
    set_penalty(&it.basis, 4 * largest_size(it.basis.rise, lines))
    if not optimise_transport(&it, start):
        return False
    if set_penalty(&it.basis, 0):
        set_penalty(&it.basis, lines * (largest_size(matrix.cost, stored_entries(matrix)) or 1))
        if not optimise_transport(&it, NULL) or set_penalty(&it.basis, 0):
            return False

    plan.count = 0
    for node in range(lines):
        plan.potential[node], parent = row_price(&it.basis, node), it.basis.nodes[node].parent
        plan.used[plan.count] = Shipment(
            min(node, parent), max(node, parent) - height, it.basis.nodes[node].flow
        )
        plan.count += it.basis.nodes[node].flow > 0 and parent != it.basis.root
    return True


cdef int reduced_start(
    const CostMatrix* matrix, ShippingPlan* start, Workspace* space
) except -1 nogil:
    """Prices each column at its least cost, once each row's least has been taken off."""
    empty_plan(start, matrix.height + matrix.width, &space.scratch)
    cdef double* price = &start.potential[matrix.height]
    cdef double* none = doubles(space, matrix.width, 0)
    cdef const double* costs
    cdef int64_t row, column
    for column in range(matrix.width):
        price[column] = INFINITY
    for row in range(matrix.height):
        costs = &matrix.cost[row * matrix.width]
        relax_row(costs, none, -least_reduced(costs, none, matrix.width).value, price, matrix.width)
    for column in range(matrix.width):
        price[column] = price[column] if isfinite(price[column]) else 0
    return spend(space, stored_entries(matrix))


cdef int greedy_basis(
    Transport* it, const exact_t* limit, const ShippingPlan* start
) except -1 nogil:
    """Ships along the warm start's entries, and then from each row to its best open columns."""
    cdef int32_t height = it.matrix.height, width = it.matrix.width, row, column, node
    cdef exact_t* left = <exact_t*>borrow(&it.space.scratch, height + width, sizeof(exact_t))
    cdef double* price = doubles(it.space, width, 0)
    cdef Entering best
    memcpy(left, limit, (height + width) * sizeof(exact_t))
    if start:
        memcpy(price, &start.potential[height], width * sizeof(double))
        for node in range(start.count):
            row, column = start.used[node].row, start.used[node].column
            ship_greedily(&it.basis, left, row, height + column, cost_at(it.matrix, row, column))
    for column in range(width):
        if not left[height + column]:
            price[column] = -INFINITY
    for row in range(height):
        while left[row]:
            best = best_of_row(it.matrix, row, price)
            if not isfinite(best.reduced):
                break
            ship_greedily(&it.basis, left, row, height + best.column, best.cost)
            if not left[height + best.column]:
                price[best.column] = -INFINITY
            spend(it.space, row_length(it.matrix, row))
    for node in range(height + width):
        if left[node]:
            it.basis.nodes[node].flow, it.basis.nodes[node].points_up = left[node], node < height
    thread_basis(&it.basis)
    return 0


cdef inline void ship_greedily(
    Basis* basis, exact_t* left, int32_t row, int32_t column, double cost
) noexcept nogil:
    """Ships all that it can. A node that this uses up hangs from the other, so no cycle forms."""
    cdef exact_t amount = min(left[row], left[column])
    if not amount or not isfinite(cost):
        return
    left[row] -= amount
    left[column] -= amount
    cdef bint is_row = not left[row]
    cdef int32_t node = row if is_row else column
    basis.nodes[node].parent, basis.nodes[node].points_up = column if is_row else row, is_row
    basis.nodes[node].flow, basis.rise[node] = amount, -cost if is_row else cost


cdef bint set_penalty(Basis* basis, double penalty) noexcept nogil:
    """Says whether any artificial arc has flow."""
    cdef int32_t node
    cdef bint is_used = False
    for node in range(basis.height, basis.root):
        if basis.nodes[node].parent == basis.root and not basis.nodes[node].points_up:
            basis.rise[node], is_used = penalty, True
    return is_used
