"""Pairs the nodes of a network, and joins the pairs by the cheapest paths between them.

One node of a pair leads it, and stands for both. The other reaches it by one arc, and is reached
by another. Capacities are not looked at.
"""

include "shared/run.pxi"


def contract(form, monitor):
    """Gives for each node its pair, and its arcs to and from its leader, or −1 if it leads; and
    for each coarse arc the arc that it takes between the pairs, and its cost between the leaders.
    """
    cdef Contraction contraction = Contraction(Run(form, monitor))
    with nogil:
        contraction.sort_arcs()
        contraction.order_nodes()
        contraction.pair_nodes()
        contraction.join_pairs()
    return contraction.result()


@cython.final
cdef class Contraction:
    cdef Run run
    cdef arc_t* first      # n + 2: the arcs out of a node are leaving[first[node]:first[node + 1]]
    cdef arc_t* leaving    # m
    cdef node_t* order     # n: breadth first
    cdef node_t* rank      # n: one more than the node's place in `order`
    cdef node_t* pair      # n
    cdef node_t* members   # 2n: each pair's leader, and its other node or NONE
    cdef arc_t* inward     # n
    cdef arc_t* outward    # n
    cdef arc_t* slot       # n: one more than the last coarse arc into each pair
    cdef arc_t* behind     # m
    cdef price_t* cost     # m
    cdef node_t pairs
    cdef arc_t count

    def __init__(self, Run run):
        self.run = run
        self.first = <arc_t*>run.allocate(run.n + 2, sizeof(arc_t))
        self.leaving = <arc_t*>run.allocate(run.m, sizeof(arc_t))
        self.order = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.rank = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.pair = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.members = <node_t*>run.allocate(2 * run.n, sizeof(node_t))
        self.inward = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.outward = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.slot = <arc_t*>run.allocate(run.n, sizeof(arc_t))
        self.behind = <arc_t*>run.allocate(run.m, sizeof(arc_t))
        self.cost = <price_t*>run.allocate(run.m, sizeof(price_t))

    cdef int sort_arcs(self) except -1 nogil:
        cdef arc_t* place = self.first + 1
        cdef arc_t arc
        cdef node_t node
        for arc in range(self.run.m):
            place[self.run.tail[arc] + 1] += 1
        for node in range(self.run.n):
            place[node + 1] += place[node]
        for arc in range(self.run.m):
            self.leaving[place[self.run.tail[arc]]] = arc
            place[self.run.tail[arc]] += 1
        return self.run.tick(self.run.m)

    cdef int order_nodes(self) except -1 nogil:
        """Pairs that are made along a front lie evenly, however the nodes were numbered."""
        cdef node_t root, node, head, done = 0, count = 0
        cdef arc_t arc
        for root in range(self.run.n):
            if not self.rank[root]:
                self.order[count], self.rank[root], count = root, count + 1, count + 1
            while done < count:
                node, done = self.order[done], done + 1
                for arc in self.leaving[self.first[node]:self.first[node + 1]]:
                    head = self.run.head[arc]
                    if not self.rank[head]:
                        self.order[count], self.rank[head], count = head, count + 1, count + 1
        return self.run.tick(self.run.m)

    cdef int pair_nodes(self) except -1 nogil:
        cdef node_t leader, other
        cdef arc_t there, back
        memset(self.pair, NONE, self.run.n * sizeof(node_t))
        for leader in self.order[:self.run.n]:
            if self.pair[leader] != NONE:
                continue
            there = self.cheapest_to_single(leader)
            other = NONE if there == NONE else self.run.head[there]
            back = NONE if there == NONE else self.cheapest_between(other, leader)
            self.pair[leader], self.inward[leader], self.outward[leader] = self.pairs, NONE, NONE
            if back != NONE:
                self.pair[other], self.inward[other], self.outward[other] = self.pairs, back, there
            self.members[2 * self.pairs] = leader
            self.members[2 * self.pairs + 1] = NONE if back == NONE else other
            self.pairs += 1
        return 0

    cdef inline arc_t cheapest_to_single(self, node_t tail) noexcept nogil:
        """Among equals, the arc to the node that the front reached first."""
        cdef const node_t* head = self.run.head
        cdef const cost_t* cost = self.run.cost
        cdef arc_t arc, best = NONE
        for arc in self.leaving[self.first[tail]:self.first[tail + 1]]:
            if self.pair[head[arc]] == NONE and (
                best == NONE
                or cost[arc] < cost[best]
                or (cost[arc] == cost[best] and self.rank[head[arc]] < self.rank[head[best]])
            ):
                best = arc
        return best

    cdef inline arc_t cheapest_between(self, node_t tail, node_t head) except -2 nogil:
        cdef arc_t arc, best = NONE
        for arc in self.leaving[self.first[tail]:self.first[tail + 1]]:
            if self.run.head[arc] == head and (
                best == NONE or self.run.cost[arc] < self.run.cost[best]
            ):
                best = arc
        self.run.tick(self.first[tail + 1] - self.first[tail])
        return best

    cdef int join_pairs(self) except -1 nogil:
        cdef node_t pair, node
        cdef arc_t arc, start
        for pair in range(self.pairs):
            start = self.count
            for node in self.members[2 * pair:2 * pair + 2]:
                if node != NONE:
                    for arc in self.leaving[self.first[node]:self.first[node + 1]]:
                        self.offer(arc, start)
        return self.run.tick(self.run.m)

    cdef inline void offer(self, arc_t arc, arc_t start) noexcept nogil:
        """The coarse arcs from `start` on are those out of the pair of this arc's tail."""
        cdef node_t tail = self.run.tail[arc], head = self.run.head[arc]
        cdef node_t target = self.pair[head]
        if target == self.pair[tail]:
            return
        cdef price_t cost = self.run.cost[arc]
        cost += 0 if self.outward[tail] == NONE else self.run.cost[self.outward[tail]]
        cost += 0 if self.inward[head] == NONE else self.run.cost[self.inward[head]]
        if self.slot[target] <= start:
            self.count += 1
            self.slot[target] = self.count
        elif cost >= self.cost[self.slot[target] - 1]:
            return
        self.cost[self.slot[target] - 1], self.behind[self.slot[target] - 1] = cost, arc

    cdef tuple result(self):
        cdef Run run = self.run
        return (
            run.export_indices(self.pair, run.n),
            run.export_indices(self.inward, run.n),
            run.export_indices(self.outward, run.n),
            run.export_indices(self.behind, self.count),
            run.export(self.cost, self.count, sizeof(price_t)),
        )
