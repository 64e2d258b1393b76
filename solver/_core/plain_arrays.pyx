"""The usual arguments of `Network`, checked and copied in one pass.

arrays.py takes everything and explains every refusal, but its calls to numpy take longer than
solving a small network does. Whatever is unusual or wrong is left to it.
"""

include "buffers.pxi"

from cpython.long cimport PyLong_AsLongLongAndOverflow
from libc.stdint cimport INT64_MAX, INT64_MIN, uint64_t

from mcfbench.solver._core.arrays import MAX_ARCS, MAX_NODES

cdef Py_ssize_t MOST_NODES = MAX_NODES, MOST_ARCS = MAX_ARCS


def plain_arrays(tail, head, capacity, cost, supply):
    """Read-only copies, or None unless all five are valid lists of `int`, or arrays of integers."""
    supply = copied(supply, int64, INT64_MIN, INT64_MAX, MOST_NODES)
    if supply is None:
        return None
    tail = copied(tail, int32, 0, len(supply) - 1, MOST_ARCS)
    if tail is None:
        return None
    head = copied(head, int32, 0, len(supply) - 1, len(tail))
    capacity = copied(capacity, int64, 0, INT64_MAX, len(tail))
    cost = copied(cost, int64, INT64_MIN, INT64_MAX, len(tail))
    if head is None or capacity is None or cost is None:
        return None
    if not len(tail) == len(head) == len(capacity) == len(cost):
        return None
    return tail, head, capacity, cost, supply


def plain_naturals(values, dtype, int64_t most):
    """Likewise for one column, as int64 or int32; None unless each value is from 0 to `most`."""
    return copied(values, dtype, 0, most, MOST_ARCS)


cdef object copied(values, dtype, int64_t least, int64_t most, Py_ssize_t longest):
    cdef bint is_list = type(values) is list or type(values) is tuple
    cdef Column wide = column(values, int64), narrow = Column(NULL, 0, 0)
    if not is_list and not wide.start:
        narrow = column(values, int32)
        if not narrow.start:
            return None
    cdef Py_ssize_t length = len(values)
    if length > longest:
        return None
    if wide.start and least <= 0 <= most and is_zero(wide):
        copy = zeros(length, dtype)  # which takes no memory, as for the costs of a maximum flow
    else:
        copy = empty(length, dtype)
        if not fill(address(copy), dtype is int32, values, wide, narrow, least, most):
            return None
    copy.setflags(False)
    return copy


cdef bint is_zero(Column values) noexcept:
    cdef Py_ssize_t index
    for index in range(values.length):
        if entry(values, index):
            return False
    return True


cdef bint fill(
    void* target, bint is_narrow, values, Column wide, Column narrow, int64_t least, int64_t most
) except -1:
    """Says whether all are integers within the bounds. `least` is 0, or there are no bounds."""
    cdef int32_t* narrow_target = <int32_t*>target
    cdef int64_t* wide_target = <int64_t*>target
    cdef uint64_t signs = 0
    cdef Py_ssize_t index
    cdef int64_t value
    cdef int overflow = 0
    if wide.stride == 8 and not is_narrow:
        for index in range(wide.length):
            value = wide_target[index] = (<const int64_t*>wide.start)[index]
            signs |= outside(value, most)
    elif wide.stride == 8:
        for index in range(wide.length):
            value = (<const int64_t*>wide.start)[index]
            narrow_target[index], signs = <int32_t>value, signs | outside(value, most)
    elif narrow.stride == 4 and is_narrow:
        for index in range(narrow.length):
            value = narrow_target[index] = (<const int32_t*>narrow.start)[index]
            signs |= outside(value, most)
    else:
        for index in range(len(values)):
            if wide.start:
                value = entry(wide, index)
            elif narrow.start:
                value = (<const int32_t*>(narrow.start + index * narrow.stride))[0]
            else:
                item = values[index]
                if type(item) is not int:
                    return False
                value = PyLong_AsLongLongAndOverflow(item, &overflow)
            if overflow or value < least or value > most:
                return False
            if is_narrow:
                narrow_target[index] = <int32_t>value
            else:
                wide_target[index] = value
    return least == INT64_MIN or not signs >> 63


cdef inline uint64_t outside(uint64_t value, uint64_t most) noexcept:
    """Its top bit is set if the value is negative, or above `most`."""
    return value | (most - value)
