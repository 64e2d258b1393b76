"""The two passes of cut_form.py, which has the reasons."""

include "_core/buffers.pxi"

from libc.stdint cimport INT32_MAX


def fold_terminal_arcs(network):
    """The narrow capacity of each arc between other nodes, and what the rest bring to each node.

    None unless every arc has a limit that the narrow width holds. Lower bounds must be 0.
    """
    cdef Column capacity = column(network.capacity, int64)
    cdef Column tails = column(network.tail, int32), heads = column(network.head, int32)
    if not (capacity.start and tails.stride == heads.stride == 4):
        return None
    rooms, supplies = empty(tails.length, int32), zeros(network.n, int64)
    cdef int32_t* room = <int32_t*>address(rooms)
    cdef int64_t* supply = <int64_t*>address(supplies)
    cdef const int32_t* tail = <const int32_t*>tails.start
    cdef const int32_t* head = <const int32_t*>heads.start
    cdef int32_t source = network.terminals[0], sink = network.terminals[1], one, other
    cdef int64_t value, bits = 0
    cdef Py_ssize_t arc
    with nogil:
        for arc in range(tails.length):
            one, other, value = tail[arc], head[arc], entry(capacity, arc)
            bits |= value  # an unlimited arc holds 2**63 − 1
            value &= INT32_MAX
            if one == source:
                supply[other] += value
            elif other == sink:
                supply[one] -= value
            elif other != source and one != sink and one != other:
                room[arc] = <int32_t>value
                continue
            room[arc] = 0
        supply[source] = supply[sink] = 0
    return (rooms, supplies) if 0 <= bits <= INT32_MAX else None


def unfold_terminal_arcs(network, supplies, flows):
    """Writes in the flow of the arcs at the terminals. They are full, less what is unshipped."""
    unused = supplies.copy()
    cdef Column capacity = column(network.capacity, int64)
    cdef const int32_t* tail = <const int32_t*>address(network.tail)
    cdef const int32_t* head = <const int32_t*>address(network.head)
    cdef int64_t* flow = <int64_t*>address(flows)
    cdef int64_t* left = <int64_t*>address(unused)
    cdef int32_t source = network.terminals[0], sink = network.terminals[1]
    cdef int64_t spare
    cdef Py_ssize_t arc
    with nogil:
        for arc in range(capacity.length):
            left[tail[arc]] -= flow[arc]
            left[head[arc]] += flow[arc]
        for arc in range(capacity.length):
            if tail[arc] == source and head[arc] != source:
                spare = min(max(left[head[arc]], 0), entry(capacity, arc))
                left[head[arc]] -= spare
                flow[arc] = entry(capacity, arc) - spare
            elif head[arc] == sink and tail[arc] != sink:
                spare = min(max(-left[tail[arc]], 0), entry(capacity, arc))
                left[tail[arc]] += spare
                flow[arc] = entry(capacity, arc) - spare
