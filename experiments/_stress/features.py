"""What a case may have that a solver need not claim to handle."""

from collections import defaultdict
from collections.abc import Callable, Iterable

from mcfbench.experiments._stress.case import Arc, Case
from mcfbench.solver._core import INT32_MAX, one_of


def reached(case: Case) -> set[int]:
    """Gives the nodes to which arcs with capacity lead from a supply; all, if there is none."""
    heads = defaultdict(list)
    for arc in case.arcs:
        if arc.capacity:
            heads[arc.tail].append(arc.head)
    nodes = range(len(case.supply))
    stack = [node for node in nodes if case.supply[node] > 0] or [*nodes]
    seen = set(stack)
    while stack:
        new = set(heads[stack.pop()]) - seen
        seen |= new
        stack += new
    return seen


def _has_opposite_arcs(case: Case) -> bool:
    pairs = {arc[:2] for arc in case.arcs}
    return any(tail != head and (head, tail) in pairs for tail, head in pairs)


def _has_negative_cycle(case: Case) -> bool:
    units = tuple(Arc(arc.tail, arc.head, 0, 1, arc.cost) for arc in case.arcs)
    return Case((0,) * len(case.supply), units).solution.cost != 0


def _has_several_terminals(case: Case) -> bool:
    return sum(map(bool, case.supply)) > 2


def _has_isolated_nodes(case: Case) -> bool:
    return len({node for arc in case.arcs for node in arc[:2]}) < len(case.supply)


def _has_large_totals(case: Case) -> bool:
    """Whether a sum of flows, of costs or of their products can pass 31 bits."""
    products = (max(arc.capacity, 1) * max(abs(arc.cost), 1) for arc in case.arcs)
    return sum(products) + sum(map(abs, case.supply)) > INT32_MAX


FEATURES: dict[str, Callable[[Case], bool]] = {
    "parallel-arcs": lambda case: len({arc[:2] for arc in case.arcs}) < len(case.arcs),
    "opposite-arcs": _has_opposite_arcs,
    "loops": lambda case: any(arc.tail == arc.head for arc in case.arcs),
    "negative-costs": lambda case: any(arc.cost < 0 for arc in case.arcs),
    "negative-cycles": _has_negative_cycle,
    "zero-costs": lambda case: any(arc.cost == 0 for arc in case.arcs),
    "lower-bounds": lambda case: any(arc.lower for arc in case.arcs),
    "zero-capacities": lambda case: any(arc.capacity == 0 for arc in case.arcs),
    "several-terminals": _has_several_terminals,
    "no-supplies": lambda case: not any(case.supply),
    "unreachable-nodes": lambda case: len(reached(case)) < len(case.supply),
    "isolated-nodes": _has_isolated_nodes,
    "infeasible": lambda case: not case.is_feasible,
    "large-totals": _has_large_totals,
}


def features_of(case: Case) -> list[str]:
    return [name for name, has in FEATURES.items() if has(case)]


def is_free_of(case: Case, features: Iterable[str]) -> bool:
    return not any(FEATURES[name](case) for name in features)


def read_features(lists: Iterable[str]) -> frozenset[str]:
    """Gives the features that are named, in lists with commas."""
    names = (name.strip() for listed in lists for name in listed.split(","))
    return frozenset(one_of("feature", name, list(FEATURES)) for name in names if name)
