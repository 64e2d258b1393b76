"""The registry of algorithms, which the command line, sweeps and tests all read."""

from dataclasses import dataclass

from mcfbench.solver import _kernels
from mcfbench.solver._answer import Answer, Method
from mcfbench.solver._auto import auto
from mcfbench.solver._cost_scaling import cost_scaling
from mcfbench.solver._monitor import Monitor
from mcfbench.solver._normal_form import NormalForm
from mcfbench.solver._settings import Settings


@dataclass(frozen=True)
class Algorithm:
    name: str
    summary: str
    run: Method
    options: tuple[str, ...] = ()  # the arguments of `solve` that apply to it


def _compiled(kernel: str, function: str = "solve") -> Method:
    def run(form: NormalForm, settings: Settings, monitor: Monitor) -> Answer:
        return Answer(*_kernels.call(kernel, function, form, settings, monitor))

    return run


ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in [
        Algorithm(
            "auto",
            "picks cost scaling or network simplex to suit the network",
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
            _compiled("network_simplex"),
            ("pivot",),
        ),
        Algorithm(
            "relaxation",
            "dual ascent on one price or a few at a time (Bertsekas and Tseng)",
            _compiled("relaxation"),
        ),
        Algorithm(
            "ssp",
            "successive shortest paths, by Dijkstra with potentials",
            _compiled("shortest_paths", "successive_shortest_paths"),
        ),
        Algorithm(
            "capacity-scaling",
            "shortest paths that carry at least a shrinking Δ (Edmonds and Karp)",
            _compiled("shortest_paths", "capacity_scaling"),
        ),
        Algorithm(
            "cycle-canceling",
            "cancels any negative cycle (Klein)",
            _compiled("cycle_canceling", "klein"),
        ),
        Algorithm(
            "min-mean-cycle",
            "cancels the cycle of least mean cost (Goldberg and Tarjan)",
            _compiled("cycle_canceling", "min_mean_cycle"),
        ),
        Algorithm(
            "cancel-and-tighten",
            "cancels admissible cycles, then tightens the prices (Goldberg and Tarjan)",
            _compiled("cycle_canceling", "cancel_and_tighten"),
        ),
    ]
}
