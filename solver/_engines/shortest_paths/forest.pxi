# Successive shortest paths that keep their forest.
#
# Dijkstra's forest grows from all excesses at once, and lasts from one augmentation to the next.
# The prices outside it rise with a common clock, and so need no update: a node outside has the
# price `price + clock`, and its key is the time at which an arc from the forest comes to cost
# nothing. An augmentation drops only the subtree below the highest arc that it fills. A key that
# came from a dropped node is then too low, which is noticed when its time comes.
#
# Needs
#   augment.pxi          Augmenter
#   shared/dijkstra.pxi  Dijkstra
#   shared/graph.pxi     Arc, Graph, has_reverse_residual
#   shared/heap.pxi      Heap
#   shared/queue.pxi     Queue

cdef struct Stem:
    price_t key    # −PRICE_INFINITY inside the forest
    price_t price  # less the clock, outside the forest
    node_t parent
    arc_t arc      # from the parent, or behind the key; NONE at a root
    arc_t first    # of the node's arcs, kept here to spare a cache miss
    arc_t end


def by_lasting_forest(form, settings, monitor):
    cdef Graph graph = Graph(Run(form, monitor))
    cdef Augmenter augmenter = Augmenter(graph)
    cdef Forest forest = Forest(graph)
    try:
        with nogil:
            augmenter.saturate_negative_arcs(1)
            aim_at_deficits(augmenter.search)
            forest.begin()
        while not forest.route():
            yield forest.state
    finally:
        counts = augmenter.counts()
        counts["augmentations"] += forest.augmentations
        counts["arc_scans"] += forest.arc_scans
        monitor.counts.update(counts)
    return forest.state()


cdef int aim_at_deficits(Dijkstra search) except -1 nogil:
    """Prices each node by its distance to a deficit, so that the forest grows towards them.

    A node with no way to one is dead. It is priced so low that the forest has no cause to enter.
    """
    cdef price_t* price = search.graph.price
    cdef price_t never = search.graph.run.largest_cost() * search.graph.n
    cdef node_t node
    search.start(NONE, 1, -1)
    for node in range(search.graph.n):
        if search.graph.excess[node] < 0:
            search.add_source(node)
    if not search.settled_count:
        return 0
    search.reach(NONE)
    search.lower_prices()
    for node in range(search.graph.n):
        price[node] -= never if search.distance[node] == PRICE_INFINITY else 0
    return 0


@cython.final
cdef class Forest:
    cdef Graph graph
    cdef Stem* stems      # n
    cdef Heap heap
    cdef Queue due        # the nodes whose key is the present time, which go round the heap
    cdef uint8_t* is_due  # n
    cdef node_t* dropped  # n
    cdef price_t clock
    cdef excess_t left    # to be sent
    cdef int64_t augmentations, arc_scans

    def __init__(self, Graph graph):
        cdef Run run = graph.run
        self.graph, self.heap, self.due = graph, Heap(run), Queue(run)
        self.stems = <Stem*>run.allocate(run.n, sizeof(Stem))
        self.is_due = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))
        self.dropped = <node_t*>run.allocate(run.n, sizeof(node_t))

    cdef int begin(self) except -1 nogil:
        cdef const arc_t* first = self.graph.first
        cdef node_t node
        for node in range(self.graph.n):
            self.stems[node] = Stem(
                -PRICE_INFINITY if self.graph.excess[node] > 0 else PRICE_INFINITY,
                self.graph.price[node], node, NONE, first[node], first[node + 1],
            )
        for node in range(self.graph.n):
            if self.graph.excess[node] > 0:
                self.join(node)
        self.left = self.graph.total_excess()
        return 0

    cdef bint route(self) except -1:
        """Gives False if it pauses before all is sent."""
        cdef node_t node
        with nogil:
            while self.left and not self.graph.must_pause():
                node = self.next_node()
                if self.graph.excess[node] < 0:
                    self.left -= self.augment(node)
                else:
                    self.join(node)
        return not self.left

    def state(self):
        cdef node_t node
        for node in range(self.graph.n):
            self.graph.price[node] = self.stems[node].price + (not self.holds(node)) * self.clock
        return self.graph.state()

    cdef inline bint holds(self, node_t node) noexcept nogil:
        return self.stems[node].key == -PRICE_INFINITY

    cdef inline node_t next_node(self) except -1 nogil:
        """Runs the clock on until an arc out of the forest costs nothing, and gives its head."""
        cdef node_t node
        while True:
            if self.due.size():
                node = self.due.take()
                self.is_due[node] = False
            elif self.heap.size:
                self.clock = self.heap.least_key()
                check_price(self.clock)
                node = self.heap.take()
            else:
                return infeasible()
            if self.stems[node].key == self.clock:
                if self.key_holds(self.stems[node]):
                    return node
                self.find_key(node)

    cdef inline bint key_holds(self, Stem stem) noexcept nogil:
        cdef const Arc* arc = &self.graph.arcs[stem.arc]
        cdef price_t time = self.stems[stem.parent].price + arc.cost - stem.price
        return self.holds(stem.parent) & (arc.residual > 0) & (time == stem.key)

    cdef inline int join(self, node_t tail) except -1 nogil:
        cdef const Arc* arcs = self.graph.arcs
        cdef Stem* stems = self.stems
        cdef price_t time, price = stems[tail].price + self.clock
        cdef node_t head
        cdef arc_t arc
        stems[tail].key, stems[tail].price = -PRICE_INFINITY, price
        check_price(price)
        for arc in range(stems[tail].first, stems[tail].end):
            head = arcs[arc].head
            time = price + arcs[arc].cost - stems[head].price
            if (arcs[arc].residual > 0) & (time < stems[head].key):
                self.set_key(head, time, tail, arc)
        return self.count_scan(tail)

    cdef inline void set_key(self, node_t node, price_t key, node_t tail, arc_t arc) noexcept nogil:
        self.stems[node].key, self.stems[node].parent, self.stems[node].arc = key, tail, arc
        self.fetch_arcs(node)
        if key > self.clock:
            self.heap.lower(node, key)
            return
        if self.heap.holds(node):
            self.heap.remove(node)
        self.due.add_if(not self.is_due[node], node)
        self.is_due[node] = True

    cdef int find_key(self, node_t node) except -1 nogil:
        """For a node that is not in the heap."""
        cdef const Arc* arcs = self.graph.arcs
        cdef price_t through, least = PRICE_INFINITY
        cdef arc_t arc, best = NONE
        for arc in range(self.stems[node].first, self.stems[node].end):
            through = self.stems[arcs[arc].head].price - arcs[arc].cost
            if self.holds(arcs[arc].head) & has_reverse_residual(&arcs[arc]) & (through < least):
                least, best = through, arc
        self.stems[node].key = PRICE_INFINITY
        if best != NONE:
            least -= self.stems[node].price
            self.set_key(node, least, arcs[best].head, self.graph.reverse[best])
        return self.count_scan(node)

    cdef excess_t augment(self, node_t sink) except -1 nogil:
        """Serves a deficit that the forest has just reached. Gives the amount sent."""
        cdef const Stem* stems = self.stems
        cdef excess_t* excess = self.graph.excess
        cdef excess_t amount = -excess[sink]
        cdef node_t root = sink, node = sink, highest = NONE
        while stems[root].arc != NONE:
            amount = min(amount, <excess_t>self.graph.arcs[stems[root].arc].residual)
            root = stems[root].parent
        amount = min(amount, excess[root])
        while node != root:
            self.graph.send(stems[node].arc, amount)
            highest = highest if self.graph.arcs[stems[node].arc].residual else node
            node = stems[node].parent
            self.graph.run.tick(1)
        excess[root] -= amount
        excess[sink] += amount
        highest = highest if excess[root] else root
        if highest != NONE and highest != sink:
            self.drop(highest)
        if self.key_holds(stems[sink]):
            self.set_key(sink, self.clock, stems[sink].parent, stems[sink].arc)
        else:
            self.find_key(sink)
        self.augmentations += 1
        return amount

    cdef int drop(self, node_t top) except -1 nogil:
        """Takes a subtree out of the forest."""
        cdef const Arc* arcs = self.graph.arcs
        cdef Stem* stems = self.stems
        cdef node_t node, child, done = 0, count = 1
        cdef arc_t arc
        self.dropped[0] = top
        while done < count:
            node, done = self.dropped[done], done + 1
            stems[node].key, stems[node].price = PRICE_INFINITY, stems[node].price - self.clock
            for arc in range(stems[node].first, stems[node].end):
                child = arcs[arc].head
                if (stems[child].arc == arc) & self.holds(child):
                    self.dropped[count], count = child, count + 1
                    self.fetch_arcs(child)
        for node in self.dropped[:count]:
            self.find_key(node)
        return 0

    cdef inline void fetch_arcs(self, node_t node) noexcept nogil:
        prefetch(&self.graph.arcs[self.stems[node].first])
        prefetch(&self.graph.arcs[self.stems[node].end] - 1)

    cdef inline int count_scan(self, node_t node) except -1 nogil:
        cdef arc_t degree = self.stems[node].end - self.stems[node].first
        self.arc_scans += degree
        return self.graph.run.tick(1 + degree)
