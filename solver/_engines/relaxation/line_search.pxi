# The ascent step: moves the prices of a set of nodes as far as raises the dual objective.
#
# The objective's slope is the set's surplus, less the room of the arcs out of it whose slack the
# step has used up. So the best step is a weighted median of those slacks. Arcs with less slack than
# the step are filled, and those with just as much become balanced.
#
# Needs
#   dual.pxi          Dual
#   shared/graph.pxi  Arc, Graph, room_along

cdef struct Breakpoint:
    price_t slack
    flow_t room
    arc_t arc


@cython.final
cdef class LineSearch:
    cdef Dual dual
    cdef Graph graph
    cdef uint8_t* inside          # n: marks the set; all clear between iterations
    cdef Breakpoint* breakpoints  # m

    def __init__(self, Dual dual):
        cdef Run run = dual.graph.run
        self.dual, self.graph = dual, dual.graph
        self.inside = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))
        self.breakpoints = <Breakpoint*>run.allocate(run.m, sizeof(Breakpoint))

    cdef int ascend(self, const node_t* nodes, node_t size, excess_t surplus) except -1 nogil:
        """For a set with that surplus. A set of one node need not be marked."""
        cdef price_t* price = self.graph.price
        cdef arc_t index, count = self.gather(nodes, size, surplus)
        cdef price_t step = self.best_step(count, surplus)
        for index in range(count):
            if self.breakpoints[index].slack <= step:
                self.cross(self.breakpoints[index], step)
        for index in range(size):
            price[nodes[index]] -= self.dual.side * step
            check_price(price[nodes[index]])
        return 0

    cdef arc_t gather(self, const node_t* nodes, node_t size, excess_t surplus) except -1 nogil:
        """Lists the arcs with room that leave the set, but for some that no step can reach."""
        cdef Arc* arcs = self.graph.arcs
        cdef price_t* price = self.graph.price
        cdef uint8_t* inside = self.inside
        cdef Breakpoint* breakpoints = self.breakpoints
        cdef price_t slack, tail_price, bound = PRICE_INFINITY
        cdef int side = self.dual.side
        cdef arc_t arc, count = 0
        cdef node_t index, head
        cdef flow_t room
        for index in range(size):
            tail_price = price[nodes[index]]
            for arc in range(self.graph.first[nodes[index]], self.graph.first[nodes[index] + 1]):
                head = arcs[arc].head
                room = room_along(&arcs[arc], side)
                slack = side * (tail_price + arcs[arc].cost - price[head])
                if (room > 0) & (slack <= bound) & (inside[head] == 0):
                    breakpoints[count] = Breakpoint(slack, room, arc)
                    count += 1
                    bound = slack if room >= surplus else bound
            self.dual.count_scans(self.graph.degree(nodes[index]))
        return count

    cdef price_t best_step(self, arc_t count, excess_t surplus) except -1 nogil:
        """The least slack at which the room reaches the surplus, by quickselect."""
        cdef Breakpoint* points = self.breakpoints
        cdef arc_t index, less, more, low = 0, high = count
        cdef excess_t room_below, room_at
        cdef price_t pivot
        while low < high:
            pivot = points[low + (high - low) // 2].slack
            less, index, more, room_below, room_at = low, low, high, 0, 0
            while index < more:
                if points[index].slack > pivot:
                    more -= 1
                    points[index], points[more] = points[more], points[index]
                    continue
                if points[index].slack < pivot:
                    room_below += points[index].room
                    points[index], points[less] = points[less], points[index]
                    less += 1
                else:
                    room_at += points[index].room
                index += 1
            self.graph.run.tick(high - low)
            if room_below >= surplus:
                high = less
            elif room_below + room_at >= surplus:
                return pivot
            else:
                surplus -= room_below + room_at
                low = more
        return infeasible()  # the surplus is more than all the arcs out can carry

    cdef inline void cross(self, Breakpoint point, price_t step) noexcept nogil:
        cdef node_t tail = self.graph.tail(point.arc), head = self.graph.arcs[point.arc].head
        if point.slack < step:
            self.dual.move(tail, point.arc, point.room)
            self.dual.wake(tail)
            self.dual.wake(head)
        else:
            self.dual.list_arc(tail, point.arc)
            self.dual.list_arc(head, self.graph.reverse[point.arc])
