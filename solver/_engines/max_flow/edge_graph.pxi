# A residual graph without costs, in which all arcs between two nodes share one edge each way.
# An arc with no capacity gets none, so a caller can leave arcs out without copying the others.

cdef struct Edge:
    node_t head
    arc_t reverse
    flow_t residual
    flow_t both  # this residual and the reverse's together


@cython.final
cdef class EdgeGraph:
    cdef Run run
    cdef node_t n
    cdef arc_t* first      # n + 1: the edges of a node are first[node] to first[node + 1] − 1
    cdef Edge* arcs        # at most 2m
    cdef flow_t* capacity  # at most 2m: the residuals of the zero flow
    cdef arc_t* edge_of    # m
    cdef excess_t* excess  # n

    def __init__(self, Run run):
        self.run, self.n = run, run.n
        self.first = <arc_t*>run.allocate(run.n + 2, sizeof(arc_t))
        self.edge_of = <arc_t*>run.allocate(run.m, sizeof(arc_t))
        self.excess = <excess_t*>run.allocate(run.n, sizeof(excess_t))
        memcpy(self.excess, run.supply, run.n * sizeof(excess_t))
        cdef arc_t count = self.find_twins()
        self.arcs = <Edge*>run.allocate(2 * count + 16, sizeof(Edge))  # room to fetch ahead
        self.capacity = <flow_t*>run.allocate(2 * count, sizeof(flow_t))
        with nogil:
            self.lay_out()

    cdef arc_t find_twins(self) except -1:
        """Leaves in `edge_of` the first arc between each arc's ends. Gives how many are first."""
        cdef Run run = self.run
        # Not the run's memory, which would be zeroed and could not be used again.
        links, loads = empty(3 * run.n + run.m, int32), empty(run.n, run.form.width.node_type)
        cdef arc_t* latest = <arc_t*>address(links)
        cdef arc_t* opener = latest + run.n
        cdef node_t* opened_by = opener + run.n
        cdef arc_t* later = opened_by + run.n
        cdef price_t* load = <price_t*>address(loads)
        cdef price_t most = PRICE_LIMIT if sizeof(flow_t) > 4 else (1LL << 31) - 1
        cdef arc_t arc, count = 0
        cdef const node_t* tail = run.tail
        cdef const node_t* head = run.head
        cdef const flow_t* capacity = run.capacity
        cdef arc_t* degree = self.first + 2
        cdef arc_t* edge_of = self.edge_of
        cdef node_t low, high
        with nogil:
            memset(latest, NONE, run.n * sizeof(arc_t))
            memset(opened_by, NONE, run.n * sizeof(node_t))
            for arc in reversed(range(run.m)):
                if capacity[arc]:
                    low = min(tail[arc], head[arc])
                    later[arc], latest[low] = latest[low], arc
            for low in range(run.n):
                arc = latest[low]
                while arc != NONE:
                    high = max(tail[arc], head[arc])
                    if opened_by[high] != low or load[high] + capacity[arc] > most:
                        opened_by[high], opener[high], load[high] = low, arc, 0
                        degree[low] += 1
                        degree[high] += 1
                        count += 1
                    load[high] += capacity[arc]
                    edge_of[arc], arc = opener[high], later[arc]
            run.tick(run.m)
        return count

    cdef int lay_out(self) except -1 nogil:
        """A node's place ends up one node on as it fills, which makes it the entry in `first`."""
        cdef arc_t* place = self.first + 1
        cdef flow_t* capacity = self.capacity
        cdef Edge* edges = self.arcs
        cdef node_t node, tail, head
        cdef arc_t arc, there, back
        cdef flow_t room
        for node in range(self.n):
            place[node + 1] += place[node]
        for arc in range(self.run.m):
            room = self.run.capacity[arc]
            if not room:
                continue
            tail, head = self.run.tail[arc], self.run.head[arc]
            if self.edge_of[arc] == arc:
                there, back = place[tail], place[head]
                place[tail], place[head] = there + 1, back + 1
                edges[there], edges[back] = Edge(head, back, room, room), Edge(tail, there, 0, room)
            else:
                there = self.edge_of[self.edge_of[arc]]
                there = there if edges[there].head == head else edges[there].reverse
                edges[there].residual += room
                edges[there].both += room
                edges[edges[there].reverse].both += room
            capacity[there] += room
            self.edge_of[arc] = there
        return self.run.tick(self.run.m)

    cdef inline void send(self, arc_t edge, flow_t amount) noexcept nogil:
        """Takes from an edge's residual alone."""
        self.arcs[edge].residual -= amount
