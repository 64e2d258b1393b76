# The shortest way round a free arc.
#
# It costs nothing unless the arc is a bridge, which parts its tree of free arcs into two sides.
# Each side can be crossed for nothing, so the detour is the distance between the sides. The search
# starts from the smaller one, and ends where it first touches the other.
#
# Most such searches would have to cross the largest tree. Outside it, each side therefore searches
# only up to that tree, and the two distances add up to the shortest path through it.
#
# Needs
#   parts/components.pxi  Components
#   shared/dijkstra.pxi   Dijkstra
#   shared/graph.pxi      Arc, Graph

@cython.final
cdef class Bridges:
    cdef Graph graph
    cdef Components forest
    cdef Dijkstra search
    cdef node_t largest  # the root of the largest tree

    def __init__(self, Graph graph):
        cdef node_t node
        self.graph, self.forest, self.search = graph, Components(graph, True), Dijkstra(graph)
        for node in range(graph.n):
            if self.forest.size(node) > self.forest.size(self.largest):
                self.largest = node

    cdef price_t detour(self, arc_t arc) except -1 nogil:
        """The distance from a free arc's tail to its head, without the arc and its reverse."""
        cdef node_t tail = self.graph.tail(arc), head = self.graph.arcs[arc].head
        if self.forest.component[tail] == self.forest.component[head]:
            return 0
        cdef Arc* there = &self.graph.arcs[arc]
        cdef Arc* back = &self.graph.arcs[self.graph.reverse[arc]]
        cdef Arc kept_there = there[0], kept_back = back[0]
        there.residual = there.capacity = back.residual = back.capacity = 0
        cdef price_t distance = self.between_sides(tail, head)
        there[0], back[0] = kept_there, kept_back
        return distance

    cdef price_t between_sides(self, node_t tail, node_t head) except -1 nogil:
        cdef node_t child = tail if self.forest.is_below(tail, head) else head
        cdef bint is_below_smaller = (
            2 * self.forest.size(child) <= self.forest.size(self.forest.root[child])
        )
        cdef int side = 1 if (child == tail) == is_below_smaller else -1
        self.search.start(tail if side > 0 else head, 1, side)
        cdef node_t found = self.next_touched(child, not is_below_smaller, PRICE_INFINITY)
        if found == NONE:
            return PRICE_INFINITY
        cdef price_t first_leg = self.search.distance[found]
        if self.forest.root[found] == self.forest.root[child]:
            return first_leg

        cdef price_t best = PRICE_INFINITY
        self.search.start(head if side > 0 else tail, 1, -side)
        while (found := self.next_touched(child, is_below_smaller, best)) != NONE:
            if self.forest.root[found] == self.forest.root[child]:
                return self.search.distance[found]
            best = min(best, first_leg + self.search.distance[found])
            self.search.scanned_count += 1
        return best

    cdef node_t next_touched(self, node_t child, bint is_below, price_t limit) except -2 nogil:
        """Searches on to the given side of the bridge above `child`, or to the largest tree.

        Gives the node that it touches there, or NONE if there is none nearer than the limit.
        """
        cdef node_t node, root = self.forest.root[child]
        while (node := self.search.nearest()) != NONE and self.search.distance[node] < limit:
            if self.forest.root[node] == root:
                if self.forest.is_below(node, child) == is_below:
                    return node
            elif self.forest.root[node] == self.largest:
                return node
            self.search.scan_nearest()
        return NONE
