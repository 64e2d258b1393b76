"""The registry of algorithms, which the command line, sweeps and tests all read."""

from collections.abc import Mapping
from dataclasses import dataclass

from mcfbench.solver._algorithms.auto import auto
from mcfbench.solver._algorithms.cost_scaling import cost_scaling
from mcfbench.solver._algorithms.cycle_canceling import cancel_and_tighten, klein, min_mean_cycle
from mcfbench.solver._algorithms.network_simplex import network_simplex
from mcfbench.solver._algorithms.relaxation import relaxation
from mcfbench.solver._algorithms.shared import Method
from mcfbench.solver._algorithms.shortest_paths import (
    by_full_searches,
    capacity_scaling,
    successive_shortest_paths,
)
from mcfbench.solver._model import InputError, one_of


@dataclass(frozen=True)
class Algorithm:
    name: str
    summary: str
    run: Method
    options: tuple[str, ...] = ()  # the arguments of `solve` that apply to it


ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in [
        Algorithm(
            "auto",
            "combines the other algorithms to suit the network",
            auto,
            ("threads",),
        ),
        Algorithm(
            "cost-scaling",
            "push and relabel under a shrinking ε (Goldberg and Tarjan)",
            cost_scaling,
            ("alpha", "heuristics", "order"),
        ),
        Algorithm(
            "network-simplex",
            "primal simplex on strongly feasible spanning trees",
            network_simplex,
            ("pivot", "first_tree"),
        ),
        Algorithm(
            "relaxation",
            "dual ascent on one price or a few at a time (Bertsekas and Tseng)",
            relaxation,
        ),
        Algorithm(
            "ssp",
            "successive shortest paths, by Dijkstra with potentials",
            successive_shortest_paths,
        ),
        Algorithm(
            "ssp-plain",
            "the same as in the textbooks, with one full search for each path",
            by_full_searches,
        ),
        Algorithm(
            "capacity-scaling",
            "shortest paths that carry at least a shrinking Δ (Edmonds and Karp)",
            capacity_scaling,
        ),
        Algorithm(
            "cycle-canceling",
            "cancels any negative cycle (Klein)",
            klein,
        ),
        Algorithm(
            "min-mean-cycle",
            "cancels the cycle of least mean cost (Goldberg and Tarjan)",
            min_mean_cycle,
        ),
        Algorithm(
            "cancel-and-tighten",
            "cancels admissible cycles, then tightens the prices (Goldberg and Tarjan)",
            cancel_and_tighten,
        ),
    ]
}


def choose(name: str | None, options: list[str]) -> Algorithm:
    """The named algorithm, or else the first that takes the first of the options given."""
    if name is None and not options:
        return ALGORITHMS["auto"]
    if name is None:
        name = next(key for key, entry in ALGORITHMS.items() if {*options[:1]} <= {*entry.options})
    algorithm = ALGORITHMS[one_of("algorithm", name, list(ALGORITHMS))]
    for option in options:
        if option not in algorithm.options:
            owner = choose(None, [option]).name
            raise InputError(f"{option} applies to {owner}, not to {algorithm.name}")
    return algorithm


def choose_for_trace(options: Mapping[str, object]) -> str | None:
    """Cost scaling, whose ε phases a trace shows, unless the options ask for another algorithm."""
    is_simplex = any(options.get(name) is not None for name in ("pivot", "first_tree"))
    return None if is_simplex or options.get("threads") == 2 else "cost-scaling"
