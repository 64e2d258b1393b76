"""The standard form of the usual network, in one pass. standard_form.py has the reasons."""

include "_core/buffers.pxi"

from libc.stdint cimport INT32_MAX

cdef object boolean = np.dtype(bool)


def plain_form(network):
    """The narrow capacities and costs, and whether any arc is a loop or has no room.

    None unless the supplies sum to 0, no arc has a lower bound, no unlimited one has a negative
    cost, and the narrow width holds every value.
    """
    cdef Column supply = column(network.supply, int64), lower = column(network.lower, int64)
    cdef Column capacity = column(network.capacity, int64), cost = column(network.cost, int64)
    cdef Column unlimited = column(network.unlimited, boolean)
    cdef Column tails = column(network.tail, int32), heads = column(network.head, int32)
    if not (supply.start and lower.start and capacity.start and cost.start and unlimited.start):
        return None
    if not (supply.stride == 8 and tails.stride == heads.stride == 4):
        return None
    cdef int64_t bound = total_supply(supply)
    if bound < 0 or any_nonzero(lower):
        return None

    cdef Py_ssize_t arc, m = tails.length
    capacities, costs = empty(m, int32), empty(m, int32)
    cdef int32_t* narrow_capacity = <int32_t*>address(capacities)
    cdef int32_t* narrow_cost = <int32_t*>address(costs)
    cdef const int32_t* tail = <const int32_t*>tails.start
    cdef const int32_t* head = <const int32_t*>heads.start
    cdef int64_t value, least_room = 1, most_room = 0
    cdef bint fits = True, has_loop = False
    with nogil:
        for arc in range(m):
            value = entry(cost, arc)
            narrow_cost[arc] = <int32_t>value
            fits &= (-INT32_MAX <= value) & (value <= INT32_MAX)
            if value < 0:
                fits &= entry(capacity, arc) <= INT32_MAX
                fits &= not unlimited.start[arc * unlimited.stride]
                bound += min(entry(capacity, arc), INT32_MAX)
        for arc in range(m):
            value = min(entry(capacity, arc), bound + 1)
            value = bound + 1 if unlimited.start[arc * unlimited.stride] else value
            narrow_capacity[arc] = <int32_t>value
            least_room, most_room = min(least_room, value), max(most_room, value)
            has_loop |= tail[arc] == head[arc]
    if not fits or most_room > INT32_MAX:
        return None
    return capacities, costs, has_loop or least_room == 0


cdef int64_t total_supply(Column supply) noexcept:
    """Or −1 if the demands differ from it, or a value is too large for narrow excesses."""
    cdef int64_t value, supplied = 0, balance = 0, limit = (1LL << 61) // (supply.length + 1)
    cdef Py_ssize_t node
    for node in range(supply.length):
        value = entry(supply, node)
        if not -limit < value < limit:
            return -1
        supplied, balance = supplied + max(value, 0), balance + value
    return -1 if balance else supplied


cdef bint any_nonzero(Column values) noexcept:
    cdef Py_ssize_t index
    for index in range(values.length if values.stride else min(values.length, 1)):
        if entry(values, index):
            return True
    return False
