"""A solve of a small network by cost scaling, which keeps every step for a reader to follow."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import Any, BinaryIO

import numpy as np

from mcfbench.solver._core import (
    InputError,
    Network,
    Problem,
    Solution,
    Start,
    Status,
    amount_text,
    cost_limit,
    cost_text,
    magnitude,
    node_labels,
    unscale,
)
from mcfbench.solver._engines import Settings, Step, make_settings, watch
from mcfbench.solver._formats import PathLike
from mcfbench.solver._pipeline.operations import Operations, Record
from mcfbench.solver._pipeline.pipeline import run
from mcfbench.solver._presolve import Balancing, Expansion
from mcfbench.solver._proof import read_start
from mcfbench.solver._strategy import ALGORITHMS

_MOST_NODES, _MOST_ARCS, _MOST_STEPS = 20, 40, 2000
_NO_STEPS = {
    Status.INFEASIBLE: "Cost scaling starts from a feasible flow, and there is none.",
    Status.UNBOUNDED: "A search before cost scaling found that no flow is the best.",
    Status.TIME_LIMIT: "The time ran out before the first flow was found.",
}


@dataclass(frozen=True)
class Story:
    """`nodes` and `arcs` are those that the algorithm saw: the user's, then any that were added."""

    settings: Settings
    nodes: list[object]
    arcs: list[tuple[object, object]]
    notes: list[str]  # what to know before the steps, or why there are none
    steps: list[Record]
    left_out: int
    ending: list[str]  # from the last step to the solution


@dataclass
class _Listener:
    steps: list[Step] = field(default_factory=list)
    heard: int = 0

    def __call__(self, step: Step) -> None:
        self.heard += 1
        if self.heard <= _MOST_STEPS + 1:  # the next step tells how a price refinement ended
            self.steps.append(Step(step.kind, step.flow.copy(), step.price.copy(), *step[3:]))


def solve_in_steps(
    asked: Problem,
    algorithm: str | None = None,
    *,
    start: PathLike | BinaryIO | None = None,
    time_limit: float | None = None,
    has_made_up_supplies: bool = False,
    **options: Any,
) -> tuple[Solution, Story]:
    """Takes the arguments of `solve`, but the default is cost scaling with no heuristics.

    `has_made_up_supplies` says that the supplies only stand for a source and a sink.
    """
    if asked.network.quadratic is not None or options.pop("step", None) is not None:
        raise InputError("--steps shows one linear solve, so it takes no quadratic costs or --step")
    network, settings, monitor = (
        asked.network,
        _settings(algorithm, options),
        watch(time_limit, None),
    )
    if network.n > _MOST_NODES or network.m > _MOST_ARCS:
        raise InputError(
            f"--steps shows at most {_MOST_NODES} nodes and {_MOST_ARCS} arcs, and this network "
            f"has {network.n} and {network.m}; --trace shows the phases of any network"
        )
    expansion = Expansion(asked)
    balancing = Balancing.apply(expansion.reduced, None, monitor)
    problem = (balancing or expansion).reduced.network
    if magnitude(problem.cost) > cost_limit(problem.n):  # it would be solved with other costs
        raise InputError("the costs have too many digits for --steps; try --round")

    earlier = None if start is None else read_start(network, start)
    listener = _Listener()
    monitor.narrator, monitor.observer = listener, lambda *state: listener(Step("end", *state))
    solution = run(asked, ALGORITHMS["cost-scaling"], settings, monitor, earlier)
    story = _story(network, expansion, problem, settings, solution, listener)
    if has_made_up_supplies and story.steps:
        supply = amount_text(network, magnitude(network.supply))
        story.notes.insert(1, f"The source is given {supply} to send, which is more than it can.")
    return solution, story


def _settings(algorithm: str | None, options: dict[str, Any]) -> Settings:
    given = {name: value for name, value in options.items() if value is not None}
    if algorithm not in (None, "cost-scaling"):
        raise InputError(f"--steps shows cost-scaling, not {algorithm}")
    if given.pop("presolve", False) or given.pop("skip", None):
        raise InputError("--steps shows the whole network, so --presolve and --skip do not apply")
    given.setdefault("heuristics", "none")
    settings = make_settings(**given)
    for name in given:
        if name not in ALGORITHMS["cost-scaling"].options and (name, given[name]) != ("threads", 1):
            flag = "--" + name.replace("_", "-")
            raise InputError(f"--steps shows cost-scaling, to which {flag} does not apply")
    if settings.label == "tuned":
        raise InputError(
            "--steps shows the papers' operations, which tuned does not keep to; "
            "give --heuristics none, goldberg, bkv or a list"
        )
    return settings


def _story(
    network: Network,
    expansion: Expansion,
    problem: Network,
    settings: Settings,
    solution: Solution,
    listener: _Listener,
) -> Story:
    nodes, expanded = node_labels(network, np.arange(network.n)), expansion.reduced.network
    added = [f"{nodes[node]} out" for node in expansion.node_of[network.n :]]
    for name in added + ["store"] * (problem.n > expanded.n):  # the slack node's name in output
        nodes.append(next(free for free in (name + "'" * k for k in count()) if free not in nodes))
    arcs = [(nodes[one], nodes[other]) for one, other in np.c_[problem.tail, problem.head]]
    if not listener.steps:
        return Story(settings, nodes, arcs, [_NO_STEPS[solution.status]], [], 0, [])
    operations = Operations(problem, nodes)
    steps = list(operations.records(listener.steps))[:_MOST_STEPS]
    grain = f"{cost_text(problem, 1)}/{listener.steps[0].scale}"
    notes = [f"Each phase divides ε by α, and rounds it down to a multiple of {grain}."]
    notes += _expansions(network, expansion, nodes)
    notes += [*_additions(expanded, problem, nodes), *_simplifications(problem, operations)]
    left_out, is_optimal = listener.heard - len(steps), solution.status is Status.OPTIMAL
    ending = list(_ending(expansion, solution, steps[-1])) if is_optimal and not left_out else []
    return Story(settings, nodes, arcs, notes, steps, left_out, ending)


def _ending(expansion: Expansion, solution: Solution, last: Record) -> Iterator[str]:
    problem = expansion.reduced.network
    assert solution.flow is not None and solution.potential is not None
    unit = cost_text(problem, 1)
    yield f"Costs are multiples of {unit}, and ε < {unit}/n, so the flow is optimal."
    yield f"The solution's potentials are these prices, rounded to multiples of {unit}."
    flow = expansion.forward(Start(solution.flow, solution.potential)).flow.tolist()
    if [unscale(amount, problem.flow_digits) for amount in flow] != last["flow"][: len(flow)]:
        yield "Its flow is this one, less what runs round cycles that cost nothing."


def _expansions(network: Network, expansion: Expansion, nodes: list[object]) -> Iterator[str]:
    if (expansion.backward_arc >= 0).any():
        yield "Each direction of a two-way arc is shown as an arc of its own."
    if len(expansion.node_of) > network.n:
        node, its_exit = nodes[expansion.node_of[network.n]], nodes[network.n]
        yield (
            "A node's limit and cost are shown on an arc to its exit, which its other arcs leave "
            f"from, as in {node} → {its_exit}."
        )


def _additions(network: Network, problem: Network, nodes: list[object]) -> Iterator[str]:
    if network.terminals:
        yield "An added arc from the sink to the source costs -1, so a cheapest flow is a largest."
    elif problem is not network:
        penalty = magnitude(problem.cost[network.m :])
        terms = f", at {cost_text(network, penalty)} a unit, and meets the rest of the demand"
        yield f"An added node, {nodes[-1]}, takes unshipped supply{terms if penalty else ''}."


def _simplifications(problem: Network, operations: Operations) -> Iterator[str]:
    if problem.lower.any():
        yield "Flow can go back on an arc only down to its lower bound."
    if len(operations.arcs) < problem.m:
        yield "Loops, and arcs whose flow has no choice, are settled first and take no part."
    trimmed = [
        room
        for arc, room in zip(operations.arcs, operations.room, strict=True)
        if problem.unlimited[arc] or room < int(problem.capacity[arc]) - int(problem.lower[arc])
    ]
    if trimmed:
        most = amount_text(problem, max(trimmed))
        yield f"No arc is given room for more than {most}, which is more than an optimum needs."
