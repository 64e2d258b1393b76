# Augmenting paths from two lasting search trees (Boykov and Kolmogorov 2004).
#
# One forest grows from the excesses, and one toward the deficits. Where they touch there is a path.
# An augmentation makes orphans of the nodes below the edges that it fills, and each looks for a new
# parent in its own forest, or is set free. No polynomial bound is known, so the caller sets one.
#
# Needs
#   edge_graph.pxi    Edge, EdgeGraph
#   shared/queue.pxi  Queue

from libc.stdint cimport INT32_MAX, uint32_t

cdef enum:
    NO_FOREST, SENDING, TAKING  # the forests

cdef enum:
    IS_ROOT = -2  # in place of an edge to a parent; an orphan has NONE

cdef struct Branch:
    arc_t edge        # to the parent
    node_t parent
    int32_t depth     # as it was at the time `stamp`
    uint32_t stamp


@cython.final
cdef class SearchTrees:
    cdef EdgeGraph graph
    cdef Queue active, orphans
    cdef Branch* branch      # n
    cdef uint8_t* forest     # n
    cdef uint8_t* is_active  # n
    cdef uint32_t time       # of the last augmentation
    cdef int64_t augmentations, arc_scans

    def __init__(self, EdgeGraph graph):
        cdef Run run = graph.run
        self.graph, self.active, self.orphans = graph, Queue(run), Queue(run)
        self.branch = <Branch*>run.allocate(run.n, sizeof(Branch))
        self.forest = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))
        self.is_active = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))

    cdef bint maximise(self, int64_t most_work) except -1 nogil:
        """Says whether the flow is largest. If so, just the taking forest can reach a deficit."""
        cdef node_t node
        most_work = min(most_work, INT32_MAX)  # so that `time` cannot wrap round
        self.send_to_neighbours()
        self.plant()
        while self.active.size():
            node = self.active.take()
            self.is_active[node] = False
            if self.forest[node] != NO_FOREST and not self.grow(node, most_work):
                return False
        return True

    cdef int send_to_neighbours(self) except -1 nogil:
        """Most paths in an image have one edge, and need no tree."""
        cdef excess_t* excess = self.graph.excess
        cdef Edge* edges = self.graph.arcs
        cdef const arc_t* first = self.graph.first
        cdef excess_t left, room, amount
        cdef node_t node
        cdef arc_t edge
        for node in range(self.graph.n):
            left = excess[node]
            for edge in range(first[node], first[node + 1] if left > 0 else 0):
                room = edges[edge].residual
                amount = max(min(left, -excess[edges[edge].head], room), <excess_t>0)
                edges[edge].residual -= amount
                edges[edges[edge].reverse].residual += amount
                excess[edges[edge].head] += amount
                left -= amount
            excess[node] = left
        return self.count_scans(first[self.graph.n])

    cdef void plant(self) noexcept nogil:
        cdef const excess_t* excess = self.graph.excess
        cdef node_t node
        for node in range(self.graph.n):
            self.branch[node] = Branch(IS_ROOT, node, 0, 0)
            self.forest[node] = SENDING * (excess[node] > 0) + TAKING * (excess[node] < 0)
            self.is_active[node] = excess[node] != 0
            self.active.add_if(excess[node] != 0, node)

    cdef inline void activate(self, node_t node) noexcept nogil:
        self.active.add_if(not self.is_active[node], node)
        self.is_active[node] = True

    cdef inline bint grow(self, node_t node, int64_t most_work) except -1 nogil:
        """Takes in the free neighbours, and augments to the other forest. False if out of work."""
        cdef const Edge* edges = self.graph.arcs
        cdef const uint8_t* forest = self.forest
        cdef arc_t edge = self.graph.first[node], end = self.graph.first[node + 1]
        cdef uint8_t own = forest[node]
        cdef node_t head
        self.count_scans(end - edge)
        while edge < end:
            head = edges[edge].head
            if (forest[head] == own) | (room_for_child(&edges[edge], own) == 0):
                edge += 1
            elif forest[head] == NO_FOREST:
                self.forest[head] = own
                self.branch[head] = Branch(
                    edges[edge].reverse, node, self.branch[node].depth + 1, self.branch[node].stamp
                )
                self.activate(head)
            elif self.arc_scans > most_work:
                return False
            else:
                self.augment(edge if own == SENDING else edges[edge].reverse)
                while self.orphans.size():
                    self.adopt(self.orphans.take())
                if forest[node] != own:
                    break
        return True

    cdef int augment(self, arc_t bridge) except -1 nogil:
        cdef Edge* edges = self.graph.arcs
        cdef excess_t* excess = self.graph.excess
        cdef const Branch* branch = self.branch
        cdef node_t tail = edges[edges[bridge].reverse].head, head = edges[bridge].head
        cdef node_t source = tail, sink = head, length = 1
        cdef excess_t amount = edges[bridge].residual
        while branch[source].edge != IS_ROOT:
            amount = min(amount, room_for_parent(&edges[branch[source].edge], SENDING))
            source, length = branch[source].parent, length + 1
        while branch[sink].edge != IS_ROOT:
            amount = min(amount, room_for_parent(&edges[branch[sink].edge], TAKING))
            sink, length = branch[sink].parent, length + 1
        amount = min(amount, excess[source], -excess[sink])

        self.send(bridge, amount)
        while tail != source:
            self.orphan_if(self.send(edges[branch[tail].edge].reverse, amount) == 0, tail)
            tail = branch[tail].parent
        while head != sink:
            self.orphan_if(self.send(branch[head].edge, amount) == 0, head)
            head = branch[head].parent
        excess[source] -= amount
        excess[sink] += amount
        self.orphan_if(excess[source] == 0, source)
        self.orphan_if(excess[sink] == 0, sink)
        self.time += 1
        self.augmentations += 1
        return self.count_scans(2 * length)

    cdef inline flow_t send(self, arc_t edge, flow_t amount) noexcept nogil:
        """Gives the room that is left."""
        cdef Edge* edges = self.graph.arcs
        edges[edges[edge].reverse].residual += amount
        edges[edge].residual -= amount
        return edges[edge].residual

    cdef inline void orphan_if(self, bint is_cut, node_t node) noexcept nogil:
        self.branch[node].edge |= -<arc_t>is_cut  # which makes it NONE
        self.orphans.add_if(is_cut, node)

    cdef inline int adopt(self, node_t node) except -1 nogil:
        """Hangs an orphan from its neighbour that is nearest a root, or else sets it free."""
        cdef const Edge* edges = self.graph.arcs
        cdef arc_t first = self.graph.first[node], end = self.graph.first[node + 1]
        cdef arc_t edge, best = NONE
        cdef uint8_t own = self.forest[node]
        cdef int32_t depth, least = INT32_MAX
        cdef const Branch* below
        cdef node_t head
        for edge in range(first, end):
            if (self.forest[edges[edge].head] == own) & (room_for_parent(&edges[edge], own) != 0):
                depth = self.depth_of(edges[edge].head)
                best = edge if depth < least else best
                least = min(least, depth)
        if best != NONE:
            self.branch[node] = Branch(best, edges[best].head, least + 1, self.time)
            return self.count_scans(end - first)
        self.forest[node] = NO_FOREST
        for edge in range(first, end):
            head = edges[edge].head
            if self.forest[head] == own:
                if room_for_parent(&edges[edge], own):
                    self.activate(head)
                below = &self.branch[head]
                self.orphan_if((below.parent == node) & (below.edge >= 0), head)
        return self.count_scans(2 * (end - first))

    cdef inline int32_t depth_of(self, node_t start) noexcept nogil:
        """Or INT32_MAX if it hangs from an orphan. It stamps the way, to walk it only once."""
        cdef Branch* branch = self.branch
        cdef node_t node = start
        cdef int32_t depth = 0, found
        while branch[node].edge >= 0 and branch[node].stamp != self.time:
            node, depth = branch[node].parent, depth + 1
        self.arc_scans += depth
        if branch[node].edge == NONE:
            return INT32_MAX
        found = depth = depth + branch[node].depth
        while start != node:
            branch[start].depth, branch[start].stamp = depth, self.time
            start, depth = branch[start].parent, depth - 1
        return found

    cdef inline int count_scans(self, arc_t edges) except -1 nogil:
        self.arc_scans += edges
        return self.graph.run.tick(1 + edges)


cdef inline flow_t room_for_child(const Edge* edge, uint8_t forest) noexcept nogil:
    """The room for the edge's head to be a child of its tail."""
    return edge.residual if forest == SENDING else edge.both - edge.residual


cdef inline flow_t room_for_parent(const Edge* edge, uint8_t forest) noexcept nogil:
    """The room for the edge's head to be the parent of its tail."""
    return edge.both - room_for_child(edge, forest)
