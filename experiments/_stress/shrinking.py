"""Makes a case simpler, for as long as it keeps a property such as a solver's fault.

A move gives variants of a case, the boldest first. Most keep an optimal flow feasible, since a
fault that shows in a cost would vanish if the case became infeasible.
"""

from collections.abc import Callable, Iterator
from itertools import combinations, islice, product

from mcfbench.experiments._stress.case import Arc, Case

Move = Callable[[Case], Iterator[Case]]

_FEW = 24  # nodes or arcs, up to which every pair of them is worth a try


def shrink(case: Case, keeps: Callable[[Case], bool]) -> Iterator[Case]:
    """Yields ever smaller cases that `keeps` accepts, until no move finds one."""
    tried: set[int] = set()
    moves = [_drop_arcs, _drop_nodes, _bypass_nodes, _merge_nodes, _scale, _lower_numbers]
    before = None
    while before != case:
        before = case
        for move in moves:
            for smaller in _exhaust(move, case, keeps, tried):
                yield (case := smaller)


def _exhaust(
    move: Move, case: Case, keeps: Callable[[Case], bool], tried: set[int]
) -> Iterator[Case]:
    """After a success it goes on from the same place, since the earlier variants just failed."""
    place = 0
    while True:
        size = case.size
        for variant in islice(move(case), place, None):
            if variant.arcs and variant.size < size and hash(variant) not in tried:
                tried.add(hash(variant))
                if keeps(variant):
                    break
            place += 1
        else:
            return
        yield (case := variant)


def _drop_arcs(case: Case) -> Iterator[Case]:
    """Halves of the arcs, then quarters, and so on; at last any two."""
    flow, count = case.flow, len(case.arcs)
    widths = [1 << bits for bits in reversed(range(max(count - 1, 1).bit_length()))]
    groups = [
        range(at, min(at + width, count)) for width in widths for at in range(0, count, width)
    ]
    pairs = combinations(range(count), 2) if count <= _FEW // 2 else ()
    for group in [*groups, *pairs]:
        supply = list(case.supply)
        for place in group:  # as if their flow had been sent
            supply[case.arcs[place].tail] -= flow[place]
            supply[case.arcs[place].head] += flow[place]
        arcs = tuple(arc for place, arc in enumerate(case.arcs) if place not in group)
        for supplies in dict.fromkeys([tuple(supply), case.supply]):
            yield Case(supplies, arcs).without_isolated_nodes()
            if count <= _FEW:  # the fault may need the node that is left bare
                yield Case(supplies, arcs)


def _drop_nodes(case: Case) -> Iterator[Case]:
    yield case.without_isolated_nodes()


def _bypass_nodes(case: Case) -> Iterator[Case]:
    """Two arcs in a row become one, with the cost of both."""
    arcs = case.arcs if len(case.arcs) <= _FEW else ()
    for (i, first), (j, second) in product(enumerate(arcs), repeat=2):
        if i != j and first.head == second.tail:
            capacity = min(first.capacity, second.capacity)
            lower = min(max(first.lower, second.lower), capacity)
            joined = Arc(first.tail, second.head, lower, capacity, first.cost + second.cost)
            rest = tuple(joined if k == i else arc for k, arc in enumerate(arcs) if k != j)
            yield Case(case.supply, rest).without_isolated_nodes()


def _merge_nodes(case: Case) -> Iterator[Case]:
    """The ends of an arc become one node, or any two nodes of a few. Arcs between them go."""
    pairs = [(min(arc[:2]), max(arc[:2])) for arc in case.arcs if arc.tail != arc.head]
    pairs += combinations(range(len(case.supply)), 2) if len(case.supply) <= _FEW else []
    for kept, gone in dict.fromkeys(pairs):
        supply = list(case.supply)
        supply[kept] += supply.pop(gone)
        number = [*range(gone), kept, *range(gone, len(supply))]
        arcs = (arc for arc in case.arcs if {*arc[:2]} != {kept, gone})
        yield Case(tuple(supply), tuple(Arc(number[a[0]], number[a[1]], *a[2:]) for a in arcs))


def _scale(case: Case) -> Iterator[Case]:
    """All the costs at once, or all the amounts."""
    for divisor in 1000, 10, 2:
        costs = (arc.costing(_divided(arc.cost, divisor)) for arc in case.arcs)
        yield Case(case.supply, tuple(costs))
        supply = [_divided(amount, divisor) for amount in case.supply]
        supply[supply.index(min(supply))] -= sum(supply)
        arcs = (
            arc.bounded(arc.lower // divisor, _divided(arc.capacity, divisor)) for arc in case.arcs
        )
        yield Case(tuple(supply), tuple(arcs))


def _lower_numbers(case: Case) -> Iterator[Case]:
    """One number of an arc, or a supply together with a demand."""
    nodes = range(len(case.supply))
    sources = [node for node in nodes if case.supply[node] > 0][:_FEW]
    sinks = [node for node in nodes if case.supply[node] < 0][:_FEW]
    for source, sink in product(sources, sinks):
        amount = min(case.supply[source], -case.supply[sink])
        for less in _simpler(amount):
            supply = list(case.supply)
            supply[source] -= amount - less
            supply[sink] += amount - less
            yield Case(tuple(supply), case.arcs)
    for place, arc in enumerate(case.arcs):
        for variant in [
            *(arc.bounded(less, arc.capacity) for less in _simpler(arc.lower)),
            *(arc.bounded(arc.lower, less) for less in _simpler(arc.capacity)),
            *(arc.costing(less) for less in _simpler(arc.cost)),
        ]:
            yield Case(case.supply, (*case.arcs[:place], variant, *case.arcs[place + 1 :]))


def _simpler(value: int) -> list[int]:
    """Gives round numbers nearer to 0, so that a large one takes few steps and is easy to read."""
    size = abs(value)
    unit = 10 ** (len(str(max(size - 1, 1))) - 1)
    rounded = ((size - 1) // step * step for step in (unit, max(unit // 10, 1)))
    sizes = dict.fromkeys([0, 1, size // 10, size // 2, *rounded])
    return [less if value > 0 else -less for less in sizes if 0 <= less < size]


def _divided(value: int, divisor: int) -> int:
    """Rounds away from 0, which keeps the sign."""
    return value // divisor if value < 0 else -(-value // divisor)
