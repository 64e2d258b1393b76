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
#   matrix_ties.pxi  TightArc, ties_hold

cdef extern from * nogil:
    """
    #if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
    #define vectorised_mask __attribute__((target_clones("avx2", "default"))) uint64_t
    #else
    #define vectorised_mask uint64_t
    #endif
    #pragma GCC diagnostic ignored "-Wattributes" /* Cython gives that type to a variable too */
    """
    ctypedef uint64_t vectorised_mask
    int lowest_bit "__builtin_ctzll"(uint64_t mask)

cdef double NOT_PROVEN = -1
cdef double SOLVERS_ERROR = 2.0**-46  # on one arc, as a share of the largest potential
cdef double SLIGHT = 1e4  # potentials up to this times the usual cost blur only its last digits

cdef uint64_t[64] SINGLE_BIT
for exponent in range(64):
    SINGLE_BIT[exponent] = <uint64_t>1 << <int>exponent

cdef struct Audit:
    const Shipping* asked
    const double* potential
    int32_t taker    # the slack nodes
    int32_t giver
    double error     # how far below 0 a reduced cost may be
    double margin    # from here up, an arc is not tight
    double worst     # the least reduced cost so far, or 0
    TightArc* arcs
    int64_t count    # of the tight arcs; only the first `room` are kept
    int64_t room
    int64_t forward  # those of them that come first, and are not the reverses of used arcs
    int64_t ties     # those of them that are within the error of 0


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
    cdef bint are_whole = True  # then they add exactly, and rounding to a float keeps the order
    for node in range(lines + 2):
        if not fabs(potential[node]) < 1e300:
            return NOT_PROVEN
        largest = max(largest, fabs(potential[node]))
        are_whole = are_whole and largest < 2.0**51 and potential[node] == <int64_t>potential[node]

    # A tight arc costs under 3 · largest. `noise` bounds its decimal's distance, and our rounding.
    cdef double noise = 3 * largest * (2.0**-51 + (2.0**-24 if asked.bits == 24 else 2.0**-53))
    noise += 2.0**-149 if asked.bits == 24 else 2.0**-1022
    cdef double error = 0 if are_whole else SOLVERS_ERROR * largest
    cdef double allowance = (2.0 * min(height, asked.matrix.width) + 4) * (error + noise)
    cdef double margin = 0 if are_whole else 2 * allowance + noise
    if not are_whole and margin > largest / 2:
        return NOT_PROVEN
    cdef int64_t room = min(stored_entries(&asked.matrix), 12 * <int64_t>lines + 4096)
    room += 2 * lines + plan.count
    cdef Audit audit = Audit(
        asked, potential, lines, lines + (asked.amount >= 0), error, margin, 0, NULL, 0, 0, 0, 0
    )
    if not audit_all(&audit, plan, left, room, scratch):
        return NOT_PROVEN
    if are_whole:
        return 0
    if audit.count > room:
        if may_round and 2 * audit.ties > room and is_usual_size(asked, plan, largest):
            return noise - audit.worst
        audit_all(&audit, plan, left, audit.count, scratch)
    if is_forest(audit.arcs, audit.forward, lines + 2, scratch):
        return 0
    if ties_hold(asked, audit.arcs, audit.count, potential, largest, allowance, scratch):
        return 0
    return NOT_PROVEN


cdef int audit_all(
    Audit* audit, const ShippingPlan* plan, const exact_t* left, int64_t room, Scratch* scratch
) except -1 nogil:
    """Lists the tight arcs. Says whether all arcs hold within the error."""
    audit.arcs, audit.room = <TightArc*>borrow(scratch, room, sizeof(TightArc)), room
    audit.count = audit.ties = 0
    audit_entries(audit)
    audit_slack_arcs(audit, NULL)
    audit.forward = audit.count
    audit_slack_arcs(audit, left)
    return audit_used_entries(audit, plan) and audit.worst >= -audit.error


cdef bint is_feasible_plan(
    const Shipping* asked, const ShippingPlan* plan, exact_t* left
) noexcept nogil:
    """Also fills in what each row keeps, and what each column lacks."""
    cdef int32_t height = asked.matrix.height, width = asked.matrix.width, node, index
    cdef exact_t shipped = 0
    cdef Shipment each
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


cdef inline void audit_arc(Audit* audit, int32_t tail, int32_t head, double cost) noexcept nogil:
    cdef double reduced = cost - (audit.potential[head] - audit.potential[tail])
    if reduced < audit.margin:
        if audit.count < audit.room:
            audit.arcs[audit.count] = TightArc(tail, head, cost)
        audit.count += 1
        audit.ties += reduced <= audit.error
        audit.worst = min(audit.worst, reduced)


cdef void audit_entries(Audit* audit) noexcept nogil:
    cdef const CostMatrix* matrix = &audit.asked.matrix
    cdef const double* price = &audit.potential[matrix.height]
    cdef const double* costs
    cdef double sign = audit.asked.sign, bar
    cdef int32_t row, block, column
    cdef int64_t place
    cdef uint64_t marks
    for row in range(matrix.height):
        if matrix.first:
            for place in range(matrix.first[row], matrix.first[row + 1]):
                audit_entry(audit, row, matrix.column[place], matrix.cost[place])
            continue
        costs = &matrix.cost[<int64_t>row * matrix.width]
        bar = 2 * audit.margin - audit.potential[row]  # twice, so that rounding hides no tight arc
        for block in range(0, matrix.width, 64):
            marks = marks_below(&costs[block], &price[block], sign, bar, matrix.width - block)
            while marks:
                column, marks = block + lowest_bit(marks), marks & (marks - 1)
                audit_entry(audit, row, column, costs[column])


cdef inline void audit_entry(Audit* audit, int32_t row, int32_t column, double cost) noexcept nogil:
    if audit.asked.sign > 0 or isfinite(cost):  # -inf forbids a pair only when maximising
        audit_arc(audit, row, audit.asked.matrix.height + column, audit.asked.sign * cost)


cdef vectorised_mask marks_below(
    const double* cost, const double* price, double sign, double bar, int64_t count
) noexcept nogil:
    """Gives a bit for each of the first 64 costs that is below its price plus the bar."""
    cdef uint64_t marks = 0
    cdef int64_t index
    for index in range(min(count, 64)):
        marks |= SINGLE_BIT[index] & -<uint64_t>(sign * cost[index] < price[index] + bar)
    return marks


cdef bint audit_used_entries(Audit* audit, const ShippingPlan* plan) noexcept nogil:
    """Flow can be taken back, so the reverse of a used arc must not be negative either."""
    cdef const Shipping* asked = audit.asked
    cdef int32_t index, row, column
    cdef double cost
    for index in range(plan.count):
        row, column = plan.used[index].row, plan.used[index].column
        cost = cost_at(&asked.matrix, row, column)
        if not isfinite(cost):
            return False
        audit_arc(audit, asked.matrix.height + column, row, -asked.sign * cost)
    return True


cdef void audit_slack_arcs(Audit* audit, const exact_t* left) noexcept nogil:
    """Audits them all; or, given what is left at each node, the reverses of the used ones."""
    cdef const Shipping* asked = audit.asked
    cdef int32_t height = asked.matrix.height, node
    for node in range(height if asked.keeping else 0):
        if not left:
            audit_arc(audit, node, audit.taker, asked.sign * asked.keeping[node])
        elif left[node]:
            audit_arc(audit, audit.taker, node, -asked.sign * asked.keeping[node])
    for node in range(height, audit.taker if asked.may_lack else 0):
        if not left:
            audit_arc(audit, audit.giver, node, 0)
        elif left[node]:
            audit_arc(audit, node, audit.giver, 0)


cdef int is_forest(
    const TightArc* arcs, int64_t count, int32_t nodes, Scratch* scratch
) except -1 nogil:
    cdef int32_t* leader = <int32_t*>borrow(scratch, nodes, sizeof(int32_t))
    cdef int32_t one, other
    cdef int64_t arc
    for one in range(nodes):
        leader[one] = one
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
