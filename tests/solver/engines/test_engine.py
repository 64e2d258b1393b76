"""An engine pauses and goes on as if it had not, and any other can finish from where it paused."""

from dataclasses import replace
from itertools import count, product

import pytest

from mcfbench.generators import generate
from mcfbench.solver._engines import (
    Engine,
    by_full_searches,
    by_lasting_forest,
    capacity_scaling,
    cost_scaling,
    from_both_ends,
    network_simplex,
    relaxation,
    simplex_on_working_sets,
    successive_shortest_paths,
)
from support.methods import all_kinds, assert_agrees, finished, solve_by


def under(kernel, **changes):
    return lambda form, settings, monitor: kernel(form, replace(settings, **changes), monitor)


KERNELS = {
    "scaling": cost_scaling,
    "the papers' scaling": under(cost_scaling, label="set-relabel", heuristics=("set-relabel",)),
    "simplex": network_simplex,
    "working sets": simplex_on_working_sets,
    "shortlist": under(network_simplex, pivot="shortlist"),
    "relaxation": relaxation,
    "ssp": successive_shortest_paths,
    "ssp-plain": by_full_searches,
    "capacity scaling": capacity_scaling,
    "both ends": from_both_ends,
    "forest": by_lasting_forest,
}


@pytest.mark.parametrize("name", ["working sets", "both ends", "forest"])
def test_the_engines_of_auto_agree_with_networkx(name):
    assert_agrees(lambda network: solve_by(finished(KERNELS[name]), network), all_kinds())


@pytest.mark.parametrize("name", KERNELS)
def test_pauses_change_neither_the_answer_nor_the_counts(name):
    pauses = count()

    def in_fits(form, settings, monitor):
        engine = Engine(KERNELS[name], form, settings, monitor)
        while not (answer := engine.run(lambda review: False)):
            next(pauses)
            engine.start()
        return answer

    networks = [network for network, _ in all_kinds()[::3]]
    for network in [*networks, generate("netgen-lo", n=256), generate("grid-square", n=256)]:
        paused, plain = solve_by(in_fits, network), solve_by(finished(KERNELS[name]), network)
        assert (paused.status, paused.cost, paused.counts) == (
            plain.status,
            plain.cost,
            plain.counts,
        )
    assert next(pauses) > 50


@pytest.mark.parametrize(("first", "second"), list(product(KERNELS, repeat=2)))
def test_one_engine_finishes_what_another_began(first, second):
    turns, carried = count(), []

    def cross_over(form, settings, monitor):
        reviews, allowed = count(), next(turns) % 4
        engine = Engine(KERNELS[first], form, settings, monitor.for_part())
        if answer := engine.run(lambda review: next(reviews) < allowed):
            return answer
        carried.append(engine.start().flow.any())
        return Engine(
            KERNELS[second], form.starting_from(engine.start()), settings, monitor
        ).finish()

    assert_agrees(lambda network: solve_by(cross_over, network), all_kinds()[::2])
    assert sum(carried) >= 5
