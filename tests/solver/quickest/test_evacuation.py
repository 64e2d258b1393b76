"""Several sources and sinks, against worked cases and a brute force over all sets of terminals."""

import math
import random
from decimal import Decimal
from fractions import Fraction

import pytest

from mcfbench.solver import InputError, Network, quickest_flow
from mcfbench.solver._quickest import METHODS, tidy
from support.evacuation import Building, random_building
from support.quickest import deliverable, network_of

NEAR_AND_FAR = Building([(0, 2, 4, 1), (1, 2, 4, 6), (2, 3, 2, 1)], [2, 3, 0, 0], [3])
CASES = [
    (Building([(0, 2, 1, 1), (1, 2, 10, 1)], [10, 2, 0], [2]), 11, (0,)),
    (Building([(0, 2, 4, 1), (1, 2, 4, 2), (2, 3, 2, 1)], [4, 4, 0, 0], [3]), 6, (0, 1)),
    (NEAR_AND_FAR, Fraction(17, 2), (1,)),
    (Building([(0, 1, 1, 1), (0, 2, 2, 4)], [12, 0, 0], [1, 2]), 7, (0,)),
    (Building([(0, 1, 1, 1), (0, 2, 2, 4)], [12, -2, -10]), 9, (0, 1)),
]


def agree_with_brute_force(building, **options):
    answer = building.solve(**options)
    assert (answer.status, answer.horizon) == building.least_horizon()
    assert answer.verified
    time = math.inf if answer.horizon is None else answer.horizon
    assert building.time_of(answer.bottleneck) == (time, answer.status == "unbounded")
    if answer.status == "optimal":
        sent = building.play(answer)
        settled = building.sources if building.exits else range(len(sent))
        assert all(sent[node] == building.supply[node] for node in settled)
    return answer


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(("building", "horizon", "bottleneck"), CASES)
def test_worked_cases(building, horizon, bottleneck, method):
    answer = agree_with_brute_force(building, method=method)
    assert (answer.horizon, answer.bottleneck, answer.gap) == (horizon, bottleneck, 0)


def test_random_buildings():
    answers = [agree_with_brute_force(random_building(seed)) for seed in range(200)]
    assert {answer.status for answer in answers} == {"optimal", "infeasible"}
    assert any(answer.counts.get("expansions", 0) > 1 for answer in answers)


def test_unlimited_arcs():
    buildings = (random_building(seed, unlimited=0.4) for seed in range(120))
    statuses = {agree_with_brute_force(building).status for building in buildings}
    assert statuses == {"optimal", "infeasible", "unbounded"}


def test_large_rates():
    for seed in range(40):
        building = random_building(seed, rates=(2**31, 2**40))
        building.arcs = [
            (*ends, rate and rate + 2**30, time) for *ends, rate, time in building.arcs
        ]
        building.arcs = [arc for arc in building.arcs if 10 * arc[2] > max(building.supply) / 5]
        if building.arcs:
            assert agree_with_brute_force(building).verified


def test_a_schedule_that_is_only_roughly_tidied(monkeypatch):
    monkeypatch.setattr(tidy, "MOST_ARCS_PRICED_FULLY", 0)
    assert all(agree_with_brute_force(random_building(seed)).verified for seed in range(60))


def test_a_tidy_route_has_no_loop():
    for seed in range(60):
        building = random_building(seed, times=(4,))
        building.arcs = [(*rest, time + 1) for *rest, time in building.arcs]
        assert all(len({*each.nodes}) == len(each.nodes) for each in building.solve().schedule)


@pytest.mark.parametrize("unlimited", [0, 0.3])
def test_the_most_by_a_horizon(unlimited):
    for seed in range(100):
        building, rng = random_building(seed, unlimited=unlimited), random.Random(seed)
        horizon = rng.choice([0, rng.randint(1, 12), Fraction(rng.randint(1, 60), 7), 10**30])
        answer = building.solve(horizon=horizon)
        assert (answer.status, answer.horizon) == ("optimal", horizon)
        assert answer.amount == building.largest_amount(horizon)
        assert answer.amount == building.allowed_by(answer.bottleneck, horizon)
        sent = building.play(answer)
        assert sum(sent[node] for node in building.sources) == answer.amount


@pytest.mark.parametrize("unlimited", [0, 0.3])
def test_one_source_sends_all_it_can_by_a_horizon(unlimited):
    for seed in range(80):
        building, rng = random_building(seed, unlimited=unlimited), random.Random(seed)
        building.exits, source = building.sinks, building.sources[0]
        horizon = rng.choice([0, rng.randint(1, 12), Fraction(rng.randint(1, 60), 7), 10**30])
        most = deliverable(building.paths_out_of([source]), horizon)
        answer = building.solve(source=source, horizon=horizon)
        if most == math.inf:
            assert (answer.status, answer.amount) == ("unbounded", None)
            continue
        assert answer.amount == most == building.play(answer)[source]
        if most:
            assert building.solve(source=source, amount=most).horizon == horizon


@pytest.mark.parametrize("unlimited", [0, 0.3])
def test_a_step_brackets_the_exact_answer(unlimited):
    gaps = set()
    for seed in range(60):
        building = random_building(seed, unlimited=unlimited, times=(9,))
        step = random.Random(seed).choice([2, 5, Fraction(3, 2), Fraction(1, 2)])
        answer, (status, exact) = building.solve(step=step), building.least_horizon()
        assert (answer.status == "infeasible") == (status == "infeasible")
        if exact is not None:
            assert answer.horizon - answer.gap == answer.bound <= exact <= answer.horizon
            building.play(answer, step)
            gaps.add(answer.gap > 0)
        by_then = building.solve(step=step, horizon=9)
        assert by_then.amount <= building.largest_amount(9) <= by_then.amount + by_then.gap
        building.play(by_then, step)
    assert gaps == {False, True}


def test_one_source_needs_no_step():
    answer = CASES[3][0].solve(step=3)
    assert (answer.horizon, answer.step, answer.gap) == (7, None, 0)


def test_decimals():
    network = Network([0, 1, 2], [2, 2, 3], [0.4, 0.4, 0.2], [0.25, 1.5, 0.25], [0.05, 0.075, 0, 0])
    assert quickest_flow(network, sink=3).horizon == Fraction(17, 8)
    assert quickest_flow(network, sink=3, horizon=2.0).amount == Fraction(1, 10)


def test_long_times_with_a_short_queue_need_few_layers():
    far = Building([(0, 2, 1, 10**15), (1, 2, 1, 10**15 + 1), (2, 3, 1, 0)], [3, 3, 0, 0], [3])
    assert agree_with_brute_force(far).horizon == 10**15 + 6


def test_too_large_an_expansion_is_refused_and_a_step_is_the_way_out():
    arcs = [(0, 2, 4, 10**9 + 1), (1, 2, 4, 10**9), (2, 3, 2, 0)]
    crowded = Building(arcs, [2 * 10**9, 3 * 10**9, 0, 0], [3])
    with pytest.raises(InputError, match=r"the limit is 12,000,000; .* --step \d+$"):
        crowded.solve()
    answer = crowded.solve(step=10**8)
    assert answer.bound == answer.horizon == 35 * 10**8


def test_rates_of_many_digits_leave_a_slight_gap():
    network = Network([0, 1], [2, 2], [1 / 3, 2 / 7], [1, 2], [10, 4, -14])
    answer = quickest_flow(network)
    assert answer.bound == 1 + Fraction(int(network.supply[0]), int(network.capacity[0]))
    assert abs(answer.horizon - 31) < 1e-9
    assert 0 < answer.gap == answer.horizon - answer.bound < 1e-9


@pytest.mark.parametrize("seed", range(40))
def test_rates_of_many_digits_give_what_their_fractions_do(seed):
    building = random_building(seed)
    arcs = [(tail, head, rate / 7, time) for tail, head, rate, time in building.arcs]
    floats = quickest_flow(Network(*zip(*arcs, strict=True), building.supply), sink=building.exits)
    sevenfold = Building(building.arcs, [7 * each for each in building.supply], building.exits)
    status, horizon = sevenfold.least_horizon()
    assert (floats.status, floats.horizon) == (status, horizon and pytest.approx(horizon, rel=1e-9))


def test_a_horizon_of_many_digits_leaves_a_slight_gap():
    horizon = Decimal("8." + "3" * 50)
    answer = NEAR_AND_FAR.solve(horizon=horizon)
    assert answer.bound == NEAR_AND_FAR.largest_amount(Fraction(horizon))
    assert 0 < answer.gap < 1e-20


def test_amounts_beyond_128_bits_are_refused():
    network = Network([0, 1], [2, 2], [7, 3], [1e-30, 2e-30], [10**9, 4, 0])
    with pytest.raises(InputError, match="more than 128 bits"):
        quickest_flow(network, sink=2)


@pytest.mark.parametrize("scale", [10**3, 10**12])
def test_a_long_horizon_needs_only_a_short_network(scale):
    arcs = [(0, 2, 1, 1), (1, 2, 1, 2), (2, 3, 1, 1)]
    answer = agree_with_brute_force(Building(arcs, [60 * scale, 40 * scale, 0, -100 * scale]))
    assert answer.horizon == 100 * scale + 2
    assert answer.counts["expanded_arcs"] < 1000


@pytest.mark.parametrize("seed", range(60))
def test_long_horizons_agree_with_brute_force(seed):
    small = random_building(seed, unlimited=0.1 * (seed % 4 == 0))
    building = Building(small.arcs, [997 * each for each in small.supply], small.exits)
    horizon = agree_with_brute_force(building).horizon or 2000
    if len(building.sources) > 1:
        earlier = building.solve(horizon=horizon * Fraction(2, 3))
        assert earlier.amount == building.largest_amount(earlier.horizon)
        building.play(earlier)


@pytest.mark.parametrize("seed", range(120))
def test_shelters_with_room_to_spare_agree_with_brute_force(seed):
    exact, rng = random_building(seed), random.Random(seed)
    supply = [
        each - rng.randint(0, 9) * (node in exact.sinks) for node, each in enumerate(exact.supply)
    ]
    supply[exact.sinks[0]] -= 1
    building = Building(exact.arcs, supply)
    answer = building.solve(surplus=True)
    assert (answer.status, answer.horizon) == building.least_horizon()
    for sent, limit in zip(building.play(answer), supply, strict=True):
        assert sent == limit or limit < sent <= 0 or answer.status == "infeasible"


def test_one_source_may_send_any_amount_to_shelters():
    shelters = Network([0, 0], [1, 2], [2, 1], [1, 3], [10, -4, -20])
    amounts = 0, Fraction(1, 3), 10, 24
    horizons = [quickest_flow(shelters, amount, surplus=True).horizon for amount in amounts]
    assert horizons == [0, Fraction(7, 6), 9, 23]
    assert quickest_flow(shelters, Fraction(49, 2), surplus=True).reason == (
        "node 0 must send 24.5; nodes 1 and 2 can take 24, "
        "and that leaves 0.5 with no room in any sink"
    )


def test_a_step_takes_floats_of_many_digits():
    rates, times = [4 / 3, 4 / 7, 2 / 3], [1 / 3, 6 / 7, 1 / 9]
    network = Network([0, 1, 2], [2, 2, 3], rates, times, [20, 30, 0, 0])
    answer = quickest_flow(network, sink=3, step=0.1)
    assert answer.bound == pytest.approx(75 + 4 / 9)
    assert 0 < answer.gap < 0.2


def test_whoever_starts_at_an_exit_is_out_already():
    answer = quickest_flow(network_of([(0, 2, 1, 1), (1, 2, 1, 1)], supply=[3, 4, 9]), sink=2)
    assert (answer.sources, answer.amount, answer.horizon) == ((0, 1), 7, 5)


def test_the_time_limit():
    answer = NEAR_AND_FAR.solve(time_limit=1e-9)
    assert (answer.status, answer.horizon, answer.verified) == ("time-limit", None, False)
