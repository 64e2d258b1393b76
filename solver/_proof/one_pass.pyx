"""The check of an optimum in one pass, for values of 64 bits. It can only accept.

certificate.py checks the same conditions on numbers of any size, and says which of them fails.
"""

include "_core/buffers.pxi"

from libc.stdint cimport uint64_t
from libc.stdlib cimport calloc, free

cdef extern from * nogil:
    ctypedef long long int128 "__int128"
    bint add_overflows "__builtin_add_overflow"(int128 left, int128 right, int128* total)
    int lowest_bit "__builtin_ctzll"(uint64_t bits)

cdef object boolean = np.dtype(bool)


def proven_cost(network, flows, potentials):
    """The cost of the flow if the potentials prove it optimal; None if not, or if in doubt."""
    cdef Column supply = column(network.supply, int64), potential = column(potentials, int64)
    cdef Column lower = column(network.lower, int64), capacity = column(network.capacity, int64)
    cdef Column cost = column(network.cost, int64), flow = column(flows, int64)
    cdef Column unlimited = column(network.unlimited, boolean)
    cdef Column tails = column(network.tail, int32), heads = column(network.head, int32)
    if not (supply.start and lower.start and capacity.start and cost.start and unlimited.start):
        return None
    if not (flow.start and potential.start and tails.stride == heads.stride == 4):
        return None
    if flow.length != tails.length or potential.length != supply.length:
        return None

    cdef int128* sent = <int128*>calloc(supply.length + 1, sizeof(int128))
    if not sent:
        raise MemoryError
    cdef const int32_t* tail = <const int32_t*>tails.start
    cdef const int32_t* head = <const int32_t*>heads.start
    cdef int128 reduced, total = 0
    cdef int64_t amount
    cdef uint64_t doubts, sizes = 0, bounds = 0
    cdef bint is_usual, limited, broken = False
    cdef Py_ssize_t first = 0, count, arc, node
    with nogil:
        for node in range(supply.length):
            sizes |= size_bits(entry(potential, node))
        for arc in range(lower.length if lower.stride else min(lower.length, 1)):
            bounds |= entry(lower, arc)
        is_usual = potential.stride == cost.stride == flow.stride == 8
        is_usual &= not (sizes >> 62 | bounds)
        while first < flow.length:
            count = min(64, flow.length - first)
            doubts = ~0ULL >> (64 - count)
            if is_usual:
                doubts = in_doubt(first, count, tail, head, potential, cost, flow)
            while doubts:
                arc, doubts = first + lowest_bit(doubts), doubts & (doubts - 1)
                amount, limited = entry(flow, arc), not unlimited.start[arc * unlimited.stride]
                reduced = <int128>entry(potential, tail[arc]) - entry(potential, head[arc])
                reduced += entry(cost, arc)
                broken |= (amount < entry(lower, arc)) | (limited & (amount > entry(capacity, arc)))
                broken |= (reduced > 0) & (amount != entry(lower, arc))
                broken |= (reduced < 0) & ((amount != entry(capacity, arc)) | (not limited))
                sent[tail[arc]] += amount
                sent[head[arc]] -= amount
                broken |= add_overflows(total, <int128>amount * entry(cost, arc), &total)
            first += count
        for node in range(supply.length):
            broken |= sent[node] != entry(supply, node)
        free(sent)
    return None if broken else (<object><int64_t>(total >> 64) << 64) + <uint64_t>total


def proven_value(network, flows, potentials):
    """The value of a flow between terminals, if the potentials prove it largest; or else None.

    They must be −1 on the source's side of a full cut, and 0 on the sink's. The flow and the cut
    then have one value. The network must be plain; with terminals, it has no costs or supplies.
    """
    cdef Column lower = column(network.lower, int64), capacity = column(network.capacity, int64)
    cdef Column flow = column(flows, int64), potential = column(potentials, int64)
    cdef Column unlimited = column(network.unlimited, boolean)
    cdef Column tails = column(network.tail, int32), heads = column(network.head, int32)
    if not (lower.start and capacity.start and unlimited.start and flow.start and potential.start):
        return None
    if tails.stride != 4 or heads.stride != 4:
        return None
    if flow.length != tails.length or potential.length != network.n:
        return None
    cdef Py_ssize_t source = network.terminals[0], sink = network.terminals[1], arc, node
    if entry(potential, source) != -1 or entry(potential, sink) != 0:
        return None

    net_outflows = zeros(potential.length, int64)
    cdef uint64_t* sent = <uint64_t*>address(net_outflows)
    cdef const int32_t* tail = <const int32_t*>tails.start
    cdef const int32_t* head = <const int32_t*>heads.start
    cdef uint64_t amount, room, leaves, enters, faults = 0
    with nogil:
        for arc in range(flow.length):
            amount, room = entry(flow, arc), <uint64_t>entry(capacity, arc) - entry(flow, arc)
            leaves = entry(potential, tail[arc]) & ~entry(potential, head[arc])
            enters = entry(potential, head[arc]) & ~entry(potential, tail[arc])
            # 2**28 amounts under 2**34 cannot overflow a sum.
            faults |= entry(lower, arc) | amount >> 34 | (room | entry(capacity, arc)) >> 63
            faults |= leaves & (room | unlimited.start[arc * unlimited.stride]) | enters & amount
            sent[tail[arc]] += amount
            sent[head[arc]] -= amount
        for node in range(potential.length):
            faults |= (<uint64_t>entry(potential, node) + 1) >> 1
            faults |= sent[node] if node != source and node != sink else 0
    return None if faults else <int64_t>sent[source]


cdef inline uint64_t in_doubt(
    Py_ssize_t first,
    Py_ssize_t count,
    const int32_t* tail,
    const int32_t* head,
    Column potentials,
    Column costs,
    Column flows,
) noexcept nogil:
    """A bit for each of these arcs, which is 0 if it is empty and would not pay, as most are.

    For contiguous arrays, lower bounds of 0, and potentials that `size_bits` allows.
    """
    cdef const uint64_t* potential = <const uint64_t*>potentials.start
    cdef const uint64_t* cost = <const uint64_t*>costs.start
    cdef const uint64_t* flow = <const uint64_t*>flows.start
    cdef Py_ssize_t arc
    cdef uint64_t reduced, doubts = 0
    for arc in reversed(range(first, first + count)):
        reduced = potential[tail[arc]] - potential[head[arc]] + cost[arc]
        doubts = 2 * doubts + (((reduced | size_bits(cost[arc])) >> 62 | flow[arc]) != 0)
    return doubts


cdef inline uint64_t size_bits(int64_t value) noexcept nogil:
    """Its top two bits are 0 just if the value is within 2**61, so that three can be added."""
    return <uint64_t>value + (1ULL << 61)
