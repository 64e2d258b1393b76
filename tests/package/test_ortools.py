"""`mcfbench.ortools` beside OR-Tools itself."""

import pickle
import random

import numpy as np
import pytest
from ortools.graph.python import min_cost_flow as theirs

from mcfbench import InputError
from mcfbench import ortools as ours

SOLVES = "solve", "solve_max_flow_with_min_cost"


def built(library, arcs, supplies, in_bulk=False):
    problem = library.SimpleMinCostFlow()
    if in_bulk and arcs:
        numbers = problem.add_arcs_with_capacity_and_unit_cost(*zip(*arcs, strict=True))
        problem.set_nodes_supplies(list(supplies), np.array([*supplies.values()], np.int64))
    else:
        numbers = [problem.add_arc_with_capacity_and_unit_cost(*arc) for arc in arcs]
        for node, supply in supplies.items():
            problem.set_node_supply(node, supply)
    assert list(numbers) == list(range(len(arcs)))
    return problem


def story(problem, how):
    status, arcs = getattr(problem, how)(), range(problem.num_arcs())
    getters = problem.tail, problem.head, problem.capacity, problem.unit_cost
    return (
        (str(status), repr(status), status.name, int(status), status == problem.OPTIMAL),
        (problem.optimal_cost(), problem.maximum_flow() if status.name != "BAD_RESULT" else 0),
        [[get(arc) for get in getters] for arc in arcs],
        [problem.supply(node) for node in range(problem.num_nodes())],
    )


def test_it_has_every_name_and_status():
    assert {name for name in dir(theirs.SimpleMinCostFlow) if name[0] != "_"} <= {
        *dir(ours.SimpleMinCostFlow)
    }
    for name, status in theirs.SimpleMinCostFlow.Status.__members__.items():
        assert repr(getattr(ours.SimpleMinCostFlow, name)) == repr(status)


@pytest.mark.parametrize("how", SOLVES)
def test_random_problems_that_are_solved_again(how):
    seen = set()
    for seed in range(150):
        rng = random.Random(seed)
        nodes, amount = range(rng.randint(2, 7)), rng.randint(0, 6)
        arcs = [
            (*rng.choices(nodes, k=2), rng.randint(0, 6), rng.randint(-3, 9))
            for _ in range(rng.randint(0, 20))
        ]
        supplies = {0: amount, 1: -amount} | {rng.randrange(9): rng.choice([0, 0, 0, 1, -1])}
        mine, other = (built(library, arcs, supplies, seed % 2) for library in (ours, theirs))
        for _ in range(2):
            told = story(mine, how)
            assert told == story(other, how), seed
            seen.add(told[0][2])
            if told[0][2] == "OPTIMAL":
                assert_is_proven(mine)
            for problem in (mine, other) if len(arcs) > 2 else ():
                problem.set_arc_capacity(0, 1)
                problem.set_arc_capacities([1, 2], 8)
    assert seen == ({"OPTIMAL", "INFEASIBLE", "UNBALANCED"} if how == "solve" else {"OPTIMAL"})


def assert_is_proven(problem):
    arcs, potential = range(problem.num_arcs()), problem.potentials(range(problem.num_nodes()))
    assert problem.flows(arcs).tolist() == [problem.flow(arc) for arc in arcs]
    assert problem.optimal_cost() == sum(problem.flow(arc) * problem.unit_cost(arc) for arc in arcs)
    for arc in arcs:
        reduced = problem.unit_cost(arc) + potential[problem.tail(arc)]
        reduced -= problem.potential(problem.head(arc))
        assert reduced == 0 or problem.flow(arc) == (problem.capacity(arc) if reduced < 0 else 0)


@pytest.mark.parametrize("how", SOLVES)
@pytest.mark.parametrize(
    ("arcs", "supplies"),
    [
        ([], {}),
        ([(0, 1, 4, 1), (1, 0, 5, -2)], {}),
        ([(0, 1, 2**63 - 1, 1), (0, 1, 2**63 - 1, 2)], {0: 3, 1: -3}),
        ([(0, 1, -1, 1), (0, 1, 5, 2)], {0: 3, 1: -3}),
    ],
    ids=["empty", "a cycle", "largest capacities", "negative capacity"],
)
def test_odd_problems(arcs, supplies, how):
    assert story(built(ours, arcs, supplies), how) == story(built(theirs, arcs, supplies), how)


@pytest.mark.parametrize(
    "call",
    [
        lambda it: it.add_arcs_with_capacity_and_unit_cost(0, 1, 1, 3),
        lambda it: it.add_arcs_with_capacity_and_unit_cost([[0, 1]], 1, np.ones(2), 3),
        lambda it: it.add_arcs_with_capacity_and_unit_cost([], [], [], []),
        lambda it: it.add_arcs_with_capacity_and_unit_cost([0, 1], [1, 2, 3], 1, 3),
        lambda it: it.add_arcs_with_capacity_and_unit_cost(["a"], [1], 1, 3),
        lambda it: it.add_arc_with_capacity_and_unit_cost(0, 1, 1.5, 1),
        lambda it: it.add_arc_with_capacity_and_unit_cost(0, 1, 2**63, 1),
        lambda it: it.add_arc_with_capacity_and_unit_cost(
            np.int8(0), head=1, capacity=True, unit_cost=1
        ),
        lambda it: it.set_node_supply("a", 1),
        lambda it: it.set_nodes_supplies(nodes=[0, 1], supplies=0),
        lambda it: it.flows(0),
        lambda it: it.flows([]),
        lambda it: it.flows(np.zeros((2, 1), np.uint64)),
    ],
)
def test_shapes_types_and_errors(call):
    def outcome(library):
        problem = built(library, [(0, 1, 5, 2)], {0: 3, 1: -3})
        problem.solve()
        try:
            return repr(call(problem)), problem.num_arcs()
        except (TypeError, RuntimeError) as error:
            return type(error), problem.num_arcs()

    assert outcome(ours) == outcome(theirs)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda it: it.flow(0), InputError, "no flow: node 0 must send out 9"),
        (lambda it: it.potentials([0]), InputError, "no potential"),
        (lambda it: it.tail(1), IndexError, "no arc 1"),
        (lambda it: it.supply(-1), IndexError, "no node -1"),
        (lambda it: it.set_arc_capacities([0, 5], 1), IndexError, "no arc 5"),
        (lambda it: it.set_node_supply(-1, 1), InputError, "-1 is not a node"),
        (lambda it: it.set_nodes_supplies([2**31], 1), InputError, "2147483648 is not a node"),
        (
            lambda it: it.set_arc_capacities(0, [1.5]),
            TypeError,
            r"capacities\[0\] must be an integer",
        ),
    ],
)
def test_what_ortools_crashes_on_or_cuts_off_is_refused(call, error, words):
    problem = built(ours, [(0, 1, 5, 2)], {0: 9, 1: -9})
    before = story(problem, "solve")
    with pytest.raises(error, match=words):
        call(problem)
    assert story(problem, "solve") == before


def test_numbers_beyond_the_range_of_ortools():
    arcs, supplies = [(0, 1, 5, 2**62)], {0: 3, 1: -3}
    assert built(theirs, arcs, supplies).solve().name == "BAD_COST_RANGE"
    problem = pickle.loads(pickle.dumps(built(ours, arcs, supplies)))
    assert (problem.solve(), problem.optimal_cost()) == (problem.OPTIMAL, 3 * 2**62)
    assert problem.solution.verified
