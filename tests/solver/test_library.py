"""`Network` and `solve` as a program uses them."""

import pickle
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from mcfbench.generators import generate
from mcfbench.solver import InputError, Network, solve
from mcfbench.solver._strategy import ALGORITHMS

ARRAYS = {"tail": [0, 1], "head": [1, 2], "capacity": [4, 4], "cost": [1, 2], "supply": [3, 0, -3]}


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("tail", [0, 3]),
        ("tail", [-1, 1]),
        ("head", [1]),
        ("head", [[1, 2]]),
        ("head", None),
        ("cost", [1, float("nan")]),
        ("cost", [1, float("inf")]),
        ("cost", [1, 2**63]),
        ("cost", np.array([1, 2**63], np.uint64)),
        ("cost", ["1", "2"]),
        ("cost", [1, [2, 3]]),
        ("cost", np.ma.array([1, 2], mask=[0, 1])),
        ("capacity", [4, -2]),
        ("capacity", [4, -float("inf")]),
        ("supply", 3),
        ("lower", [0, 0, 0]),
        ("unlimited", [True]),
        ("node_ids", [7, 7, 8]),
        ("cost_digits", -1),
        ("terminals", (0, 9)),
    ],
)
def test_a_bad_array_is_refused_by_name(name, values):
    with pytest.raises(InputError, match=name):
        Network(**ARRAYS | {name: values})


@pytest.mark.parametrize("dtype", [np.int8, np.int32, ">i8", np.float32, object])
def test_any_array_of_whole_numbers_will_do(dtype):
    strided = {name: np.repeat(np.array(values, dtype), 2)[::2] for name, values in ARRAYS.items()}
    assert solve(Network(**strided)).cost == 9


def test_a_network_cannot_be_changed():
    cost = np.array([1, 2])
    network = Network(**ARRAYS | {"cost": cost})
    cost[0] = 100
    for copy in network, pickle.loads(pickle.dumps(network)):
        with pytest.raises(ValueError, match="read-only"):
            copy.cost[0] = 100
        assert solve(copy).cost == 9


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"algorithm": "simplex"}, "choose from auto"),
        ({"alpha": 1.5}, "2 or more"),
        ({"alpha": float("nan")}, "2 or more"),
        ({"heuristics": "lookahead,lookahead-bounded"}, "exclude each other"),
        ({"heuristics": "bkv,lookahead"}, "is a preset"),
        ({"order": "random"}, "choose from fifo"),
        ({"algorithm": "ssp", "alpha": 4}, "alpha applies to cost-scaling, not to ssp"),
        ({"threads": 3}, "1 or 2"),
        ({"time_limit": 0}, "positive"),
    ],
)
def test_a_bad_option_is_refused(options, complaint):
    with pytest.raises(InputError, match=complaint):
        solve(Network(**ARRAYS), **options)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_time_limit_is_a_status(algorithm):
    solution = solve(generate("goto-8", n=1024), algorithm, time_limit=1e-9)
    assert (solution.status, solution.cost, solution.verified) == ("time-limit", None, False)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_an_exception_in_the_progress_callback_ends_the_solve(algorithm):
    def interrupt(progress):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve(generate("goto-8", n=1024), algorithm, progress=interrupt)


def test_threads_do_not_disturb_each_other():
    jobs = [
        (generate("netgen-lo", n=1024, seed=seed), algorithm)
        for seed in range(1, 5)
        for algorithm in ["cost-scaling", "network-simplex"]
    ]
    with ThreadPoolExecutor(4) as pool:
        together = list(pool.map(lambda job: solve(*job), jobs))
    for job, solution in zip(jobs, together, strict=True):
        alone = solve(*job)
        assert (solution.flow.tolist(), solution.counts) == (alone.flow.tolist(), alone.counts)


@pytest.mark.parametrize("algorithm", ["cost-scaling", "network-simplex"])
def test_python_runs_while_a_kernel_does(algorithm):
    # A kernel that kept the GIL would let this thread run only while it is in the callback.
    network, reports, noticed = generate("goto-16", n=2**16), [], threading.Event()

    def report(progress):
        reports.append(progress)
        if noticed.is_set():
            raise InterruptedError

    with ThreadPoolExecutor(1) as pool:
        job = pool.submit(solve, network, algorithm, progress=report)
        seen, turns = 0, 0
        while turns < 5 and not job.done():
            noticed.wait(0.001)
            seen, turns = len(reports), turns + 1 if len(reports) == seen > 2 else 0
        noticed.set()
    assert turns == 5


@pytest.mark.parametrize("n", [64, 1024])
def test_auto_names_the_algorithm_that_found_a_problem_infeasible(n):
    network = generate("netgen-lo", n=n)
    solution = solve(network.replace(supply=network.supply * 10**4, capacity=[1] * network.m))
    assert solution.status == "infeasible"
    assert solution.algorithm in set(ALGORITHMS) - {"auto"}
