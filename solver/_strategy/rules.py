"""The table of rules. `auto` goes down it, and follows each rule that holds until one succeeds.

To add a rule, give it a row here, a plan in plans.py, and its numbers in thresholds.py.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from mcfbench.solver._core import Answer, Problem, has_costs, is_plain
from mcfbench.solver._engines import Form, Monitor, Settings
from mcfbench.solver._presolve import (
    OPTIONAL,
    REQUIRED,
    AnyReduction,
    Balancing,
    Elimination,
    Expansion,
    Reduction,
)
from mcfbench.solver._strategy import plans
from mcfbench.solver._strategy import thresholds as at
from mcfbench.solver._strategy.cuts import SEARCH_TREES
from mcfbench.solver._strategy.features import Features, Hint
from mcfbench.solver._strategy.portfolio import portfolio
from mcfbench.solver._strategy.race import has_two_cores, race
from mcfbench.solver._strategy.runner import SIMPLEX, Runner


class Rule(NamedTuple):
    name: str
    holds: Callable[[Features], object]
    why: str  # with fields of the features in braces
    plan: Callable[[Features, Runner], Answer | Reduction[Form, Form] | None]


_ELIMINATION = Rule(
    Elimination.name,
    lambda its: its.degree < at.DENSE,
    "with {degree:.1f} arcs a node, it may have dead nodes, leaves and chains",
    plans.eliminate,
)

# Rules for networks of some kind.
SPECIAL = (
    Rule(
        "sparse-bypass",
        lambda its: its.hint.bypass and its.degree <= at.BYPASS_SPARSE,
        "a step of quickest flow with {degree:.1f} arcs a node suits the simplex",
        plans.plain_simplex,
    ),
    Rule(
        "short-bypass",
        lambda its: its.hint.bypass == "short",
        "a short step of quickest flow needs few pivots",
        plans.short_bypass,
    ),
    Rule(
        "long-bypass",
        lambda its: its.hint.bypass,
        "a long step of quickest flow needs one phase of scaling before the simplex",
        plans.long_bypass,
    ),
    Rule(
        "max-flow",
        lambda its: its.form.goal == "max_flow",
        "a maximum flow is asked for, and no arc has a cost",
        plans.max_flow,
    ),
    Rule(
        "tiny",
        lambda its: its.arcs < at.TINY_ARCS,
        "with so few arcs, the simplex takes no longer than a look at the network would",
        plans.tiny_simplex,
    ),
    Rule(
        "free-arcs",
        lambda its: its.is_mostly_free,
        "the arcs cost nothing or one amount, so this may be a maximum flow in disguise",
        plans.max_flow_in_disguise,
    ),
    Rule(
        "warm-start",
        lambda its: its.given.flow is not None,
        "from a good warm start the simplex needs few pivots",
        plans.warm_simplex,
    ),
    Rule(
        "assignment",
        lambda its: its.matrix and its.matrix.is_assignment,
        "each of {sources:,} sources has one unit and an arc to every sink: an assignment problem",
        plans.assignment,
    ),
    Rule(
        "transport",
        lambda its: its.matrix,
        "each of {sources:,} sources has an arc to each of {sinks:,} sinks, and few will be used",
        plans.transport,
    ),
    # Searches can be over sooner than elimination is, unless that takes out nearly everything.
    _ELIMINATION._replace(holds=lambda its: its.degree <= at.TWO_WAY_TREE),
    Rule(
        "forest",
        lambda its: its.needs_few_paths and its.is_lopsided,
        "few paths are needed, and one forest can join the {sources:,} sources to {sinks:,} sinks",
        plans.forest,
    ),
    Rule(
        "short-searches",
        lambda its: its.needs_few_paths and not its.is_lopsided,
        "few paths are needed for each of the {terminals:,} sources and sinks",
        plans.short_searches,
    ),
    Rule(
        "relaxation",
        lambda its: (
            its.supply
            and its.degree >= at.WELL_CONNECTED
            and not (its.has_terminals_all_over or its.needs_few_paths)
        ),
        "the {terminals:,} sources and sinks are few arcs apart, so relaxation may see little else",
        plans.relax,
    ),
    _ELIMINATION,
    Rule(
        "multiscale",
        lambda its: its.is_open_map,
        "it is like a map whose capacities do not bind, so a coarser map may give a good start",
        plans.multiscale,
    ),
    Rule(
        "dense",
        lambda its: its.has_many_choices and not its.is_large_map,
        "of {degree:.0f} arcs a node few will be used, so only some candidates need pricing",
        plans.working_sets,
    ),
)

# Rules for all others. Each but the last tries the simplex, and with two threads they race.
GENERAL = (
    Rule(
        "one-path",
        lambda its: its.needs_one_path,
        "one source and one sink need little more than the shortest path, which the first tree has",
        plans.cold_simplex,
    ),
    Rule(
        "one-terminal",
        lambda its: its.has_one_terminal and not its.needs_one_path,
        "with one source or one sink, the first tree of shortest paths may be nearly optimal",
        plans.watched_simplex,
    ),
    Rule(
        "few-pivots",
        lambda its: (
            (its.is_small or not its.has_terminals_all_over)
            and not (its.has_one_terminal or its.has_many_choices)
        ),
        "with {terminals:,} sources and sinks among {nodes:,} nodes, the simplex may be done soon",
        plans.quick_simplex,
    ),
    Rule(
        "portfolio",
        lambda its: True,
        "cost scaling gets close and the simplex finishes; if that drags on, the others take turns",
        portfolio,
    ),
)

_NEEDED = "sparse-bypass", "short-bypass", "long-bypass", "portfolio"
_NAMES = (
    *(kind.name for kind in OPTIONAL),
    *(rule.name for rule in (*SPECIAL, *GENERAL)),
    SEARCH_TREES,
)
SKIPPABLE = tuple(name for name in dict.fromkeys(_NAMES) if name not in _NEEDED)

_NO_HINT = Hint()


def auto(form: Form, settings: Settings, monitor: Monitor, hint: Hint = _NO_HINT) -> Answer:
    tried = {kind.name for kind in OPTIONAL} if settings.presolve is False else set()
    return _solve(Features(form, hint, monitor), Runner(settings, monitor), tried)


def reductions_for(problem: Problem, is_auto: bool, settings: Settings) -> list[AnyReduction]:
    """Gives the reductions to try first. A named algorithm sees the whole network, unless asked."""
    kinds, left_out = list(REQUIRED), {*settings.skip}
    if is_auto:
        left_out |= {
            rule.name for rule in SPECIAL
        }  # which apply their reductions when they see fit
        if "max-flow" not in settings.skip and _suits_push_relabel(problem):
            kinds.remove(Balancing)
    if is_auto if settings.presolve is None else settings.presolve:
        kinds += [kind for kind in OPTIONAL if kind.name not in left_out]
    return kinds


def _solve(its: Features, run: Runner, tried: set[str]) -> Answer:
    answer = _follow(SPECIAL, its, run, tried)
    if not answer and run.settings.threads > 1 and _is_worth_a_race(its):
        return _race(its, run)
    return answer or _in_general(its, run)


def _follow(rules: Sequence[Rule], its: Features, run: Runner, tried: set[str]) -> Answer | None:
    """Each rule runs at most once, except that `tiny` may run again after a reduction."""
    for rule in rules:
        if rule.name in tried or not rule.holds(its):
            continue
        tried.add(rule.name)
        if rule.name in run.settings.skip and its.arcs:  # with no arc, there is none to sample
            run.monitor.note(rule.name, "skipped, as asked")
            continue
        run.monitor.note(rule.name, rule.why.format_map(its))
        found = rule.plan(its, run)
        if isinstance(found, Reduction):
            reduced = Features(found.reduced, _NO_HINT, run.monitor)
            back = found.back(_solve(reduced, run, tried - {"tiny"}))
            assert isinstance(back, Answer)
            return back
        if found:
            return found
    return None


def _in_general(its: Features, run: Runner) -> Answer:
    answer = _follow(GENERAL, its, run, set())
    assert answer, "the last rule always holds, and never gives up"
    return answer


def _suits_push_relabel(problem: Problem) -> bool:
    """Whether it is a maximum flow that is not tiny, has no costs, and must have an optimum."""
    network, goal = problem
    if goal != "max_flow" or has_costs(network) or network.lower.any():
        return False
    if not is_plain(network):
        network = Expansion(problem).reduced.network
    is_open = network.terminals and network.terminals[0] in network.tail[network.unlimited]
    return network.m >= at.TINY_MAX_FLOW_ARCS and not is_open


def _is_worth_a_race(its: Features) -> bool:
    return not (its.is_small or its.has_many_choices) and has_two_cores()


def _race(its: Features, run: Runner) -> Answer:
    """Runs the general rules beside the method that they do not begin with."""
    tries_simplex = (rule for rule in GENERAL[:-1] if rule.name not in run.settings.skip)
    begins_with_simplex = any(rule.holds(its) for rule in tries_simplex)

    def planned(monitor: Monitor) -> Answer:
        return _in_general(its, Runner(run.settings, monitor))

    def rival(monitor: Monitor) -> Answer:
        own = Runner(run.settings, monitor)
        return portfolio(its, own) if begins_with_simplex else own.finish(SIMPLEX, its.form)

    run.monitor.note(
        "race", "the simplex and cost scaling run in two threads; the winner's steps follow"
    )
    return race([planned, rival], run.monitor)
