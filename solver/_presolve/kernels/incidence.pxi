# The arcs at each node, in lists that can grow. The form's arcs come first, and then added ones.
#
# A link is twice an arc, plus 1 at its head. An arc is gone once either of its ends is.

cdef struct ListedArc:
    node_t tail
    node_t head
    flow_t capacity
    cost_t cost


@cython.final
cdef class Incidence:
    cdef Run run
    cdef arc_t count, most
    cdef ListedArc* added  # most − m
    cdef arc_t* first      # n: the first link of each node
    cdef arc_t* after      # 2 most: the next link of the same node
    cdef uint8_t* is_gone  # n

    def __init__(self, Run run, arc_t most):
        """Memory that is never used is never touched, so `most` may be generous."""
        self.run, self.most = run, most
        self.added = <ListedArc*>run.allocate(most - run.m, sizeof(ListedArc))
        self.first = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.after = <arc_t*>run.allocate(2 * <size_t>most, sizeof(arc_t))
        self.is_gone = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))
        cdef arc_t arc
        with nogil:
            memset(self.first, NONE, run.n * sizeof(arc_t))
            for arc in range(run.m):
                self.link(arc, run.tail[arc], run.head[arc])
            self.count = run.m
            run.tick(run.m)

    cdef inline void link(self, arc_t arc, node_t tail, node_t head) noexcept nogil:
        self.after[2 * arc], self.first[tail] = self.first[tail], 2 * arc
        self.after[2 * arc + 1], self.first[head] = self.first[head], 2 * arc + 1

    cdef inline void add(self, ListedArc arc) noexcept nogil:
        self.added[self.count - self.run.m] = arc
        self.link(self.count, arc.tail, arc.head)
        self.count += 1

    cdef inline ListedArc arc(self, arc_t arc) noexcept nogil:
        if arc >= self.run.m:
            return self.added[arc - self.run.m]
        return ListedArc(
            self.run.tail[arc], self.run.head[arc], self.run.capacity[arc], self.run.cost[arc]
        )

    cdef inline node_t neighbour(self, arc_t link) noexcept nogil:
        cdef ListedArc arc = self.arc(link >> 1)
        return arc.tail if link & 1 else arc.head

    cdef inline arc_t live_link(self, arc_t* place) noexcept nogil:
        """Gives the link at this place in a list, once those that are gone have been dropped."""
        while place[0] != NONE and self.is_gone[self.neighbour(place[0])]:
            place[0] = self.after[place[0]]
        return place[0]
