# The residual graph, with a pseudoflow and prices on it.
#
# Each arc of the problem appears twice, forward and in reverse, among the arcs of its tail. The
# reduced cost of an arc is cost + price[tail] − price[head], and an arc is admissible if it has
# residual capacity and a negative reduced cost.
#
# Needs
#   places.pxi  make_places

cdef struct Arc:
    node_t head
    cost_t cost
    flow_t residual
    flow_t capacity  # so a search backward knows the reverse arc's residual without fetching it


@cython.final
cdef class Graph:
    cdef Run run
    cdef node_t n
    cdef arc_t* first      # n + 1: the arcs of a node are first[node] to first[node + 1] − 1
    cdef Arc* arcs         # 2m
    cdef arc_t* reverse    # 2m
    cdef arc_t* forward    # m: where each loaded arc of the problem stands among `arcs`
    cdef excess_t* excess  # n
    cdef price_t* price    # n
    cdef flow_t* listed_flow  # m

    def __init__(self, Run run):
        """The graph of the run's start, or else of the zero flow with zero prices."""
        self.run, self.n = run, run.n
        self.first = <arc_t*>run.allocate(run.n + 2, sizeof(arc_t))
        self.arcs = <Arc*>run.allocate(2 * run.m + 16, sizeof(Arc))  # room to fetch ahead
        self.reverse = <arc_t*>run.allocate(2 * run.m, sizeof(arc_t))
        self.forward = <arc_t*>run.allocate(run.m, sizeof(arc_t))
        self.excess = <excess_t*>run.allocate(run.n, sizeof(excess_t))
        self.price = <price_t*>run.allocate(run.n, sizeof(price_t))
        self.listed_flow = <flow_t*>run.allocate(run.m, sizeof(flow_t))
        with nogil:
            run.find_excesses(self.excess)
            if run.price:
                memcpy(self.price, run.price, run.n * sizeof(price_t))
            self.load(run.m, NULL, run.flow)

    cdef inline int load(
        self, arc_t count, const arc_t* chosen, const flow_t* flow
    ) except -1 nogil:
        """Sorts the chosen arcs of the problem by tail. NULL stands for all of them, empty."""
        cdef arc_t* place = make_places(self.run, self.first, count, chosen)
        cdef arc_t index, arc, there, back
        cdef node_t tail, head
        cdef flow_t capacity, used
        for index in range(count):
            arc = chosen[index] if chosen else index
            tail, head = self.run.tail[arc], self.run.head[arc]
            capacity, used = self.run.capacity[arc], flow[arc] if flow else 0
            there, back = place[tail], place[head]
            place[tail], place[head] = there + 1, back + 1
            self.arcs[there] = Arc(head, self.run.cost[arc], capacity - used, capacity)
            self.arcs[back] = Arc(tail, -self.run.cost[arc], used, capacity)
            self.reverse[there], self.reverse[back] = back, there
            self.forward[index] = there
            self.run.tick(1)
        return 0

    cdef inline node_t tail(self, arc_t arc) noexcept nogil:
        return self.arcs[self.reverse[arc]].head

    cdef inline arc_t degree(self, node_t node) noexcept nogil:
        return self.first[node + 1] - self.first[node]

    cdef inline flow_t flow(self, arc_t index) noexcept nogil:
        """The flow on the arc that was loaded at this index."""
        return self.arcs[self.forward[index]].capacity - self.arcs[self.forward[index]].residual

    cdef inline void send(self, arc_t arc, flow_t amount) noexcept nogil:
        """Adds flow to an arc, and leaves the excesses to the caller."""
        cdef flow_t residual = self.arcs[arc].residual - amount
        self.arcs[arc].residual = residual
        self.arcs[self.reverse[arc]].residual = self.arcs[arc].capacity - residual

    cdef inline void push(self, node_t tail, arc_t arc, flow_t amount) noexcept nogil:
        self.send(arc, amount)
        self.excess[tail] -= amount
        self.excess[self.arcs[arc].head] += amount

    cdef flow_t* list_flows(self) noexcept nogil:
        """The flow on each arc of the problem, until the next call."""
        cdef arc_t arc
        for arc in range(self.run.m):
            self.listed_flow[arc] = self.flow(arc)
        return self.listed_flow

    cdef object flows(self):
        with nogil:
            self.list_flows()
        return self.run.export(self.listed_flow, self.run.m, sizeof(flow_t))

    cdef object prices(self):
        return self.run.export(self.price, self.n, sizeof(price_t))

    cdef excess_t total_excess(self) noexcept nogil:
        cdef excess_t total = 0
        cdef node_t node
        for node in range(self.n):
            total += max(self.excess[node], <excess_t>0)
        return total

    cdef inline bint must_pause(self) except -1 nogil:
        if not self.run.is_review_due():
            return False
        with gil:
            return not self.run.may_go_on(self.total_excess(), 0, INFINITY)

    def state(self):
        return self.flows(), self.prices()


cdef inline bint has_reverse_residual(const Arc* arc) noexcept nogil:
    return arc.residual < arc.capacity


cdef inline flow_t room_along(const Arc* arc, int side) noexcept nogil:
    """The residual capacity of the arc if `side` is 1, or of its reverse if −1."""
    return arc.residual if side > 0 else arc.capacity - arc.residual
