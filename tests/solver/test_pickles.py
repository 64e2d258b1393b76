"""What an earlier release pickled opens whole.

The fixtures were written by release b876632, from the network of `instances/sample.min` and the
small ones below. Those in `pickles-2` were written by release 36c2e92.
"""

import pickle
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest

from mcfbench.solver import InputError, Network, Status, read_dimacs, solve, verify
from support.text import SAMPLE

FIXTURES = Path(__file__).with_name("pickles-1")


def stored(name):
    return pickle.loads((FIXTURES / f"{name}.pickle").read_bytes())


def test_a_network_and_its_solution():
    network, solution = stored("network"), stored("solution")
    fresh = read_dimacs(SAMPLE)
    for name in "tail", "head", "capacity", "cost", "supply", "lower", "unlimited":
        assert np.array_equal(getattr(network, name), getattr(fresh, name))
        assert not getattr(network, name).flags.writeable
    assert solution.status is Status.OPTIMAL
    assert solution.cost == solve(network).cost == 355
    assert sum(phase.counts["pushes"] for phase in solution.phases) == solution.counts["pushes"] > 0
    assert verify(network, solution)


def test_decimals_ids_and_unlimited_arcs():
    network, solution = stored("decimals")
    assert (network.node_id(0), network.unlimited.tolist()) == (7, [True])
    assert solution.cost == solve(network).cost == Decimal("3.75")


def test_the_other_results():
    infeasible, verdict, quickest, error = stored("others")
    assert (infeasible.status, infeasible.cut.tolist()) == ("infeasible", [0, 1])
    assert (verdict.status, verdict.cost) == ("optimal", 355)
    assert [route.amount for route in quickest.schedule] == [Fraction(36, 5), Fraction(9, 5)]
    assert (quickest.sources, quickest.sinks, quickest.schedule[0].nodes) == ((0,), (1,), (0, 1))
    assert isinstance(error, InputError)


@pytest.mark.parametrize("name", ["network", "solution", "others"])
def test_it_opens_before_mcfbench_is_imported(name):
    script = "import pickle, sys; print(repr(pickle.load(sys.stdin.buffer)))"
    data = (FIXTURES / f"{name}.pickle").read_bytes()
    done = subprocess.run([sys.executable, "-c", script], input=data, capture_output=True)
    assert done.stdout.decode() == f"{stored(name)!r}\n"


def test_everything_of_the_second_release():
    kept = pickle.loads((FIXTURES.with_name("pickles-2") / "everything.pickle").read_bytes())
    network, solution = kept["network"], kept["solution"]
    assert (network.node_names, network.rounding.cost > 0) == (("mill", "hub", "shop"), True)
    rebuilt = Network(network.tail, network.head, network.capacity, network.cost, network.supply)
    assert rebuilt.unlimited.tolist() == network.unlimited.tolist() == [True, False, False]
    assert (solution.cost, solution.decisions) == (solve(network).cost, ())
    assert solution.paths() == kept["paths"]
    assert solution.to_frame()["flow"].tolist() == [2, 2, 1]
    assert (kept["most"].flow_value, kept["most"].min_cut) == (5, ["mill", "hub"])
    assert verify(network.replace(supply=[9, 0, -3]), kept["surplus"])
    assert kept["infeasible"].reason.startswith("node shop must take in 9, but only 5 can enter")
    assert kept["phases"].phases[0].epsilon > 0
    assert (kept["verdict"].status, kept["progress"].seconds) == ("optimal", 1)
    assert (kept["assignment"].cost, kept["assignment"].columns.tolist()) == (3.5, [0, 1])
    assert (kept["plan"].cost, kept["plan"].plan.tolist()) == (6, [[1, 1], [0, 1]])
    for answer in kept["quickest"], kept["unread"]:
        assert [route.amount for route in answer.schedule] == [Fraction(36, 5), Fraction(9, 5)]
    assert sum(route.amount for route in kept["rooms"].schedule) == 12
    assert (type(kept["error"]), str(kept["error"])) == (InputError, "why")
    assert kept["generator"].generate().m == 800
    assert pickle.loads(pickle.dumps(kept)).keys() == kept.keys()


def test_a_new_pickle_names_no_private_module():
    network = Network([0], [1], [5], [2], [3, -3])
    assert b"solver._" not in pickle.dumps([network, solve(network, heuristics="none")])


def test_vars_holds_just_what_the_constructors_take():
    for network in read_dimacs(SAMPLE), Network([0], [1], [5], [1 / 3], [0.5, -0.5]):
        solution = solve(network)
        assert solve(Network(**vars(network))).cost == solution.cost
        assert type(solution)(**vars(solution)).cost == solution.cost
        assert pickle.loads(pickle.dumps(solution)).paths() == solution.paths()
