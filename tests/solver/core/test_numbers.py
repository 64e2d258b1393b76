"""Floats, Decimals and Fractions in a network: exact if they can be, and rounded openly if not."""

import math
import pickle
import random
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from mcfbench.solver import InputError, Network, solve, verify
from mcfbench.solver._core.floats import shortest_decimals
from mcfbench.solver._strategy import ALGORITHMS
from support.networks import random_network
from support.oracle import expected

INF = math.inf


def parallel(capacity, cost, amount):
    return Network([0] * len(cost), [1] * len(cost), capacity, cost, [amount, -amount])


def exact(number):
    return Fraction(str(number))


@pytest.mark.parametrize("dtype", [np.float64, np.float32, np.float16])
def test_a_float_stands_for_the_digits_that_it_prints(dtype):
    rng, info = np.random.default_rng(0), np.finfo(dtype)
    any_bits = np.frombuffer(rng.bytes(4000), dtype)
    usual = rng.normal(size=3000) * 10.0 ** rng.integers(-min(20, info.precision * 2), 4, 3000)
    powers = 2.0 ** np.arange(max(-70, info.minexp), 14)
    floats = np.concatenate([any_bits, usual, usual.round(3), powers], dtype=dtype)
    floats = floats[np.isfinite(floats)]
    for value, integer, places in zip(floats, *shortest_decimals(floats), strict=True):
        is_whole = abs(float(value)) <= 2**53 and value == np.floor(value)
        meant = int(value) if is_whole else exact(value)
        assert int(integer) / Fraction(10) ** int(places) == meant


@pytest.mark.parametrize("kind", [float, np.float32, Decimal, Fraction])
def test_decimals_of_any_type_are_exact(kind):
    network = parallel([kind("0.1"), kind("2.5")], [kind("0.1"), kind("0.25")], kind("0.3"))
    assert (network.rounding, network.cost_digits, network.flow_digits) == (None, 2, 1)
    assert solve(network).cost == Decimal("0.06")


def test_types_may_be_mixed():
    network = parallel([1, 0.5, None], [Decimal("0.1"), Fraction(1, 4), 2**60 + 1], 2)
    assert exact(solve(network).cost) == Fraction(9, 40) + Fraction(2**60 + 1, 2)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_floats_that_pass_64_bits_are_rounded_and_reported(algorithm):
    costs = [0.1 + 0.2, 0.3, 1 / 3, 1234.5]
    network = Network([0, 0, 1, 2], [1, 2, 3, 3], [1] * 4, costs, [2, 0, 0, -2])
    assert float(solve(network, algorithm).cost) == pytest.approx(sum(costs), abs=1e-12)
    unit = 10**network.cost_digits
    rounded = [Fraction(int(each), unit) for each in network.cost]
    change = max(abs(new - exact(old)) for new, old in zip(rounded, costs, strict=True))
    assert network.rounding.cost == pytest.approx(change, rel=1e-9, abs=0)
    assert str(network.rounding) == "rounded costs by at most 3e-16"
    assert pickle.loads(pickle.dumps(network)).rounding == network.rounding


def test_thirds_fill_a_capacity_of_a_third():
    third = Fraction(1, 3)
    network = Network([0, 1, 2], [3] * 3, [third] * 3, [3] * 3, [third] * 3 + [-1])
    assert float(solve(network).cost) == pytest.approx(3, abs=1e-15)
    assert network.rounding.supply < 1e-17


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("n", [3, 7, 1000])
def test_supplies_that_miss_zero_by_their_own_rounding_are_balanced(dtype, n):
    weights = np.random.default_rng(n).random(n).astype(dtype)
    supply = np.append(weights / weights.sum(), dtype(-1))
    solution = solve(Network(range(n), [n] * n, [INF] * n, [1] * n, supply))
    assert float(solution.cost) == pytest.approx(1, abs=20 * float(np.finfo(dtype).eps))


@pytest.mark.parametrize("amount", [np.float32(1e8), np.float64(1e17)])
def test_floats_that_are_whole_only_by_rounding_are_balanced(amount):
    supply = np.array([amount / 3] * 3 + [-amount])
    solution = solve(Network([0, 1, 2], [3] * 3, [INF] * 3, [1] * 3, supply))
    assert solution.cost == pytest.approx(amount, rel=1e-6)


def test_balancing_keeps_a_supply_within_a_capacity_of_the_same_float():
    network = Network([0, 1, 2], [3] * 3, [1 / 3] * 3, [3] * 3, [1 / 3] * 3 + [-1])
    assert float(solve(network).cost) == pytest.approx(3)


@pytest.mark.parametrize(
    "supply",
    [
        [0.5, -0.4999999],
        [2**60, 0.5, -(2**60)],
        [1e15 + 1, -1e15],
        [Decimal("0.3333333333333333333"), Decimal("-0.3")],
    ],
)
def test_a_real_imbalance_is_left_as_it_is(supply):
    network = Network([0], [1], [INF], [1], supply)
    assert (network.rounding, solve(network).status) == (None, "infeasible")


@pytest.mark.parametrize(
    ("capacity", "cost", "amount", "optimum"),
    [
        ([1e18], [3], 2, "6"),
        ([None], [3], 2, "6"),
        ([1e300, 1], [3, 1], 2.5, "5.5"),
        ([1e18, 0.125], [3, 1], 0.25, "0.5"),
        ([5], [1e16], 2, "2e16"),
        ([5, 5, 5], [1e18, 2e-9, 1e-9], 1, "1e-9"),
        ([5, 5], [2e-300, 1e-300], 1, "1e-300"),
        ([5, 5], [2e200, 1e200], 1, "1e200"),
        ([5, 5, 5], [1e30, 2e-30, 1e-30], 1, "1e-30"),
        ([5, 5, 5], [1e32, 2, 1], 1, "1"),
    ],
)
def test_large_values_do_not_wipe_out_small_ones(capacity, cost, amount, optimum):
    assert solve(parallel(capacity, cost, amount)).cost == Decimal(optimum)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_costs_beyond_the_width_of_the_kernels(algorithm):
    for seed in range(30):
        network, rng = random_network(seed, nodes=7), random.Random(seed)
        sizes = [rng.choice([1e-200, 1e-30, 1, 1e100]) for _ in range(network.m)]
        network = network.replace(cost=network.cost * sizes)
        solution = solve(network, algorithm)
        cost = solution.cost and Fraction(solution.cost) * 10**network.cost_digits
        assert (solution.status, cost) == expected(network), seed
        assert (solution.reason is None) == (solution.status == "optimal")
        assert solution.potential is None or verify(network, solution)


def test_what_cannot_take_such_costs_says_so():
    network = parallel([5, 5], [1e100, 1], 1)
    with pytest.raises(InputError, match="120 bits"):
        verify(network, [0, 1])


def test_a_verdict_that_rounding_may_have_decided_is_refused():
    third = Fraction(1, 3)
    cycle = Network([0, 1, 2], [1, 2, 0], [INF] * 3, [third, third, -2 * third], [0] * 3)
    with pytest.raises(InputError, match="rounding decides whether the problem is unbounded"):
        solve(cycle)
    apart = Network([0, 1, 3], [2, 2, 4], [INF] * 3, [1] * 3, [third, third, -2 * third, 1, -1])
    with pytest.raises(InputError, match="rounding may decide"):
        solve(apart)


def test_a_supply_that_is_lost_is_told_of():
    with pytest.warns(UserWarning, match=r"supply\[1\] is too small"):
        network = Network([0, 1], [2, 2], [INF, INF], [1, 1], [1.0, 1e-40, -1.0])
    assert solve(network).cost == 1


@pytest.mark.parametrize("name", ["lower", "capacity"])
def test_so_is_a_bound(name):
    with pytest.warns(UserWarning, match=rf"{name}\[1\] is too small"):
        parallel([2, 2], [1, 1], 1).replace(**{name: [1, 1e-40]})


@pytest.mark.parametrize(
    ("name", "values", "cause"),
    [
        ("capacity", [4, "4"], r"capacity\[1\] is the text '4', not a number"),
        ("capacity", [4, math.nan], r"capacity\[1\] is NaN"),
        ("capacity", [4, -0.5], r"capacity\[1\] is -0.5, below its lower bound 0"),
        ("cost", [1, math.nan], r"cost\[1\] is NaN"),
        ("cost", np.array([1, -INF]), r"cost\[1\] is -inf, not a finite number"),
        ("lower", [0, -1e200], r"lower\[1\] is about 1e200, which is too large"),
        ("cost", [1, None], r"cost\[1\] is None, not a number"),
        ("cost", [1, 1j], r"cost\[1\] is 1j, not a number"),
        ("cost", [1, Decimal("1e999999999")], r"cost\[1\] .* has over 400 digits"),
        ("cost", np.array([1, 2], "m8[s]"), "cost holds times"),
        ("tail", ["a", "b"], r"tail\[0\] is 'a'.* node_names"),
        ("node_names", "aab", "'a' more than once"),
        ("node_names", [[], [], []], "hashable"),
        ("node_names", ["a"], "1 entries where 3"),
    ],
)
def test_a_refusal_gives_the_entry_and_the_real_cause(name, values, cause):
    given = {"tail": [0, 1], "head": [1, 2], "capacity": [4, 4], "cost": [1, 2]}
    with pytest.raises(InputError, match=cause):
        Network(**given | {name: values}, supply=[3, 0, -3])


@pytest.mark.parametrize("decades", [0, 3, 9, 15])
def test_floats_of_any_size_agree_with_networkx_on_fractions(decades):
    for seed in range(40):
        rng = random.Random(seed)
        n, level = rng.randint(2, 8), 10.0 ** rng.randint(-12, 12)

        def draw(scale, rng=rng):
            return scale * rng.random() * 10.0 ** rng.randint(-decades, 0)

        ends = [(node, (node + 1) % n) for node in range(n)]
        ends += [rng.sample(range(n), 2) for _ in range(3 * n)]
        capacity = [2.0] * n + [draw(1) for _ in range(3 * n)]
        cost = [draw(level) for _ in ends]
        amount = draw(1)
        supply = [amount] + [0] * (n - 2) + [-amount]

        graph = nx.MultiDiGraph()
        graph.add_nodes_from((node, {"demand": -exact(each)}) for node, each in enumerate(supply))
        for arc, most, weight in zip(ends, capacity, cost, strict=True):
            graph.add_edge(*arc, capacity=exact(most), weight=exact(weight))
        found = solve(Network(*zip(*ends, strict=True), capacity, cost, supply)).cost
        assert float(found) == pytest.approx(nx.network_simplex(graph)[0], rel=1e-9, abs=0), seed


@pytest.mark.parametrize("kind", [np.float64, np.float32])
@pytest.mark.parametrize("parts", [3, 6, 7, 11, 12])
def test_shares_that_are_floats_of_fractions_add_up(parts, kind):
    share, whole = np.full(parts, 1 / parts, kind), np.ones(parts)
    arcs = [0] * parts, [1] * parts
    for network in (
        Network(*arcs, share, range(parts), [1, -1]),
        Network(*arcs, whole, range(parts), [1, -1], lower=share),
        Network(
            [0] * parts + list(range(1, parts + 1)),
            list(range(1, parts + 1)) + [parts + 1] * parts,
            [1] * 2 * parts,
            [*range(parts), *[0] * parts],
            [1, *[0] * parts, -1],
            node_capacity=np.array([1, *share, 1], kind),
        ),
    ):
        assert float(solve(network).cost) == pytest.approx((parts - 1) / 2, rel=1e-5)


def test_only_a_fraction_that_its_float_falls_short_of_is_widened():
    thirds = Network([0] * 3, [1] * 3, [1 / 3] * 3, [1, 2, 3], [1, -1])
    assert 0 < thirds.rounding.capacity < 1e-16
    assert thirds.arcs["capacity"].tolist() == [1 / 3] * 3
    for capacity in 5 / 6, 0.1 + 0.2, math.pi, 0.333333:
        assert Network([0], [1], [capacity], [1], [0, 0]).rounding is None


@pytest.mark.parametrize("dtype", ["Float32", "float32[pyarrow]", "Float64", "double[pyarrow]"])
def test_a_float_of_pandas_keeps_its_precision(dtype):
    pd = pytest.importorskip("pandas")
    pytest.importorskip("pyarrow")
    supply = pd.Series([1 / 3] * 3 + [-1], dtype=dtype)
    for given in supply, supply.array:
        network = Network([0, 1, 2], [3, 3, 3], [1, 1, 1], [1, 2, 3], given)
        assert float(solve(network).cost) == pytest.approx(2, abs=1e-6)


@pytest.mark.parametrize("huge", [np.broadcast_to(0, 2**28 + 1), range(2**40)])
@pytest.mark.parametrize("name", ["tail", "head", "cost", "supply", "lower", "node_names"])
def test_too_long_an_argument_is_refused_before_any_copy(name, huge):
    given = {"tail": [0], "head": [0], "capacity": [0], "cost": [0], "supply": [0], name: huge}
    tracemalloc.start()
    with pytest.raises(InputError, match=r"too many|entries where 1"):
        Network(**given)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**6
