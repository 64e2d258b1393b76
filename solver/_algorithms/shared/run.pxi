# One call of a kernel: the problem, the answer, the memory, and the line to the monitor.

cimport cython
from libc.string cimport memcpy, memset  # no-cython-lint
from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

import numpy as np

from mcfbench.solver._algorithms.shared.signals import Infeasible, PriceOverflow  # no-cython-lint

include "types.pxi"

cdef enum:
    WORK_BETWEEN_CLOCK_READS = 50000

cdef double SECONDS_BETWEEN_POLLS = 0.05


cdef inline double now() noexcept nogil:
    cdef timespec time
    clock_gettime(CLOCK_MONOTONIC, &time)
    return time.tv_sec + 1e-9 * time.tv_nsec


cdef void* address(array) except? NULL:
    return <void*><size_t>array.__array_interface__["data"][0]


cdef int price_overflow() except -1 nogil:
    raise PriceOverflow


cdef int infeasible() except -1 nogil:
    raise Infeasible


cdef inline int check_price(price_t price) except -1 nogil:
    """Has the kernel started again in the wide width, before a price can overflow."""
    if unlikely(price < -PRICE_LIMIT or price > PRICE_LIMIT):
        price_overflow()
    return 0


@cython.final
cdef class Run:
    cdef node_t n
    cdef arc_t m
    cdef const node_t* tail        # m
    cdef const node_t* head        # m
    cdef const flow_t* capacity    # m
    cdef const cost_t* cost        # m
    cdef const excess_t* supply    # n
    cdef double done               # the share of the work done, or negative if unknown

    cdef object form, monitor
    cdef list blocks
    cdef const uint8_t* cancelled
    cdef int64_t work_left
    cdef double next_poll

    def __init__(self, form, monitor):
        self.form, self.monitor, self.blocks = form, monitor, []
        self.n, self.m = form.n, form.m
        self.tail = <node_t*>address(form.tail)
        self.head = <node_t*>address(form.head)
        self.capacity = <flow_t*>address(form.capacity)
        self.cost = <cost_t*>address(form.cost)
        self.supply = <excess_t*>address(form.supply)
        self.cancelled = <uint8_t*>address(monitor.cancelled)
        self.done = -1

    cdef void* allocate(self, size_t count, size_t size) except NULL:
        """Zeroed memory that starts on a cache line, and lasts as long as the run."""
        block = np.zeros(count * size + 64, np.uint8)
        self.blocks.append(block)
        return <void*>((<size_t>address(block) + 63) & ~(<size_t>63))

    cdef inline int tick(self, int64_t work) except -1 nogil:
        """Reports work, in arcs looked at. Every long loop calls this, to be stoppable."""
        self.work_left -= work
        if unlikely(self.work_left < 0):
            self.poll()
        return 0

    cdef int poll(self) except -1 nogil:
        self.work_left = WORK_BETWEEN_CLOCK_READS
        if self.cancelled[0] or now() >= self.next_poll:
            with gil:
                self.monitor.poll(self.done if self.done >= 0 else None)
            self.next_poll = now() + SECONDS_BETWEEN_POLLS
        return 0

    cdef price_t largest_cost(self) noexcept nogil:
        cdef cost_t largest = 0
        cdef arc_t arc
        for arc in range(self.m):
            largest = max(largest, self.cost[arc], -self.cost[arc])
        return largest

    cdef object export(self, const void* values, Py_ssize_t count, size_t size):
        """A copy of flows, costs, excesses or prices, as an exact array for Python."""
        width = self.form.width
        dtype = width.arc_type if size == sizeof(flow_t) else width.node_type
        return width.unpack(np.frombuffer((<char*>values)[:count * size], dtype).copy())
