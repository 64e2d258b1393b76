"""NETGEN (Klingman, Napier and Stutz 1974), as in Schlenker's C version for the DIMACS challenge.

Each source owns a chain of middle nodes that leads to some sinks. This skeleton can carry the whole
supply, and random filler arcs out of each node bring the count near the one asked for.
"""

from mcfbench.solver import InputError

include "arcs.pxi"
include "lehmer.pxi"
include "pool.pxi"


def network(parameters):
    cdef Netgen netgen = Netgen(parameters)
    cdef int64_t source, sink, first_sink = netgen.sinks.first
    with nogil:
        netgen.spread_supply()
        netgen.grow_chains()
        for source in range(1, netgen.p.sources + 1):
            netgen.make_skeleton(source)
        for sink in range(first_sink, first_sink + netgen.p.transshipment_sinks):
            netgen.start_tail(sink)
            netgen.make_filler(sink)
    return netgen.arcs.arrays(np.asarray(netgen.supply)[1:])


def assignment(parameters):
    """The skeleton is a perfect matching."""
    cdef Netgen netgen = Netgen(parameters)
    cdef int64_t source, sink
    with nogil:
        for source in range(1, netgen.p.sources + 1):
            sink = netgen.take_any(netgen.sinks)
            netgen.arcs.add(source, sink, 1, netgen.draw_cost())
            netgen.heads.refill()
            netgen.heads.strike(sink)
            netgen.make_filler(source)
    return netgen.arcs.arrays(np.repeat([1, -1], parameters.sources))


cdef struct Parameters:
    int64_t nodes, sources, sinks, arcs, min_cost, max_cost, supply
    int64_t transshipment_sources, transshipment_sinks
    int64_t max_cost_percent, capacitated_percent, min_capacity, max_capacity


cdef struct Link:
    int32_t tail, head


@cython.final
cdef class Netgen:
    cdef Parameters p
    cdef int64_t state
    cdef Arcs arcs
    cdef int64_t[::1] supply
    cdef Pool middle, sinks, heads
    cdef int64_t tails_left  # nodes whose filler arcs are still to come
    cdef int32_t[::1] previous  # the node before this one in its chain; for a source, the last
    cdef int32_t[::1] picked  # the sinks of the source at hand
    cdef int32_t[::1] chain  # its chain, from the far end back to the source itself
    cdef Link[::1] links  # its skeleton

    def __init__(self, parameters):
        self.p = vars(parameters)
        self.state = parameters.seed
        nodes, first_sink = self.p.nodes, self.p.nodes - self.p.sinks + 1
        self.arcs = Arcs(self.p.arcs)
        self.supply = np.zeros(nodes + 1, np.int64)
        self.middle = Pool(self.p.sources + 1, first_sink - 1)
        self.sinks = Pool(first_sink, nodes)
        self.heads = Pool(self.p.sources - self.p.transshipment_sources + 1, nodes)
        self.tails_left = first_sink - 1 + self.p.transshipment_sinks
        self.previous = np.arange(nodes + 1, dtype=np.int32)
        self.picked = np.empty(self.p.sinks + 1, np.int32)
        self.chain = np.empty(nodes, np.int32)
        self.links = np.empty(nodes + 1, [("tail", np.int32), ("head", np.int32)])

    cdef int64_t draw(self, int64_t least, int64_t most) noexcept nogil:
        self.state = lehmer(self.state)
        return most if most <= least else least + self.state % (most - least + 1)

    cdef int64_t draw_cost(self) noexcept nogil:
        return self.draw(self.p.min_cost, self.p.max_cost)

    cdef bint chance(self, int64_t percent) noexcept nogil:
        return self.draw(1, 100) <= percent

    cdef int64_t take_any(self, Pool pool) noexcept nogil:
        return pool.take(self.draw(1, pool.size))

    cdef void spread_supply(self) noexcept nogil:
        cdef int64_t source, kept, other, share = self.p.supply // self.p.sources
        for source in range(1, self.p.sources + 1):
            kept = self.draw(1, share)
            other = self.draw(1, self.p.sources)
            self.supply[source] += kept
            self.supply[other] += share - kept
        other = self.draw(1, self.p.sources)
        self.supply[other] += self.p.supply % self.p.sources

    cdef void grow_chains(self) noexcept nogil:
        """Six tenths of the middle nodes go to the sources in turn, and the rest at random."""
        cdef int64_t index, node, source, count = self.middle.size
        cdef int64_t in_turn = count - (4 * count + 9) // 10
        for index in range(count):
            node = self.take_any(self.middle)
            source = 1 + index % self.p.sources if index < in_turn else self.draw(1, self.p.sources)
            self.previous[node] = self.previous[source]
            self.previous[source] = node

    cdef int make_skeleton(self, int64_t source) except -1 nogil:
        """The arcs of one source's skeleton, each tail's followed by its filler arcs."""
        cdef int64_t index, tail, length = self.link_chain(source)
        cdef int64_t sinks = self.pick_sinks(source, length), count = length + sinks
        self.link_sinks(source, length, sinks)
        shell_sort(&self.links[0], count)
        for index in range(count):
            tail = self.links[index].tail
            if index == 0 or self.links[index - 1].tail != tail:
                self.start_tail(tail)
            self.make_skeleton_arc(source, tail, self.links[index].head)
            if index == count - 1 or self.links[index + 1].tail != tail:
                self.make_filler(tail)
        return 0

    cdef int64_t link_chain(self, int64_t source) noexcept nogil:
        """Gives the number of middle nodes in the chain."""
        cdef int64_t length = 0
        self.chain[0] = self.previous[source]
        while self.chain[length] != source:
            self.chain[length + 1] = self.previous[self.chain[length]]
            self.links[length] = Link(self.chain[length + 1], self.chain[length])
            length += 1
        return length

    cdef int64_t pick_sinks(self, int64_t source, int64_t length) noexcept nogil:
        """Gives their number. The last source also gets every sink that has no demand yet."""
        cdef int64_t index, sink, middle = self.p.nodes - self.p.sources - self.p.sinks
        cdef int64_t count = self.p.sinks // self.p.sources + 1
        if middle:
            count = 2 * length * self.p.sinks // middle
        count = max(2, min(count, self.p.sinks))
        self.sinks.refill()
        for index in range(count):
            # With only one sink the second take fails, and the original goes on with node 1.
            sink = self.take_any(self.sinks)
            self.picked[index] = max(sink, 1)
        if source == self.p.sources:
            for sink in range(self.sinks.first, self.sinks.last + 1):
                if self.sinks.holds(sink) and self.supply[sink] == 0:
                    self.picked[count] = sink
                    count += 1
        return count

    cdef void link_sinks(self, int64_t source, int64_t length, int64_t count) noexcept nogil:
        """Hangs each picked sink on the chain, and shares out the source's supply as demands."""
        cdef int64_t index, kept, other, share = self.supply[source] // count
        cdef int32_t anchor = self.chain[0]
        for index in range(count):
            kept = self.draw(1, share)
            other = self.draw(0, count - 1)
            self.links[length + index] = Link(anchor, self.picked[index])
            self.supply[self.picked[index]] -= kept
            self.supply[self.picked[other]] -= share - kept
            other = self.draw(1, length)
            anchor = self.chain[max(other - 1, 0)]
        self.supply[self.picked[0]] -= self.supply[source] % count

    cdef void start_tail(self, int64_t tail) noexcept nogil:
        self.heads.refill()
        self.heads.strike(tail)

    cdef int make_skeleton_arc(self, int64_t source, int64_t tail, int64_t head) except -1 nogil:
        cdef int64_t capacity = self.p.supply, cost = self.p.max_cost
        self.heads.strike(head)
        if self.chance(self.p.capacitated_percent):
            capacity = max(self.supply[source], self.p.min_capacity)
        if not self.chance(self.p.max_cost_percent):
            cost = self.draw_cost()
        return self.arcs.add(tail, head, capacity, cost)

    cdef int make_filler(self, int64_t tail) except -1 nogil:
        cdef int64_t _, head, capacity, count = self.count_filler()
        for _ in range(count):
            head = self.heads.take(self.draw(1, self.heads.nominal))
            capacity = self.p.supply
            if self.chance(self.p.capacitated_percent):
                capacity = self.draw(self.p.min_capacity, self.p.max_capacity)
            if head:
                self.arcs.add(tail, head, capacity, self.draw_cost())
        return 0

    cdef int64_t count_filler(self) except -1 nogil:
        """A random share of the arcs still wanted, leaving no more than later tails can hold."""
        self.tails_left -= 1
        cdef int64_t left = self.tails_left, wanted = self.p.arcs - self.arcs.count
        cdef int64_t heads = self.heads.last - self.heads.first + 1
        if 2 * left >= wanted:
            return 0
        if (wanted + heads - self.heads.nominal - 1) // (left + 1) >= heads - 1:
            return heads
        cdef int64_t least = wanted - left * (heads - 1), most = 2 * (wanted // (left + 1) - 1)
        cdef int64_t count = self.draw(1, most)
        if left == 0:
            return wanted
        if most < least:
            with gil:
                raise InputError(
                    f"NETGEN cannot place {self.p.arcs} arcs among these {self.p.nodes} nodes, and "
                    "the original would never stop; ask for fewer arcs, or try another seed"
                )
        while count < least:
            count = self.draw(1, most)
        return count


cdef int shell_sort(Link* links, int64_t count) except -1 nogil:
    """By tail. No other sort will do: the order this one leaves among equal tails is output."""
    cdef int64_t index, place, gap = count // 2
    cdef Link link
    while gap:
        for index in range(gap, count):
            link, place = links[index], index
            while place >= gap and links[place - gap].tail > link.tail:
                links[place] = links[place - gap]
                place -= gap
            links[place] = link
            if index % ARCS_BETWEEN_PAUSES == ARCS_BETWEEN_PAUSES - 1:
                with gil:
                    PyErr_CheckSignals()
        gap //= 2
    return 0
