# The check of a plan on every entry of a matrix of doubles. It can only accept: matrices.py checks
# the same conditions on numbers of any size, and says which of them fails.
#
# A cost stands for its shortest decimal, and the potentials are only nearly right. What is shown
# is that exact ones lie within an allowance of them. An arc whose reduced cost is above twice that
# holds for all such potentials. The other arcs are *tight*, and none may be below 0 by more than a
# small error. If they form a forest, exact potentials follow along its paths, and each arc moves
# them by at most its error. If not, there are ties, and those arcs alone are checked exactly.
#
# Needs
#   matrix_audit.pxi  Audit, audit_entries, audit_slack_arcs, audit_used_entries, list_other_arcs
#   matrix_ties.pxi   TightArc, ties_hold

cdef double NOT_PROVEN = -1
cdef double SOLVERS_ERROR = 2.0**-46  # on one arc, as a share of the largest potential
cdef double SLIGHT = 1e4  # potentials up to this times the usual cost blur only its last digits


cdef double proven_tolerance(
    const Shipping* asked, const ShippingPlan* plan, bint may_round, Scratch* scratch
) except -2 nogil:
    """Gives 0 if the plan is optimal, or else NOT_PROVEN.

    If it may round, and ties are very many, it gives a change of the costs that would be enough.
    """
    cdef int32_t height = asked.matrix.height, lines = height + asked.matrix.width, node
    cdef const double* potential = plan.potential
    cdef exact_t* left = <exact_t*>borrow(scratch, lines, sizeof(exact_t))
    if not is_feasible_plan(asked, plan, left):
        return NOT_PROVEN
    cdef double largest = 0
    for node in range(lines + 2):
        if not fabs(potential[node]) < 1e290:
            return NOT_PROVEN
        largest = max(largest, fabs(potential[node]))
    cdef bint are_whole = largest < 2.0**51  # then they add exactly, and floats keep their order
    for node in range(lines + 2 if are_whole else 0):
        if potential[node] != <int64_t>potential[node]:
            are_whole = False
            break

    # A tight arc costs under 3 · largest. `noise` bounds its decimal's distance, and our rounding.
    cdef double noise = 3 * largest * (2.0**-51 + (2.0**-24 if asked.bits == 24 else 2.0**-53))
    noise += 2.0**-149 if asked.bits == 24 else 2.0**-1022
    cdef double error = 0 if are_whole else SOLVERS_ERROR * largest
    cdef double allowance = (2.0 * min(height, asked.matrix.width) + 4) * (error + noise)
    cdef double margin = 0 if are_whole else 2 * allowance + noise
    if not are_whole and margin > largest / 2:
        return NOT_PROVEN
    cdef int64_t room = min(stored_entries(&asked.matrix), 12 * <int64_t>lines + 4096)
    cdef int32_t* leader = <int32_t*>borrow(scratch, lines + 2, sizeof(int32_t))
    cdef Audit audit = Audit(
        asked, potential, lines, lines + (asked.amount >= 0), error, margin, 0, NULL, 0, 0, 0
    )
    audit_slack_arcs(&audit, left, leader)
    audit_entries(&audit, room, scratch)
    if not audit_used_entries(&audit, plan) or audit.worst < -error:
        return NOT_PROVEN
    if are_whole or (audit.count < lines + 2 and is_forest(audit.arcs, audit.count, leader)):
        return 0
    if audit.count > room:
        if may_round and 2 * audit.ties > room and is_usual_size(asked, plan, largest):
            return noise - audit.worst
        audit_entries(&audit, audit.count, scratch)
    list_other_arcs(&audit, plan, left)
    if ties_hold(asked, audit.arcs, audit.count, potential, largest, allowance, scratch):
        return 0
    return NOT_PROVEN


cdef bint is_feasible_plan(
    const Shipping* asked, const ShippingPlan* plan, exact_t* left
) noexcept nogil:
    """Also fills in what each row keeps, and what each column lacks."""
    cdef int32_t height = asked.matrix.height, width = asked.matrix.width, node, index
    cdef exact_t shipped = 0
    cdef Shipment each
    if plan.count > height + width:
        return False
    for node in range(height + width):
        left[node] = asked.limit[node] if asked.limit else 1
    for index in range(plan.count):
        each = plan.used[index]
        if not (0 <= each.row < height and 0 <= each.column < width):
            return False
        if not 0 < each.amount <= min(left[each.row], left[height + each.column]):
            return False
        left[each.row] -= each.amount
        left[height + each.column] -= each.amount
        shipped += each.amount
    for node in range(height if asked.keeping else 0, height + (0 if asked.may_lack else width)):
        if left[node]:
            return False
    return asked.amount < 0 or shipped == asked.amount


cdef bint is_forest(const TightArc* arcs, int64_t count, int32_t* leader) noexcept nogil:
    cdef int32_t one, other
    cdef int64_t arc
    for arc in range(count):
        one, other = leader_of(leader, arcs[arc].tail), leader_of(leader, arcs[arc].head)
        if one == other:
            return False
        leader[min(one, other)] = max(one, other)
    return True


cdef inline int32_t leader_of(int32_t* leader, int32_t node) noexcept nogil:
    while leader[node] != node:
        leader[node] = leader[leader[node]]
        node = leader[node]
    return node


cdef bint is_usual_size(
    const Shipping* asked, const ShippingPlan* plan, double potential
) noexcept nogil:
    """Says whether a potential is slight beside most of the costs that the plan pays."""
    cdef int32_t index, votes = 0
    cdef double cost
    for index in range(plan.count):
        cost = fabs(cost_at(&asked.matrix, plan.used[index].row, plan.used[index].column))
        if cost:
            votes += 1 if SLIGHT * cost >= potential else -1
    return votes > 0
