"""Takes out dead nodes, leaves, and nodes with two neighbours, and later puts them back."""

include "shared/run.pxi"
include "shared/queue.pxi"
include "incidence.pxi"
include "convex_cost.pxi"

cdef enum:
    # Links that may be walked: some for each arc, and more for each node that goes. Arcs in series
    # can pile up pieces without end, and this keeps the time linear.
    WORK_AN_ARC = 4
    WORK_A_NODE = 80
    ADDED_AN_ARC = 12  # room for added arcs; a two-way chain needs about half of log₂ n
    DEAD = -2          # in place of a neighbour

cdef struct Removal:
    node_t node
    node_t one, other  # its neighbours, or NONE
    arc_t first_added  # the arcs that take its place, up to those of the next removal
    excess_t base      # the net flow from `one` when they are empty


def eliminate(form, monitor):
    cdef Eliminator eliminator = Eliminator(Run(form, monitor))
    with nogil:
        eliminator.eliminate()
    return eliminator


@cython.final
cdef class Eliminator:
    cdef Run run
    cdef Incidence lists
    cdef Queue waiting
    cdef uint8_t* has_changed  # n: since the node was last looked at
    cdef excess_t* supply      # n
    cdef Removal* removals     # n + 1
    cdef readonly node_t removed
    cdef Piece* pieces         # 2m: scratch space. The number of arcs never grows.
    cdef node_t* kept_nodes
    cdef arc_t* kept_arcs
    cdef readonly arc_t arcs_left
    cdef price_t dearest       # that an added arc may cost
    cdef int64_t work

    def __init__(self, Run run):
        self.run, self.waiting, self.arcs_left = run, Queue(run), run.m
        self.lists = Incidence(run, min((1 + ADDED_AN_ARC) * <int64_t>run.m, 1 << 29))
        self.has_changed = <uint8_t*>run.allocate(run.n, sizeof(uint8_t))
        self.supply = <excess_t*>run.allocate(run.n, sizeof(excess_t))
        self.removals = <Removal*>run.allocate(run.n + 1, sizeof(Removal))
        self.pieces = <Piece*>run.allocate(2 * run.m + 2, sizeof(Piece))
        self.dearest = max(run.largest_cost(), <price_t>((1LL << 31) - 1))
        memcpy(self.supply, run.supply, run.n * sizeof(excess_t))

    cdef int eliminate(self) except -1 nogil:
        """A node whose arcs have just changed waits a round, so that a chain shrinks by halves."""
        cdef int64_t allowance = WORK_AN_ARC * <int64_t>self.run.m
        cdef node_t node
        for node in range(self.run.n):
            if not self.has_changed[node]:
                self.try_to_remove(node)
        while self.waiting.size() and self.work < allowance + WORK_A_NODE * <int64_t>self.removed:
            node = self.waiting.take()
            if self.has_changed[node] > 1:
                self.has_changed[node] = 1
                self.waiting.add(node)
            else:
                self.has_changed[node] = 0
                self.try_to_remove(node)
        self.removals[self.removed].first_added = self.lists.count
        return 0

    cdef inline int try_to_remove(self, node_t node) except -1 nogil:
        """A node is dead if its supply is 0, and its arcs all enter or all leave."""
        cdef Removal removal = Removal(node, NONE, NONE, self.lists.count, 0)
        cdef bint can_send = self.supply[node] > 0, can_take = self.supply[node] < 0
        cdef bint has_more = False, has_arc_in = False, has_arc_out = False
        cdef arc_t link = self.lists.live_link(&self.lists.first[node]), walked = 0
        cdef node_t neighbour
        while link != NONE:
            neighbour, walked = self.lists.neighbour(link), walked + 1
            has_arc_in, has_arc_out = has_arc_in | (link & 1), has_arc_out | (not link & 1)
            if removal.one == NONE or removal.one == neighbour:
                removal.one = neighbour
            elif removal.other == NONE or removal.other == neighbour:
                removal.other = neighbour
            else:
                has_more = True
            if has_more and (can_send or can_take or (has_arc_in and has_arc_out)):
                self.work += walked
                return self.run.tick(walked)
            link = self.lists.live_link(&self.lists.after[link])
        self.work += 3 * walked
        if has_more:
            removal.one = DEAD
        elif not self.bridge_over(&removal, walked):
            return 0
        self.remove(removal)
        self.arcs_left += self.lists.count - removal.first_added - walked
        return self.run.tick(3 * walked)

    cdef bint bridge_over(self, Removal* removal, arc_t degree) except -1 nogil:
        """Joins the neighbours by arcs that cost what the way through the node does, if it can."""
        if degree > self.lists.most - self.lists.count and removal.other != NONE:
            return False
        cdef ConvexCost one, other
        self.gather(removal, &one, &other)
        cdef excess_t supply = self.supply[removal.node]
        cdef excess_t least = max(one.least, -supply - other.most)
        cdef excess_t most = min(one.most, -supply - other.least)
        if least > most:
            infeasible()
        cdef Piece* pieces = self.pieces + degree
        cdef arc_t count = in_series(one, other, supply, least, most, pieces)
        if count and max(-pieces[0].slope, pieces[count - 1].slope) > self.dearest:
            return False

        # The base is the cheapest flow, and so no added arc has a negative cost.
        cdef flow_t back
        cdef Piece piece
        removal.base = least
        for piece in pieces[:count]:
            back = piece.length if piece.slope < 0 else 0
            if piece.slope == 0:
                back = <flow_t>min(<excess_t>piece.length, max(-removal.base, <excess_t>0))
            removal.base += back
            if back:
                self.lists.add(ListedArc(removal.other, removal.one, back, <cost_t>-piece.slope))
            if back < piece.length:
                self.lists.add(
                    ListedArc(removal.one, removal.other, piece.length - back, <cost_t>piece.slope)
                )
        if removal.one != NONE:
            self.supply[removal.one] -= removal.base
        if removal.other != NONE:
            self.supply[removal.other] += removal.base + supply
        return True

    cdef inline void gather(self, Removal* at, ConvexCost* one, ConvexCost* other) noexcept nogil:
        one[0] = gather_pieces(self.lists, at.node, at.one, self.pieces)
        other[0] = gather_pieces(self.lists, at.node, at.other, self.pieces + one.count)

    cdef void remove(self, Removal removal) noexcept nogil:
        cdef arc_t link = self.lists.first[removal.node]
        cdef node_t neighbour
        self.removals[self.removed] = removal
        self.removed += 1
        self.lists.is_gone[removal.node] = True
        while link != NONE:
            neighbour, link = self.lists.neighbour(link), self.lists.after[link]
            self.waiting.add_if(not self.has_changed[neighbour], neighbour)
            self.has_changed[neighbour] = 2

    def rest(self):
        """The tails, heads, capacities, costs and supplies of the network that is left."""
        cdef Run run = self.run
        cdef node_t node, n = 0
        cdef node_t* number = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.kept_nodes = <node_t*>run.allocate(run.n, sizeof(node_t))
        self.kept_arcs = <arc_t*>run.allocate(self.arcs_left + 1, sizeof(arc_t))
        cdef arc_t index, m = 0
        cdef ListedArc arc
        for node in range(run.n):
            number[node], self.kept_nodes[n] = n, node
            n += not self.lists.is_gone[node]
        for index in range(self.lists.count):
            arc, self.kept_arcs[m] = self.lists.arc(index), index
            m += not (self.lists.is_gone[arc.tail] | self.lists.is_gone[arc.head])
        width = run.form.width
        columns = [empty(m, dtype) for dtype in (int32, int32, width.arc_type, width.arc_type)]
        columns.append(empty(n, width.node_type))
        cdef node_t* tail = <node_t*>address(columns[0])
        cdef node_t* head = <node_t*>address(columns[1])
        cdef flow_t* capacity = <flow_t*>address(columns[2])
        cdef cost_t* cost = <cost_t*>address(columns[3])
        cdef excess_t* supply = <excess_t*>address(columns[4])
        for index in range(m):
            arc = self.lists.arc(self.kept_arcs[index])
            tail[index], head[index] = number[arc.tail], number[arc.head]
            capacity[index], cost[index] = arc.capacity, arc.cost
        for node in range(n):
            supply[node] = self.supply[self.kept_nodes[node]]
        return columns

    def optimum(self, rest_flow, rest_price):
        """Extends an optimum of the rest, packed in this width, to the whole form."""
        cdef Run run = self.run
        cdef flow_t* flow = <flow_t*>run.allocate(self.lists.count, sizeof(flow_t))
        cdef price_t* price = <price_t*>run.allocate(run.n, sizeof(price_t))
        cdef const flow_t* given_flow = <flow_t*>address(rest_flow)
        cdef const price_t* given_price = <price_t*>address(rest_price)
        cdef arc_t index
        with nogil:
            for index in range(self.arcs_left):
                flow[self.kept_arcs[index]] = given_flow[index]
            for index in range(run.n - self.removed):
                price[self.kept_nodes[index]] = given_price[index]
            for index in reversed(range(self.removed)):
                if self.removals[index].one != DEAD:
                    self.put_back_flow(&self.removals[index], flow)
                self.put_back_price(self.removals[index].node, flow, price)
        return run.export(flow, run.m, sizeof(flow_t)), run.export(price, run.n, sizeof(price_t))

    cdef inline int put_back_flow(self, Removal* removal, flow_t* flow) except -1 nogil:
        cdef excess_t net = removal.base
        cdef ConvexCost one, other
        cdef arc_t arc
        for arc in range(removal.first_added, removal[1].first_added):
            net += flow[arc] if self.lists.arc(arc).tail == removal.one else -flow[arc]
        self.gather(removal, &one, &other)
        fill_pieces(one, net, flow)
        fill_pieces(other, -self.supply[removal.node] - net, flow)
        return self.run.tick(1 + one.count + other.count)

    cdef inline void put_back_price(
        self, node_t node, const flow_t* flow, price_t* price
    ) noexcept nogil:
        """Each residual arc at the node bounds its price, and an optimal flow leaves a gap."""
        cdef price_t level, floor = -PRICE_INFINITY, ceiling = PRICE_INFINITY
        cdef arc_t link = self.lists.first[node]
        cdef bint can_rise, can_fall
        cdef ListedArc arc
        while link != NONE:
            arc = self.lists.arc(link >> 1)
            can_rise, can_fall = flow[link >> 1] < arc.capacity, flow[link >> 1] > 0
            level = price[self.lists.neighbour(link)] + (arc.cost if link & 1 else -arc.cost)
            if can_rise if link & 1 else can_fall:
                ceiling = min(ceiling, level)
            if can_fall if link & 1 else can_rise:
                floor = max(floor, level)
            link = self.lists.after[link]
        price[node] = floor if floor > -PRICE_INFINITY else ceiling * (ceiling < PRICE_INFINITY)

    def cut(self, rest_cut):
        """Extends a blocked set of the rest. A node joins if that blocks more supply."""
        marks = zeros(self.run.n, np.uint8)
        cdef uint8_t* is_inside = <uint8_t*>address(marks)
        cdef node_t index, node
        cdef excess_t gain
        cdef arc_t link
        for index in rest_cut.tolist():
            is_inside[self.kept_nodes[index]] = True
        for index in reversed(range(self.removed)):
            node = self.removals[index].node
            gain, link = self.supply[node], self.lists.first[node]
            while link != NONE:
                if is_inside[self.lists.neighbour(link)] == link & 1:
                    gain += (1 if link & 1 else -1) * self.lists.arc(link >> 1).capacity
                link = self.lists.after[link]
            is_inside[node] = gain > 0
        return np.flatnonzero(marks)
