import os
import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest

from mcfbench.experiments._peers import (
    PEERS,
    PeerFailed,
    Unsupported,
    highs,
    library,
    networkx,
    require,
    solve_with,
)
from mcfbench.generators import generate
from mcfbench.solver import CertificateError, InputError, Network
from support.networks import random_network
from support.oracle import expected

# Two units can go directly at 1 each, or by way of node 1 at 3 each.
TRIANGLE = Network([0, 0, 1], [2, 1, 2], [2, 2, 2], [1, 1, 2], [2, 0, -2])


@pytest.mark.parametrize("name", PEERS)
def test_agrees_with_the_oracle(name):
    for seed in range(150):
        network = random_network(seed)
        solution = solve_with(network, name, in_process=True)
        assert (solution.status, solution.cost) == expected(network), seed
        assert solution.verified and solution.algorithm == name


@pytest.mark.parametrize("name", PEERS)
def test_large_values_are_exact_or_unsupported(name):
    large, solved = (100, 2**31, 2**36, 2**47, 2**55, 2**62), 0
    for seed in range(200):
        network = random_network(seed, amounts=large, costs=large)
        try:
            solution = solve_with(network, name, in_process=True)
        except Unsupported:
            continue
        assert (solution.status, solution.cost) == expected(network), seed
        solved += solution.status == "optimal"
    assert solved >= 20


def test_a_child_process_gives_the_answer_and_the_peers_own_time():
    solution = solve_with(TRIANGLE, "lemon-simplex")
    assert (solution.cost, solution.flow.tolist()) == (2, [2, 0, 0])
    assert 0 < solution.seconds["solve"] < solution.seconds["verify"]  # which holds the start-up


def test_unsupported_crosses_the_process_boundary():
    with pytest.raises(Unsupported, match="largest cost"):
        solve_with(Network([0], [1], [1], [2**62], [1, -1]), "lemon-cost-scaling")


def test_the_time_limit_stops_a_library():
    assert solve_with(generate("goto-8", 2**15), "networkx", time_limit=0.3).status == "time-limit"


def test_max_flow():
    network = Network([0], [1], [3], [2], [5, -4])
    solution = solve_with(network, "ortools", in_process=True, max_flow=True)
    assert (solution.flow_value, solution.cost) == (3, 6)


@pytest.mark.parametrize(
    ("flow", "complaint"),
    [([0, 2, 2], "not optimal"), ([1, 0, 0], "not feasible"), (None, "but there is one")],
)
def test_a_wrong_answer_is_caught(monkeypatch, flow, complaint):
    monkeypatch.setattr(networkx, "solve", lambda *_: flow and np.array(flow))
    with pytest.raises(CertificateError, match=complaint):
        solve_with(TRIANGLE, "networkx", in_process=True)


def test_an_error_in_the_library_is_a_failure(monkeypatch):
    monkeypatch.setattr(networkx, "solve", lambda *_: 1 / 0)
    with pytest.raises(PeerFailed, match="networkx failed: division by zero"):
        solve_with(TRIANGLE, "networkx", in_process=True)


def test_numerical_trouble_in_highs_is_unsupported(monkeypatch):
    trouble = SimpleNamespace(status=4, message="HiGHS Status 15: model_status is Unknown")
    monkeypatch.setattr(highs, "linprog", lambda *_, **__: trouble)
    with pytest.raises(Unsupported, match="Status 15"):
        solve_with(TRIANGLE, "highs", in_process=True)


def test_a_missing_peer_says_what_to_install(monkeypatch):
    monkeypatch.setattr(library, "find_spec", lambda _: None)
    with pytest.raises(InputError, match="pip install pylmcf"):
        require("lemon-simplex")


def test_bad_names_and_options():
    with pytest.raises(InputError, match=r"choose from .*cost-scaling.*ortools"):
        require("lemon")
    with pytest.raises(InputError, match="alpha applies to cost-scaling, not to highs"):
        solve_with(TRIANGLE, "highs", alpha=4)


def test_our_own_algorithms_take_their_options():
    solution = solve_with(TRIANGLE, alpha=4)
    assert (solution.algorithm, solution.cost) == ("cost-scaling", 2)
    assert {"solve", "verify", "cpu"} <= set(solution.seconds)


def test_importing_the_solvers_loads_nothing_heavy():
    script = "import sys, mcfbench.experiments._peers; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"pandas", "matplotlib", "scipy", "networkx", "ortools", "pylmcf"} & set(loaded)


def test_networkx_is_not_replaced_by_a_backend_that_has_priority():
    script = """
import sys
from mcfbench.experiments._peers import solve_with
from mcfbench.solver import Network
arc = Network([0], [1], [5], [7], [3, -3])
print(solve_with(arc, "networkx", in_process=True).cost, end=" ")
print("mcfbench.solver._adapters.networkx" in sys.modules)
"""
    environment = os.environ | {"NETWORKX_BACKEND_PRIORITY": "mcfbench"}
    printed = subprocess.check_output([sys.executable, "-P", "-c", script], env=environment)
    assert printed.split() == [b"21", b"False"]
