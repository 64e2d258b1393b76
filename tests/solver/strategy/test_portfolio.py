"""The last rule: whoever wins gives the same answer, and a slow leader costs a bounded amount."""

import itertools
from dataclasses import replace

import pytest

from mcfbench.generators import generate
from mcfbench.solver import solve
from mcfbench.solver._engines import Monitor, Review
from mcfbench.solver._strategy import SKIPPABLE, portfolio, thresholds
from support.methods import all_kinds, assert_agrees

pytestmark = pytest.mark.usefixtures("nothing_is_tiny")


def by_portfolio(network, **options):
    return solve(network, skip=SKIPPABLE, **options)


def set_all(monkeypatch, **values):
    for name, value in values.items():
        monkeypatch.setattr(thresholds, name, value)


STAGES = "SCALING", "SIMPLEX", "RELAXATION", "BOTH_ENDS"


def make_endless(monkeypatch, name):
    def kernel(form, settings, monitor):
        for scans in itertools.count():
            monitor.counts["wasted"] = scans * (form.n + 2 * form.m)
            if not monitor.budget(Review(scans, excess=1)):
                yield None

    monkeypatch.setattr(portfolio, name, replace(getattr(portfolio, name), kernel=kernel))


@pytest.mark.parametrize("most_waiting", [0, 2**22])
@pytest.mark.parametrize("able", [*STAGES, "all"])
def test_any_one_engine_is_enough_however_short_the_turns(monkeypatch, able, most_waiting):
    """On optimal, infeasible, unbounded and wide networks."""
    set_all(monkeypatch, HEAD_START=0.05, CROSSOVER_GRACE=0, MOST_WAITING_ARCS=most_waiting)
    for name in STAGES:
        if able not in (name, "all"):
            make_endless(monkeypatch, name)
    assert_agrees(by_portfolio, all_kinds()[bool(most_waiting) :: 3])


@pytest.mark.parametrize("family", ["grid-square", "netgen-lo", "placement"])
def test_a_leader_that_never_ends_costs_its_head_start_and_little_more(family, monkeypatch):
    make_endless(monkeypatch, "SCALING")
    network = generate(family, n=2048)
    solution, alone = by_portfolio(network), solve(network, "network-simplex")
    head_start = thresholds.HEAD_START * network.n ** (1 / 3) * (network.n + 2 * network.m)
    needed = alone.counts["arc_scans"] + alone.counts["tree_steps"]
    assert solution.cost == alone.cost
    assert head_start < solution.counts["wasted"] < 1.1 * head_start + needed


def test_rivals_keep_their_state_unless_the_network_is_very_large(monkeypatch):
    make_endless(monkeypatch, "SCALING")
    network = generate("netgen-lo", n=2048)
    set_all(monkeypatch, HEAD_START=0.5)
    kept = by_portfolio(network).counts["pivots"]
    set_all(monkeypatch, MOST_WAITING_ARCS=network.m - 1)
    assert by_portfolio(network).counts["pivots"] > 2 * kept


def test_the_turns_are_the_same_on_every_run(monkeypatch):
    set_all(monkeypatch, HEAD_START=0.5)
    one, other = (by_portfolio(generate("netgen-lo", n=1024)) for _ in range(2))
    assert len(one.parts) == 4
    assert (one.counts, one.flow.tolist()) == (other.counts, other.flow.tolist())
    assert [each[:2] for each in one.decisions] == [each[:2] for each in other.decisions]


@pytest.mark.parametrize("stage", ["elimination", "scaling", "simplex", "relaxation", "both_ends"])
@pytest.mark.parametrize("stop", ["time limit", "interrupt"])
def test_it_stops_at_every_stage(monkeypatch, stage, stop):
    """The stop comes as the stage begins, and the stage itself must notice it."""
    set_all(monkeypatch, HEAD_START=0.1)
    network, is_due = generate("netgen-lo", n=2048), []
    load, reduce, poll = portfolio.Runner.load, portfolio.Runner.reduce, Monitor.poll

    def loading(self, chosen, form):
        is_due.extend([True] * (chosen.part == stage))
        return load(self, chosen, form)

    def reducing(self, kind, *arguments):
        is_due.extend([True] * (kind.name == stage))
        return reduce(self, kind, *arguments)

    def polling(self, done=None):
        if is_due and stop == "interrupt":
            raise KeyboardInterrupt
        self.time_limit = 1e-9 if is_due else None
        poll(self, done)

    monkeypatch.setattr(portfolio.Runner, "load", loading)
    monkeypatch.setattr(portfolio.Runner, "reduce", reducing)
    monkeypatch.setattr(Monitor, "poll", polling)
    skip = {*SKIPPABLE} - {"elimination"}
    if stop == "interrupt":
        with pytest.raises(KeyboardInterrupt):
            solve(network, skip=skip)
    else:
        solution = solve(network, skip=skip)
        assert (solution.status, list(solution.parts)[-1]) == ("time-limit", stage)
