# The network being made.

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport int32_t, int64_t, uint64_t

import numpy as np

cdef enum:
    ARCS_BETWEEN_PAUSES = 1 << 16


@cython.final
cdef class Arcs:
    """A growing list of arcs."""

    cdef int32_t[::1] tail, head
    cdef int64_t[::1] capacity, cost
    cdef int64_t count, next_pause

    def __init__(self, int64_t expected):
        # Pages that are never written cost nothing, so spare room is cheaper than growing.
        room = expected + expected // 16 + 2 * ARCS_BETWEEN_PAUSES
        self.tail, self.head = np.empty(room, np.int32), np.empty(room, np.int32)
        self.capacity, self.cost = np.empty(room, np.int64), np.empty(room, np.int64)

    cdef int add(self, int64_t tail, int64_t head, int64_t capacity, int64_t cost) except -1 nogil:
        if self.count == self.next_pause:
            self.pause()
        self.tail[self.count] = tail - 1
        self.head[self.count] = head - 1
        self.capacity[self.count] = capacity
        self.cost[self.count] = cost
        self.count += 1
        return 0

    cdef int pause(self) except -1 with gil:
        """Lets Ctrl-C through, and makes room for the arcs up to the next pause."""
        PyErr_CheckSignals()
        self.next_pause += ARCS_BETWEEN_PAUSES
        if self.next_pause > len(self.tail):
            spare = (0, self.next_pause // 2)
            self.tail, self.head = np.pad(self.tail, spare), np.pad(self.head, spare)
            self.capacity, self.cost = np.pad(self.capacity, spare), np.pad(self.cost, spare)
        return 0

    cdef tuple arrays(self, supply):
        columns = [self.tail, self.head, self.capacity, self.cost]
        return (*[np.asarray(column)[:self.count] for column in columns], supply)
