"""Quadratic costs, against a linear solve of the same network and against QP solvers.

    python benchmarks/quadratic.py [FILE]...

An arc's quadratic cost is its cost over its capacity, to two digits, so a unit more costs three
times as much on a full arc as on an empty one. Times are of the processor, and ours include the
check. The QP solvers are asked for our accuracy, a relative gap of 1e-9, and stopped at a limit.
"""

import multiprocessing
import resource
import signal
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection

import clarabel
import numpy as np
import piqp
from scipy import sparse

from mcfbench.generators import generate
from mcfbench.solver import Network, read_network, solve

GAP, SEED, SIZE = 1e-9, 1, 2**14
LIMIT = 10  # seconds for each QP solver


def congested(network: Network) -> Network:
    arcs = network.arcs
    ratios = arcs["cost"].abs() / arcs["capacity"].clip(lower=1)
    return network.replace(quadratic=[float(f"{ratio:.2g}") for ratio in ratios])


def busy_roads() -> Network:
    """The street map of `roads`, on which one junction in 16 sends or takes 20 vehicles."""
    network, rng = generate("roads", SIZE, seed=SEED), np.random.default_rng(SEED)
    supply = np.zeros(network.n, np.int64)
    supply[rng.permutation(network.n)[: SIZE // 16]] = np.resize([20, -20], SIZE // 16)
    return network.replace(supply=supply)


def dense_transport(side: int = 256) -> Network:
    """Each source has an arc to each sink."""
    rng, sources = np.random.default_rng(SEED), np.arange(side)
    supply = rng.integers(1, 100, side)
    tail, head = np.repeat(sources, side), np.tile(side + sources, side)
    capacity, cost = np.full(side**2, 100), rng.integers(100, 10_000, side**2)
    return Network(tail, head, capacity, cost, np.r_[supply, -rng.permutation(supply)])


def program(network: Network) -> tuple:
    """The Hessian, costs, conservation rows, supplies and bounds. One row follows from the rest."""
    arcs, ones, columns = network.arcs.astype(float), np.ones(network.m), np.arange(network.m)
    leaving, entering = (
        sparse.csc_matrix((ones, (ends, columns)), (network.n, network.m))
        for ends in (network.tail, network.head)
    )
    return (
        sparse.diags(2 * arcs["quadratic"].to_numpy(), format="csc"),
        arcs["cost"].to_numpy(),
        (leaving - entering)[1:],
        network.nodes["supply"].to_numpy(float)[1:],
        network.lower / 10**network.flow_digits,
        arcs["capacity"].to_numpy(),
    )


def by_piqp(hessian, cost, rows, supply, lower, capacity) -> float | None:
    solver = piqp.SparseSolver()
    solver.settings.eps_duality_gap_rel = GAP
    solver.setup(hessian, cost, rows, supply, x_l=lower, x_u=capacity)
    return solver.result.info.primal_obj if solver.solve() == piqp.PIQP_SOLVED else None


def by_clarabel(hessian, cost, rows, supply, lower, capacity) -> float | None:
    settings, identity = clarabel.DefaultSettings(), sparse.identity(len(cost))
    settings.verbose, settings.tol_gap_rel, settings.max_threads = False, GAP, 1
    rows, limits = (
        sparse.vstack([rows, identity, -identity], "csc"),
        np.r_[supply, capacity, -lower],
    )
    cones = [clarabel.ZeroConeT(len(supply)), clarabel.NonnegativeConeT(2 * len(cost))]
    found = clarabel.DefaultSolver(hessian, cost, rows, limits, cones, settings).solve()
    return found.obj_val if found.status == clarabel.SolverStatus.Solved else None


def timed(function: Callable, *arguments, turns: int = 1) -> tuple:
    """The result, and the least time of the turns."""
    times = []
    for _ in range(turns):
        started = time.process_time()
        result = function(*arguments)
        times.append(time.process_time() - started)
    return result, min(times)


def _in_child(peer: Callable, given: tuple, pipe: Connection) -> None:
    resource.setrlimit(resource.RLIMIT_CPU, (LIMIT, LIMIT))
    pipe.send(timed(peer, *given))


def within_limit(peer: Callable, given: tuple) -> tuple | None:
    """`timed`, in a process that the system ends at the limit."""
    ours, theirs = multiprocessing.Pipe(duplex=False)
    child = multiprocessing.get_context("fork").Process(
        target=_in_child, args=(peer, given, theirs)
    )
    child.start()
    child.join()
    if child.exitcode not in (0, -signal.SIGKILL, -signal.SIGXCPU):
        sys.exit(f"{peer.__name__} failed")
    return ours.recv() if ours.poll() else None


def compare(title: str, linear: Network, *, is_pure: bool = False) -> None:
    """A pure problem keeps no linear costs, so nearly every arc that could carry flow does."""
    network = congested(linear)
    if is_pure:
        network = network.replace(cost=np.zeros(network.m, np.int64))
    _, once = timed(solve, linear, turns=3)
    solution, ours = timed(solve, network, turns=3)
    cost, rounds = (
        float(solution.cost),
        [each.step for each in solution.decisions].count("linear-pieces"),
    )
    print(f"{title}: {network.n:,} nodes, {network.m:,} arcs")
    print(
        f"  mcfbench {ours:7.3f} s, as long as {ours / once:.1f} linear solves of {once:.3f} s;",
        end="",
    )
    print(f" rounds {rounds}, step {solution.step}, relative gap {solution.gap / cost:.1e}")
    for name, peer in {"PIQP": by_piqp, "Clarabel": by_clarabel}.items():
        if (found := within_limit(peer, program(network))) is None:
            print(f"  {name:8} stopped at {LIMIT} s, over {LIMIT / ours:.1f}× our time", flush=True)
            continue
        theirs, seconds = found
        if theirs is not None and abs(theirs - cost) > 1e-6 * abs(cost):
            sys.exit(f"{title}: {name} finds {theirs}, and we find {cost}")
        ending = (
            "it did not converge" if theirs is None else f"cost {theirs / cost - 1:+.1e} of ours"
        )
        print(f"  {name:8} {seconds:7.3f} s, {seconds / ours:.1f}× our time; {ending}", flush=True)


if __name__ == "__main__":
    for path in sys.argv[1:]:
        compare(path, read_network(path))
    if not sys.argv[1:]:
        compare("lemon-netgen-8", generate("lemon-netgen-8", SIZE, seed=SEED))
        compare("roads", generate("roads", SIZE, seed=SEED))
        compare("roads, with many terminals", busy_roads())
        compare("dense transport, purely quadratic", dense_transport(), is_pure=True)
