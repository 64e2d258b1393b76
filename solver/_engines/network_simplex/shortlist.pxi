# The best few eligible arcs seen so far, which are kept from one pivot to the next.
#
# Where pivots are far apart in the network, they spoil few of these, and a short search is enough
# to top them up. Where a pivot spoils them all, the search is a long one.
#
# Needs
#   arcs.pxi  PricedArc, reduced_cost

cdef enum:
    SHORTLIST_LENGTH = 24  # 16 and 32 measure alike, on the families and the applied kinds

cdef struct Listed:
    price_t reduced_cost
    arc_t arc

cdef struct Shortlist:
    Listed[SHORTLIST_LENGTH] entries  # the most negative first
    int count
    price_t bar                       # which an arc must be below to get on


cdef inline void offer(Shortlist* shortlist, price_t reduced, arc_t arc) noexcept nogil:
    if not unlikely(reduced < shortlist.bar):
        return
    cdef Listed* entries = shortlist.entries
    cdef int place = min(shortlist.count, SHORTLIST_LENGTH - 1)
    shortlist.count = place + 1
    while place and reduced < entries[place - 1].reduced_cost:
        entries[place] = entries[place - 1]
        place -= 1
    entries[place] = Listed(reduced, arc)
    if shortlist.count == SHORTLIST_LENGTH:
        shortlist.bar = entries[SHORTLIST_LENGTH - 1].reduced_cost


cdef inline void reprice_shortlist(
    Shortlist* shortlist, const PricedArc* arcs, const price_t* price
) noexcept nogil:
    """After a pivot on its first arc."""
    cdef int place, count = shortlist.count
    cdef arc_t arc
    shortlist.count = shortlist.bar = 0
    for place in range(1, count):
        arc = shortlist.entries[place].arc
        offer(shortlist, reduced_cost(&arcs[arc], price), arc)
