# One call of a kernel: the problem, the answer, the memory, and the line to the monitor.

cimport cython
from libc.math cimport INFINITY  # no-cython-lint
from libc.stdint cimport INT64_MAX
from libc.stdlib cimport calloc, free
from libc.string cimport memcpy, memset  # no-cython-lint
from posix.time cimport CLOCK_MONOTONIC, clock_gettime, timespec

from mcfbench.solver._engines.shared.monitor import Review
from mcfbench.solver._engines.shared.signals import Infeasible, PriceOverflow

include "types.pxi"

cdef enum:
    WORK_BETWEEN_CLOCK_READS = 50000
    LARGE_BLOCK = 1 << 20  # in bytes; numpy allocates slowly, but gets huge pages for large arrays

cdef double SECONDS_BETWEEN_POLLS = 0.05


cdef inline double now() noexcept nogil:
    cdef timespec time
    clock_gettime(CLOCK_MONOTONIC, &time)
    return time.tv_sec + 1e-9 * time.tv_nsec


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
    cdef const flow_t* flow        # m: to start from, or NULL
    cdef const price_t* price      # n: to start from, or NULL
    cdef double done               # the share of the work done, or negative if unknown

    cdef object form, monitor
    cdef object listener           # is told the name of each operation; usually None
    cdef list large_blocks
    cdef void** small_blocks       # each begins with the address of the one before
    cdef const uint8_t* cancelled
    cdef int64_t work_left, work_granted
    cdef double next_poll
    cdef int64_t first_review, next_review  # in work; the next is 0 until there has been a first

    def __init__(self, form, monitor):
        self.form, self.monitor, self.large_blocks = form, monitor, []
        self.n, self.m = len(form.supply), len(form.tail)
        self.tail = <node_t*>address(form.tail)
        self.head = <node_t*>address(form.head)
        self.capacity = <flow_t*>address(form.capacity)
        self.cost = <cost_t*>address(form.cost)
        self.supply = <excess_t*>address(form.supply)
        self.cancelled = <uint8_t*>address(monitor.cancelled)
        if form.flow is not None:
            self.flow, self.price = <flow_t*>address(form.flow), <price_t*>address(form.price)
        self.done = -1
        self.next_review = INT64_MAX if monitor.budget is None else 0

    def __dealloc__(self):
        cdef void** block
        while self.small_blocks:
            block, self.small_blocks = self.small_blocks, <void**>self.small_blocks[0]
            free(block)

    cdef void* allocate(self, size_t count, size_t size) except NULL:
        """Zeroed memory that starts on a cache line, and lasts as long as the run."""
        cdef void** block
        if count * size >= LARGE_BLOCK:
            array = zeros(count * size // 8 + 16, int64)
            self.large_blocks.append(array)
            block = <void**>address(array)
        else:
            block = <void**>calloc(count * size + 64, 1)
            if not block:
                raise MemoryError
            block[0], self.small_blocks = self.small_blocks, block
        return <void*>((<size_t>block + 64) & ~(<size_t>63))

    cdef inline int tick(self, int64_t work) except -1 nogil:
        """Reports work, in arcs looked at. Every long loop calls this, to be stoppable."""
        self.work_left -= work
        if unlikely(self.work_left < 0):
            self.poll()
        return 0

    cdef inline int64_t work(self) noexcept nogil:
        """All that `tick` has been told of."""
        return self.work_granted - self.work_left

    cdef int poll(self) except -1 nogil:
        self.work_granted = self.work() + WORK_BETWEEN_CLOCK_READS
        self.work_left = WORK_BETWEEN_CLOCK_READS
        if self.cancelled[0] or now() >= self.next_poll:
            with gil:
                self.monitor.poll(self.done if self.done >= 0 else None)
            self.next_poll = now() + SECONDS_BETWEEN_POLLS
        return 0

    cdef inline int tell(self, const char* operation) except -1 nogil:
        return self.call_listener(operation) if unlikely(self.listener is not None) else 0

    cdef int call_listener(self, const char* operation) except -1 with gil:
        self.listener(operation.decode("ascii"))
        return 0

    cdef inline bint is_review_due(self) noexcept nogil:
        return unlikely(self.work() >= self.next_review)

    cdef bint may_go_on(self, excess_t excess, double pivot_work, double epsilon) except -1:
        """Asks the budget. Reviews are half a scan apart, and later more."""
        if self.monitor.budget is None:
            self.next_review = INT64_MAX
            return True
        cdef int64_t scan = self.n + 2 * <int64_t>self.m + 1
        self.first_review = self.first_review if self.next_review else self.work()
        cdef int64_t spent = self.work() - self.first_review
        self.next_review = self.work() + max(scan // 2, spent // 8, 1)
        review = Review(<double>spent / scan, <double>excess, pivot_work, epsilon)
        return self.monitor.budget(review)

    cdef price_t largest_cost(self) noexcept nogil:
        cdef cost_t largest = 0
        cdef arc_t arc
        for arc in range(self.m):
            largest = max(largest, self.cost[arc], -self.cost[arc])
        return largest

    cdef object export(self, const void* values, Py_ssize_t count, size_t size):
        """A copy of flows, costs, excesses or prices, as an exact array for Python."""
        if sizeof(price_t) > sizeof(int64_t):
            width, copy = self.form.width, bytearray((<char*>values)[:count * size])
            return width.unpack(np.frombuffer(copy, width.node_type))
        array = empty(count, int64)
        cdef int64_t* exact = <int64_t*>address(array)
        cdef Py_ssize_t index
        if size == sizeof(int64_t):
            memcpy(exact, values, count * size)
        else:
            for index in range(count):
                exact[index] = (<const int32_t*>values)[index]
        return array

    cdef object export_indices(self, const int32_t* values, Py_ssize_t count):
        """The same for nodes or arcs."""
        array = empty(count, int32)
        memcpy(address(array), values, count * sizeof(int32_t))
        return array

    cdef void find_excesses(self, excess_t* excess) noexcept nogil:
        """What each node has to spare under the flow that the run starts from."""
        cdef arc_t arc
        memcpy(excess, self.supply, self.n * sizeof(excess_t))
        for arc in range(self.m if self.flow else 0):
            if self.flow[arc]:
                excess[self.tail[arc]] -= self.flow[arc]
                excess[self.head[arc]] += self.flow[arc]

    cdef price_t violation(self, const flow_t* flow) noexcept nogil:
        """The least ε for which a flow is ε-optimal under the prices that the run starts from."""
        cdef price_t reduced, worst = 0
        cdef arc_t arc
        for arc in range(self.m):
            reduced = self.price[self.tail[arc]] - self.price[self.head[arc]] + self.cost[arc]
            worst = max(worst, -reduced if flow[arc] < self.capacity[arc] else 0)
            worst = max(worst, reduced if flow[arc] else 0)
        return worst
