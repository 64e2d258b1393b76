"""Long random sequences of edits to a Model, against fresh solves and NetworkX."""

import random
from collections import Counter
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import Model, Network, solve
from support.networks import random_network
from support.oracle import arcs_of, expected

# What an edit may multiply an amount by, and a cost.
UNITS = {
    "whole": ([1], [1]),
    "decimals": ([1, 1, Decimal("0.5"), Decimal("0.125")], [1, Decimal("0.01"), Decimal("2.5")]),
    "wide": ([1, 1, 1, 1, 2**40], [1, 1, 1, 1, 2**50]),
}


@pytest.fixture
def always_tries(monkeypatch):
    monkeypatch.setattr("mcfbench.solver._strategy.reoptimization.LEAST_WORK", 0)


def is_from_the_basis(solution):
    return "from the last basis reached the optimum" in solution.decisions[-2].why


class Twin:
    """A model, and the same problem in plain lists, which get the same random edits."""

    def __init__(self, network, seed, units):
        self.model, self.rng, (self.amounts, self.costs) = (
            Model(network),
            random.Random(seed),
            units,
        )
        self.arcs, self.supply = list(map(list, arcs_of(network))), network.supply.tolist()
        self.undo = []

    def network(self):
        tail, head, lower, capacity, cost = zip(*self.arcs, strict=True)
        return Network(tail, head, capacity, cost, self.supply, lower=lower)

    def amount(self, most):
        return self.rng.randint(0, most) * self.rng.choice(self.amounts)

    def cost(self):
        return self.rng.randint(-3, 20) * self.rng.choice(self.costs)

    def capacity(self, lower=0):
        return None if self.rng.random() < 0.2 else lower + self.amount(self.rng.choice([2, 30]))

    def set(self, column, arcs, values):
        old = [self.arcs[arc][column] for arc in arcs]
        self.undo.append(lambda: self.set(column, arcs, old))
        for arc, value in zip(arcs, values, strict=True):
            self.arcs[arc][column] = value
        edits = {2: self.model.set_lower, 3: self.model.set_capacity, 4: self.model.set_cost}
        edits[column](arcs, values)

    def move_supply(self, node, amount):
        self.undo.append(lambda: self.move_supply(node, -amount))
        self.supply[node] += amount
        self.model.set_supply(node, self.supply[node])

    def add_arcs(self, count):
        nodes = range(len(self.supply))
        new = [
            [*self.rng.choices(nodes, k=2), 0, self.capacity(), self.cost()] for _ in range(count)
        ]
        if self.rng.random() < 0.3:  # a cycle with no limit, which may pay
            one, other = new[0][:2]
            new += [[one, other, 0, None, -self.cost()], [other, one, 0, None, self.cost()]]
        tail, head, _, capacity, cost = zip(*new, strict=True)
        places = self.model.add_arcs(tail, head, capacity, cost).tolist()
        assert places == list(range(len(self.arcs), len(self.arcs) + len(new)))
        self.arcs += new
        self.undo.append(lambda: self.set(3, places, [0] * len(new)))

    def edit(self):
        rng, kind = self.rng, self.rng.randrange(9)
        arcs = rng.sample(range(len(self.arcs)), min(len(self.arcs), rng.choice([1, 1, 2, 6])))
        if kind < 3:
            self.set(4, arcs, [self.cost() for _ in arcs])
        elif kind < 5:
            self.set(3, arcs, [self.capacity(self.arcs[arc][2]) for arc in arcs])
        elif kind < 6:
            most = [9 if self.arcs[arc][3] is None else self.arcs[arc][3] for arc in arcs]
            self.set(2, arcs, [min(each, self.amount(4) - 2) for each in most])
        elif kind < 8:
            amount = self.amount(5)
            for sign in (1, -1) if rng.random() < 0.9 else (1,):
                self.move_supply(rng.randrange(len(self.supply)), sign * amount)
        else:
            self.add_arcs(rng.randint(1, 3))

    def take_back(self):
        for undo in self.undo[::-1]:
            undo()


@pytest.mark.parametrize("units", UNITS)
def test_random_edits(always_tries, units):
    seen = Counter()
    for seed in range(16):
        network = random_network(seed, nodes=14)
        if not network.m or solve(network).status != "optimal":
            continue
        twin, earlier = Twin(network, seed, UNITS[units]), []
        for step in range(48):
            for _ in range(twin.rng.choice([0, 1, 1, 1, 3])):
                twin.edit()
            solution, fresh = twin.model.solve(), solve(now := twin.network())
            assert (solution.status, solution.cost) == (fresh.status, fresh.cost), (seed, step)
            if step % 6 == 0:
                status, cost = expected(now)
                unit = Fraction(1, 10 ** (now.cost_digits + now.flow_digits))
                assert (solution.status, solution.cost) == (status, cost and cost * unit)
            seen.update([solution.status] + ["kept"] * is_from_the_basis(solution))
            if solution.status == "optimal":
                earlier.append(
                    (
                        solution,
                        solution.flow.tolist(),
                        twin.model.network,
                        arcs_of(twin.model.network),
                    )
                )
                twin.undo.clear()
            elif twin.rng.random() < 0.6:
                twin.take_back()
                twin.undo.clear()
        for solution, flow, network, arcs in earlier:
            assert (solution.flow.tolist(), arcs_of(network)) == (flow, arcs)
    assert seen["kept"] > 0.7 * seen["optimal"] > 100
    assert seen["infeasible"] > 20 and seen["unbounded"] > 3


@pytest.mark.parametrize("family", ["lemon-netgen-8", "goto-8", "unwrap", "transport", "roads"])
def test_edits_of_a_network_that_another_method_solved(family):
    network = generate(family, n=96 if family == "transport" else 1024, seed=2)
    twin, kept = Twin(network, 1, UNITS["whole"]), 0
    twin.model.solve()
    for _ in range(14):
        twin.edit()
        solution, fresh = twin.model.solve(), solve(twin.model.network)
        assert (solution.status, solution.cost) == (fresh.status, fresh.cost)
        kept += is_from_the_basis(solution)
        if solution.status != "optimal":
            twin.take_back()
        twin.undo.clear()
    assert kept >= 7


def work(solution):
    return solution.counts["arc_scans"] + solution.counts.get("tree_steps", 0)


def test_a_small_edit_takes_little_work_and_a_large_one_not_much_more_than_a_fresh_solve():
    network, rng = generate("lemon-netgen-8", n=2048, seed=1), np.random.default_rng(0)
    model = Model(network)
    first = model.solve()
    model.set_cost(np.flatnonzero(first.flow)[:2], 10_000)
    assert work(model.solve()) < work(first) / 10

    tries = []
    for _ in range(12):
        model.set_cost(np.arange(network.m), rng.integers(1, 10_000, network.m))
        solution, fresh = model.solve(), solve(model.network)
        assert solution.cost == fresh.cost and work(solution) < 2 * work(fresh)
        tries.append(any("last basis" in decision.why for decision in solution.decisions))
    assert np.flatnonzero(tries).tolist() == [0, 1, 3, 7]


def interrupt(_):
    raise KeyboardInterrupt


@pytest.mark.parametrize("is_loaded", [False, True])
@pytest.mark.parametrize("stop", ["time limit", "Ctrl-C"])
def test_a_stopped_solve_leaves_it_usable(stop, is_loaded):
    model = Model(generate("lemon-netgen-8", n=2048, seed=1))
    used = np.flatnonzero(model.solve().flow)
    if is_loaded:
        model.solve()
    model.set_capacity(used[::40], 0)
    if stop == "time limit":
        assert model.solve(time_limit=1e-9).status == "time-limit"
    else:
        with pytest.raises(KeyboardInterrupt):
            model.solve(progress=interrupt)
    model.set_cost(used[:3], 0)
    solution = model.solve()
    assert solution.cost == solve(model.network).cost and is_from_the_basis(solution)


def test_a_solve_during_a_solve_leaves_the_basis_alone():
    model, inner = Model(generate("lemon-netgen-8", n=512, seed=1)), []
    model.set_cost(np.flatnonzero(model.solve().flow)[:9], 10_000)
    outer = model.solve(progress=lambda _: inner.append(model.solve()))
    assert is_from_the_basis(outer) and not is_from_the_basis(inner[0])
    assert outer.cost == inner[0].cost
