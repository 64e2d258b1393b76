"""The registry of algorithms, which the command line, sweeps and tests all read."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from mcfbench.solver._core import Answer, InputError, one_of
from mcfbench.solver._engines import (
    CONSTANTS,
    Engine,
    Form,
    Kernel,
    Method,
    Monitor,
    Settings,
    by_full_searches,
    cancel_and_tighten,
    capacity_scaling,
    cost_scaling,
    klein,
    make_settings,
    min_mean_cycle,
    network_simplex,
    relaxation,
    successive_shortest_paths,
)
from mcfbench.solver._strategy.rules import SKIPPABLE, auto
from mcfbench.solver._strategy.runner import work_done


@dataclass(frozen=True)
class Algorithm:
    name: str
    summary: str
    run: Method
    options: tuple[str, ...] = ()  # the arguments of `solve` that apply to it


def _engine(name: str, summary: str, kernel: Kernel, options: tuple[str, ...] = ()) -> Algorithm:
    """The algorithm that is one engine, run to the end."""

    def run(form: Form, settings: Settings, monitor: Monitor) -> Answer:
        try:
            return Engine(kernel, form, settings, monitor).finish()
        finally:
            monitor.note(name, f"ran as asked{work_done(monitor)}")

    return Algorithm(name, summary, run, options)


ALGORITHMS = {
    algorithm.name: algorithm
    for algorithm in [
        Algorithm(
            "auto", "combines the other algorithms to suit the network", auto, ("threads", "skip")
        ),
        _engine(
            "cost-scaling",
            "push and relabel under a shrinking ε (Goldberg and Tarjan)",
            cost_scaling,
            ("alpha", "heuristics", "order", *CONSTANTS),
        ),
        _engine(
            "network-simplex",
            "primal simplex on strongly feasible spanning trees",
            network_simplex,
            ("pivot", "first_tree"),
        ),
        _engine(
            "relaxation",
            "dual ascent on one price or a few at a time (Bertsekas and Tseng)",
            relaxation,
        ),
        _engine(
            "ssp",
            "successive shortest paths, by Dijkstra with potentials",
            successive_shortest_paths,
        ),
        _engine(
            "ssp-plain",
            "the same as in the textbooks, with one full search for each path",
            by_full_searches,
        ),
        _engine(
            "capacity-scaling",
            "shortest paths that carry at least a shrinking Δ (Edmonds and Karp)",
            capacity_scaling,
        ),
        _engine("cycle-canceling", "cancels any negative cycle (Klein)", klein),
        _engine(
            "min-mean-cycle",
            "cancels the cycle of least mean cost (Goldberg and Tarjan)",
            min_mean_cycle,
        ),
        _engine(
            "cancel-and-tighten",
            "cancels admissible cycles, then tightens the prices (Goldberg and Tarjan)",
            cancel_and_tighten,
        ),
    ]
}


def configure(
    name: str | None, *, presolve: bool | None = None, **options: Any
) -> tuple[Algorithm, Settings]:
    """Gives the algorithm and its settings, for the arguments of `solve`. None is the default."""
    options["skip"] = read_skip(options.get("skip")) or None
    if presolve is not None and presolve not in (True, False):
        raise InputError(f"presolve must be True or False, not {presolve!r}")
    given = {option: value for option, value in options.items() if value is not None}
    settings = make_settings(**given, presolve=presolve)
    if settings.threads == 1:
        given.pop("threads", None)
    return choose(name, list(given)), settings


def read_skip(skip: str | Iterable[str] | None) -> tuple[str, ...]:
    """Gives the rules and reductions that are named, in the order of the table."""
    if isinstance(skip, str):
        skip = [name.strip() for name in skip.split(",") if name.strip()]
    elif skip is not None and not isinstance(skip, Iterable):
        raise InputError(f"skip must be a list of names, not {skip!r}")
    names = [one_of("rule", name, SKIPPABLE) for name in skip or ()]
    return tuple(name for name in SKIPPABLE if name in names)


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
    return (
        None if is_simplex or options.get("threads") == 2 or options.get("skip") else "cost-scaling"
    )
