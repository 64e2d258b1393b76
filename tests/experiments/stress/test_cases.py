"""The cases and their shrinking, with no program to run."""

from collections import Counter

import pytest

from mcfbench.experiments._stress.case import Arc, Case
from mcfbench.experiments._stress.cases import make_case
from mcfbench.experiments._stress.features import FEATURES, features_of
from mcfbench.experiments._stress.shrinking import shrink
from mcfbench.generators import generate
from mcfbench.solver import Network
from support.oracle import expected
from support.text import read

PLAIN = Case((2, 0, -2), (Arc(0, 1, 0, 3, 1), Arc(1, 2, 0, 3, 1)))


@pytest.mark.parametrize(
    ("supply", "arc", "features"),
    [
        (PLAIN.supply, (0, 2, 0, 1, 1), ""),
        (PLAIN.supply, (0, 1, 1, 1, 0), "parallel-arcs zero-costs lower-bounds"),
        (PLAIN.supply, (1, 0, 0, 0, -1), "opposite-arcs negative-costs zero-capacities"),
        (PLAIN.supply, (1, 1, 0, 1, -1), "loops negative-costs negative-cycles"),
        ((2, 2, -4), (0, 2, 0, 2**16, 2**15), "several-terminals large-totals"),
        ((0, 4, -4), (0, 2, 0, 1, 1), "unreachable-nodes infeasible"),
        ((0, 0, 0, 0), (0, 2, 0, 1, 1), "no-supplies isolated-nodes"),
    ],
)
def test_features_are_told(supply, arc, features):
    assert features_of(Case(supply, (*PLAIN.arcs, Arc(*arc)))) == features.split()


def test_every_feature_is_common_and_the_files_and_answers_are_right():
    cases = [make_case(1, number) for number in range(200)]
    counts = Counter(name for case in cases for name in features_of(case))
    assert all(5 <= counts[name] <= 170 for name in FEATURES), counts
    assert cases[150] == make_case(1, 150) != make_case(2, 150)
    for case in cases:
        status, cost = expected(read(case.dimacs()))
        assert case.answer == f"s {status if cost is None else cost}"


@pytest.mark.parametrize(
    "without", [*({name} for name in FEATURES), set(FEATURES)], ids=[*FEATURES, "all"]
)
def test_a_feature_can_be_left_out(without):
    cases = [make_case(3, number, without) for number in range(0, 300, 10)]
    assert not any(without & set(features_of(case)) for case in cases)
    assert max(len(case.arcs) for case in cases) > 12


def test_a_large_network_shrinks_in_few_tries():
    tries = []

    def costs_much(case):
        tries.append(case)
        return case.is_feasible and case.solution.cost >= 1000

    *_, smallest = shrink(Case.of(generate("goto-8", 128)), costs_much)
    assert len(smallest.arcs) == 1 and 1000 <= smallest.solution.cost <= 2000
    assert len(tries) < 300


def test_what_integer_dimacs_cannot_say_becomes_its_standard_form():
    case = Case.of(Network([0], [1], [float("inf")], [1.5], [2, -2]))
    assert ([arc.cost for arc in case.arcs], case.answer) == ([15], "s 30")
