"""The registry of algorithms, which the command line, sweeps and tests all read."""

from collections.abc import Callable
from dataclasses import dataclass

from mcfbench.solver import _kernels
from mcfbench.solver._answer import Answer
from mcfbench.solver._auto import auto
from mcfbench.solver._cost_scaling import cost_scaling
from mcfbench.solver._monitor import Monitor
from mcfbench.solver._normal_form import NormalForm
from mcfbench.solver._settings import Settings

Method = Callable[[NormalForm, Settings, Monitor], Answer]
"""Solves a normal form whose supplies sum to 0, or raises Infeasible or Stopped."""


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
    ]
}
