# Dial's buckets: Dijkstra's algorithm for small whole lengths, a level at a time.
#
# Only a window of levels has buckets. When the window is used up, one pass over the nodes fills
# the next. A node whose distance falls is entered again, and its older entries are passed over.

cdef enum:
    FAR = 1 << 28          # distances are cut off here
    UNREACHED = FAR + 1

cdef struct BucketEntry:
    node_t node
    int32_t next  # 0 ends the list


@cython.final
cdef class Buckets:
    cdef node_t n
    cdef int32_t* distance       # n: set by the caller before `start`
    cdef int32_t level           # the distance of the nodes now being scanned
    cdef node_t* order           # n: the nodes whose distance is final, nearest first
    cdef node_t settled          # how many those are
    cdef int32_t* bucket         # width: the first entry of each level from `base` on
    cdef BucketEntry* entries    # one for each node and each residual arc
    cdef int32_t base, width, highest, used

    def __init__(self, Run run):
        self.n, self.width = run.n, 64 + 2 * run.n
        self.distance = <int32_t*>run.allocate(run.n, sizeof(int32_t))
        self.order = <node_t*>run.allocate(run.n + 32, sizeof(node_t))  # room to look ahead
        self.bucket = <int32_t*>run.allocate(self.width, sizeof(int32_t))
        self.entries = <BucketEntry*>run.allocate(run.n + 2 * run.m + 1, sizeof(BucketEntry))

    cdef void start(self) noexcept nogil:
        self.settled = 0
        self.open_window(0)

    cdef inline void lower(self, node_t node, int32_t distance) noexcept nogil:
        """Gives a node a smaller distance, which is no less than the present level."""
        cdef node_t settled = self.settled
        cdef int32_t slot = distance - self.base
        self.settled += distance == self.level
        self.distance[node], self.order[settled] = distance, node
        self.enter(node, slot)  # harmless at this level, and saves a branch

    cdef inline void enter(self, node_t node, int32_t slot) noexcept nogil:
        if slot < self.width:
            self.used += 1
            self.entries[self.used] = BucketEntry(node, self.bucket[slot])
            self.bucket[slot] = self.used
            self.highest = max(self.highest, slot)

    cdef bint next_level(self, int32_t limit) noexcept nogil:
        """Adds the nearest nodes to `order`. Says whether there were any below the limit."""
        cdef node_t before = self.settled, node
        cdef int32_t entry
        while self.settled == before:
            if self.level - self.base >= self.highest and not self.open_next_window(limit):
                return False
            self.level += 1
            if self.level >= limit:
                return False
            entry = self.bucket[self.level - self.base]
            while entry:
                node = self.entries[entry].node
                self.order[self.settled] = node
                self.settled += self.distance[node] == self.level
                entry = self.entries[entry].next
        return True

    cdef bint open_next_window(self, int32_t limit) noexcept nogil:
        cdef int32_t nearest = UNREACHED
        cdef node_t node
        for node in range(self.n):
            if self.distance[node] > self.level:
                nearest = min(nearest, self.distance[node])
        if nearest >= limit:
            return False
        self.open_window(nearest)
        return True

    cdef void open_window(self, int32_t base) noexcept nogil:
        cdef node_t node
        memset(self.bucket, 0, (self.highest + 1) * sizeof(int32_t))
        self.base, self.level = base, base - 1
        self.used = self.highest = 0
        for node in range(self.n):
            if base <= self.distance[node] < FAR:
                self.enter(node, self.distance[node] - base)
