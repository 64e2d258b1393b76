"""The steps of a primal-dual interior point method for quadratic costs, in floats.

Each bound of an arc has a slack and a dual. On the central path, all their products are equal.
A Newton step towards that path comes down to one system in the network's weighted Laplacian.
"""

include "_core/buffers.pxi"

cimport cython
from libc.math cimport fabs, pow, sqrt
from libc.stdlib cimport free, realloc
from libc.string cimport memcmp, memcpy, memset

# A linear arc is damped by a curve of this share of the largest potential. With none, the
# rounding errors of the potentials would move its flow by many units.
cdef double DAMPING = 1e-14


@cython.final
cdef class Arrays:
    """Zeroed memory that lasts as long as this does."""

    cdef list kept

    def __init__(self):
        self.kept = []

    cdef void* new(self, size_t count, size_t size) except NULL:
        self.kept.append(zeros(count * size // 8 + 1, int64))
        return <void*>address(self.kept[len(self.kept) - 1])

    cdef int32_t* indices(self, size_t count) except NULL:
        return <int32_t*>self.new(count, sizeof(int32_t))

    cdef int64_t* offsets(self, size_t count) except NULL:
        return <int64_t*>self.new(count, sizeof(int64_t))

    cdef double* reals(self, size_t count) except NULL:
        return <double*>self.new(count, sizeof(double))


include "minimum_degree.pxi"
include "laplacian.pxi"


cdef struct Arc:
    int32_t tail, head   # in elimination order
    int64_t edge         # of the Laplacian
    double cost, curve   # the slope is cost + curve · flow
    double flow, room    # the slacks of the lower bound, which is 0, and of the capacity
    double low, high     # their duals
    double per_flow, per_room  # reciprocals
    double weight        # how far the flow moves for each unit of `pull`
    double pull          # on the flow, before the potentials change
    double d_flow, d_low, d_high  # the Newton direction


def central_path(n, tail, head, double most_work, monitor):
    """None if to factorize the Laplacian would take more multiplications than `most_work`."""
    cdef MinimumDegree graph = MinimumDegree(n, tail, head)
    return CentralPath(graph, tail, head) if graph.finish(most_work, monitor) else None


@cython.final
cdef class CentralPath:
    cdef readonly double product  # of a slack and its dual, on average
    cdef readonly double move     # the most that a flow would change in the last direction
    cdef readonly double primal_step, dual_step  # the shares of it that reach a bound, at most 1

    cdef int32_t n
    cdef Py_ssize_t m
    cdef double leak
    cdef Arc* arcs            # m
    cdef double* supply       # n
    cdef double* potential    # n
    cdef double* d_potential  # n
    cdef double* inflow       # n: the right side of the Laplacian system
    cdef Laplacian laplacian
    cdef Arrays arrays
    cdef object rank

    def __init__(self, MinimumDegree graph, tails, heads):
        cdef const int32_t* tail = <const int32_t*>address(tails)
        cdef const int32_t* head = <const int32_t*>address(heads)
        cdef Py_ssize_t index
        cdef Arc* arc
        self.n, self.m, self.arrays = graph.n, len(tails), Arrays()
        self.laplacian, self.rank = Laplacian(graph), empty(self.n, int32)
        memcpy(address(self.rank), graph.rank, self.n * sizeof(int32_t))
        self.arcs = <Arc*>self.arrays.new(self.m, sizeof(Arc))
        self.supply, self.inflow = self.arrays.reals(self.n), self.arrays.reals(self.n)
        self.potential, self.d_potential = self.arrays.reals(self.n), self.arrays.reals(self.n)
        for index in range(self.m):
            arc = &self.arcs[index]
            arc.tail, arc.head = graph.rank[tail[index]], graph.rank[head[index]]
            arc.edge = self.laplacian.edge_between(arc.tail, arc.head)

    def begin(self, supplies, columns, double product, double leak):
        """The rows of `columns` are the costs, quadratic costs, capacities and flows.

        A step may lose `leak` at a node for each unit that its potential moves. That takes up the
        rounding errors of the flows, which would otherwise be forced through idle arcs.
        """
        cdef const double* given = <const double*>address(columns)
        cdef const double* supply = <const double*>address(supplies)
        cdef const int32_t* rank = <const int32_t*>address(self.rank)
        cdef Py_ssize_t index, m = self.m
        cdef Arc* arc
        self.leak = leak
        for index in range(self.n):
            self.supply[rank[index]] = supply[index]
        for index in range(m):
            arc = &self.arcs[index]
            arc.cost, arc.curve = given[index], 2 * given[m + index]
            arc.flow = given[3 * m + index]
            arc.room = given[2 * m + index] - arc.flow
            arc.low, arc.high = product / arc.flow, product / arc.room

    def predict(self, double primal_step, double dual_step):
        """Goes so far in the last direction, and finds the one that would make all products 0."""
        cdef Py_ssize_t index
        cdef Arc* arc
        cdef double products = 0, damping = 0, stiffness
        with nogil:
            self.laplacian.clear(self.leak)
            for index in range(self.n):
                self.potential[index] += dual_step * self.d_potential[index]
                damping = max(damping, DAMPING * fabs(self.potential[index]))
                self.inflow[index] = -self.supply[index]
            for index in range(self.m):
                arc = &self.arcs[index]
                arc.flow += primal_step * arc.d_flow
                arc.room -= primal_step * arc.d_flow
                arc.low += dual_step * arc.d_low
                arc.high += dual_step * arc.d_high
                products += arc.flow * arc.low + arc.room * arc.high
                arc.per_flow, arc.per_room = 1 / arc.flow, 1 / arc.room
                stiffness = arc.low * arc.per_flow + arc.high * arc.per_room
                arc.weight = 1 / (stiffness + (arc.curve if arc.curve else damping))
                arc.pull = self.potential[arc.head] - self.potential[arc.tail] - arc.cost
                arc.pull -= arc.curve * arc.flow
                arc.d_low, arc.d_high = -arc.low, -arc.high
                self.laplacian.add(arc.edge, arc.weight)
                self.send(arc, arc.flow + arc.weight * arc.pull)
            self.product = products / (2 * self.m)
            self.laplacian.factorize()
            self.find_direction()

    def correct(self, double product, double trust):
        """Aims at this product instead, and allows for a share of the prediction's error."""
        cdef Py_ssize_t index
        cdef Arc* arc
        cdef double up, down
        with nogil:
            for index in range(self.m):
                arc = &self.arcs[index]
                up = (product - trust * arc.d_flow * arc.d_low) * arc.per_flow
                down = (product + trust * arc.d_flow * arc.d_high) * arc.per_room
                arc.pull += up - down
                arc.d_low, arc.d_high = up - arc.low, down - arc.high
                self.send(arc, arc.weight * (up - down))
            self.find_direction()

    def point(self):
        """The flows and the potentials at the end of the last direction."""
        flows, potentials = empty(self.m), empty(self.n)
        cdef double* flow = <double*>address(flows)
        cdef double* potential = <double*>address(potentials)
        cdef Py_ssize_t index
        for index in range(self.m):
            flow[index] = self.arcs[index].flow + self.arcs[index].d_flow
        for index in range(self.n):
            potential[index] = self.potential[index] + self.dual_step * self.d_potential[index]
        return flows, potentials[self.rank]

    cdef inline void send(self, Arc* arc, double amount) noexcept nogil:
        self.inflow[arc.tail] += amount
        self.inflow[arc.head] -= amount

    cdef void find_direction(self) noexcept nogil:
        """`d_low` and `d_high` must hold what they would be if no flow changed."""
        cdef double* change = self.d_potential
        cdef double primal = 1, dual = 1, move = 0, d_flow  # the first two are 1 / step
        cdef Py_ssize_t index
        cdef Arc* arc
        memcpy(change, self.inflow, self.n * sizeof(double))
        self.laplacian.solve(change)
        for index in range(self.m):
            arc = &self.arcs[index]
            arc.d_flow = d_flow = arc.weight * (arc.pull + change[arc.head] - change[arc.tail])
            arc.d_low -= arc.low * arc.per_flow * d_flow
            arc.d_high += arc.high * arc.per_room * d_flow
            move = max(move, fabs(d_flow))
            primal = max(primal, max(-d_flow * arc.per_flow, d_flow * arc.per_room))
            if -arc.d_low > dual * arc.low or -arc.d_high > dual * arc.high:
                dual = max(-arc.d_low / arc.low, -arc.d_high / arc.high)
        self.move, self.primal_step, self.dual_step = move, 1 / primal, 1 / dual
