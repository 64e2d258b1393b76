# A 4-ary heap of nodes, least key first, that knows where each node stands.

cdef struct HeapEntry:
    price_t key
    node_t node


@cython.final
cdef class Heap:
    cdef HeapEntry* entries  # n: the children of entry i are 4i + 1 to 4i + 4
    cdef node_t* place       # n: one more than the node's index in `entries`, or 0 if absent
    cdef node_t size

    def __init__(self, Run run):
        self.entries = <HeapEntry*>run.allocate(run.n, sizeof(HeapEntry))
        self.place = <node_t*>run.allocate(run.n, sizeof(node_t))

    cdef inline bint holds(self, node_t node) noexcept nogil:
        return self.place[node] != 0

    cdef inline price_t least_key(self) noexcept nogil:
        return self.entries[0].key

    cdef inline void clear(self) noexcept nogil:
        cdef node_t index
        for index in range(self.size):
            self.place[self.entries[index].node] = 0
        self.size = 0

    cdef inline void lower(self, node_t node, price_t key) noexcept nogil:
        """Adds a node, or gives one that is there a key no greater than it had."""
        if not self.holds(node):
            self.size += 1
            self.place[node] = self.size
        self.sift_up(self.place[node] - 1, HeapEntry(key, node))

    cdef inline node_t take(self) noexcept nogil:
        """Removes a node of least key."""
        cdef node_t node = self.entries[0].node
        self.remove(node)
        return node

    cdef inline void remove(self, node_t node) noexcept nogil:
        cdef node_t index = self.place[node] - 1
        self.place[node] = 0
        self.size -= 1
        if index == self.size:
            return
        if self.entries[self.size].key < self.entries[index].key:
            self.sift_up(index, self.entries[self.size])
        else:
            self.sift_down(index, self.entries[self.size])

    cdef inline void sift_up(self, node_t index, HeapEntry entry) noexcept nogil:
        cdef node_t parent
        while index > 0:
            parent = (index - 1) >> 2
            if self.entries[parent].key <= entry.key:
                break
            self.put(index, self.entries[parent])
            index = parent
        self.put(index, entry)

    cdef inline void sift_down(self, node_t index, HeapEntry entry) noexcept nogil:
        cdef node_t child, least
        while 4 * <int64_t>index + 1 < self.size:
            least = 4 * index + 1
            for child in range(least + 1, min(least + 4, self.size)):
                least = child if self.entries[child].key < self.entries[least].key else least
            if entry.key <= self.entries[least].key:
                break
            self.put(index, self.entries[least])
            index = least
        self.put(index, entry)

    cdef inline void put(self, node_t index, HeapEntry entry) noexcept nogil:
        self.entries[index] = entry
        self.place[entry.node] = index + 1
