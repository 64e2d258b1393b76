"""Why there is no better answer, or none at all, in the user's names and units."""

from collections.abc import Sequence
from fractions import Fraction
from functools import partial

import numpy as np

from mcfbench.solver._core import Network, Status, node_text
from mcfbench.solver._proof import listed
from mcfbench.solver._quickest.question import Question
from mcfbench.solver._quickest.result import QuickestFlow
from mcfbench.solver._quickest.units import number_text


def explain(question: Question, answer: QuickestFlow) -> str | None:
    """The answer has passed its check. One source and one sink need no words, if all is well."""
    if question.is_repeated and answer.status != Status.OPTIMAL:
        return _without_repeated_flow(question, answer)
    if question.is_repeated and (len(question.sinks) == 1 or not answer.amount):
        return None
    if question.horizon is None:
        return _why_no_sooner(question, answer)
    return _why_no_more(question, answer)


def shortened(items: Sequence[object], separator: str) -> str:
    """The items joined, with the middle of a long list left out."""
    shown = items if len(items) <= 9 else [*items[:4], "…", *items[-4:]]
    return separator.join(map(str, shown))


def _without_repeated_flow(question: Question, answer: QuickestFlow) -> str:
    network, name = question.network, partial(node_text, question.network)
    if answer.cut is not None:
        source, sinks = _nodes(network, question.sources), _nodes(network, question.sinks)
        reached = shortened([name(node) for node in answer.cut], ", ")
        return f"no path leads from {source} to {sinks}; it reaches only {reached}"
    nodes = [*question.sources, *network.head[answer.path]]
    path = f"the path {shortened([name(node) for node in nodes], ' → ')} is unlimited"
    if question.horizon is not None:
        return f"{path} and takes less than the horizon, so any amount can arrive"
    return f"{path}, so every horizon beyond its time {answer.horizon} is enough, and none is least"


def _why_no_sooner(question: Question, answer: QuickestFlow) -> str:
    network, (sources, sinks) = question.network, question.across(answer.bottleneck)
    due = (question.amount or Fraction(0)) - question.outside(answer.bottleneck)
    served = [node for node in answer.bottleneck if node in question.demands]
    taken = Fraction(sum(question.demands[node] for node in served))
    load = f"{_senders(question, sources)} must send {number_text(due + taken)}"
    if served:
        load += f"; {_nodes(network, served)} can take {number_text(taken)}"
        load += f", and that leaves {number_text(due)}"
    if not sinks:
        return f"{load} with no room in any sink"
    where = _destination(question, sinks)
    if answer.status == Status.INFEASIBLE:
        return f"{load}, which no path takes to {where}"
    if answer.status == Status.UNBOUNDED:
        return (
            f"{load}, which needs an unlimited path to {where}, so every horizon beyond "
            f"{answer.bound} is enough, and none is least"
        )
    alone = ", even if no other source sends" if len(sources) < len(question.sources) else ""
    late = f"{load}, which cannot all reach {where} before time {answer.bound}"
    return late + alone + _narrow_arcs(question, answer)


def _why_no_more(question: Question, answer: QuickestFlow) -> str:
    sources, sinks = question.across(answer.bottleneck)
    if not sinks or (question.demands and answer.bound == sum(question.demands.values())):
        return "the sinks take no more"
    if not sources:
        return "the sources have no more"
    passing = (answer.bound or Fraction(0)) - question.outside(answer.bottleneck)
    return (
        f"by then, at most {number_text(passing)} can get from {_senders(question, sources)} "
        f"to {_destination(question, sinks)}{_narrow_arcs(question, answer)}"
        f"{_rest(question, answer)}"
    )


def _senders(question: Question, sources: list[int]) -> str:
    is_everyone = len(sources) == len(question.sources) > 2
    return f"the {len(sources)} sources" if is_everyone else _nodes(question.network, sources)


def _destination(question: Question, sinks: list[int]) -> str:
    return _nodes(question.network, sinks) if question.demands or len(sinks) == 1 else "an exit"


def _rest(question: Question, answer: QuickestFlow) -> str:
    """What can arrive without leaving the bottleneck."""
    inside = set(answer.bottleneck)
    supplied = Fraction(sum(each for node, each in question.supplies.items() if node not in inside))
    demanded = question.outside(inside) - supplied
    parts = [f"the other sources have {number_text(supplied)}"] * bool(supplied)
    parts += [f"the other sinks take {number_text(demanded)}"] * bool(demanded)
    return f"; {' and '.join(parts)}" if parts else ""


def _narrow_arcs(question: Question, answer: QuickestFlow) -> str:
    """The arcs that the cut over time crosses. Widening only others would not help."""
    network = question.network
    crossed = np.zeros(network.m, bool)
    for potential in answer.potentials or ():
        crossed |= potential[network.head] - potential[network.tail] > network.cost
    arcs = np.flatnonzero(crossed & (network.capacity > 0))

    def arc_name(arc: int) -> str:
        return f"{node_text(network, network.tail[arc])} → {node_text(network, network.head[arc])}"

    return f"; the flow is held up on {listed('arc', arcs, arc_name)}" if arcs.size else ""


def _nodes(network: Network, nodes: Sequence[int]) -> str:
    return listed("node", np.array(nodes), partial(node_text, network))
