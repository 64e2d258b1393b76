"""The usual arguments of `Network`, checked and copied in one pass.

arrays.py takes everything and explains every refusal, but its calls to numpy take longer than
solving a small network does. Whatever is unusual or wrong is left to it.
"""

include "buffers.pxi"

from cpython.long cimport PyLong_AsLongLongAndOverflow
from libc.stdint cimport INT64_MAX, INT64_MIN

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


cdef object copied(values, dtype, int64_t least, int64_t most, Py_ssize_t longest):
    cdef bint is_list = type(values) is list or type(values) is tuple
    cdef Column wide = column(values, int64), narrow = Column(NULL, 0, 0)
    if not is_list and not wide.start:
        narrow = column(values, int32)
        if not narrow.start:
            return None
    cdef Py_ssize_t index, length = len(values)
    if length > longest:
        return None
    copy = empty(length, dtype)
    cdef void* target = address(copy)
    cdef bint to_nodes = dtype is int32
    cdef int64_t value
    cdef int overflow = 0
    for index in range(length):
        if wide.start:
            value = entry(wide, index)
        elif narrow.start:
            value = (<const int32_t*>(narrow.start + index * narrow.stride))[0]
        else:
            item = values[index]
            if type(item) is not int:
                return None
            value = PyLong_AsLongLongAndOverflow(item, &overflow)
        if overflow or value < least or value > most:
            return None
        if to_nodes:
            (<int32_t*>target)[index] = <int32_t>value
        else:
            (<int64_t*>target)[index] = value
    copy.setflags(False)
    return copy
