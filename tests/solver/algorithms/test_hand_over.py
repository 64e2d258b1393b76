"""Each method that can stop hands over a flow and prices from which each other one can finish."""

from itertools import count, product

import pytest

from mcfbench.solver._algorithms.cost_scaling import cost_scaling
from mcfbench.solver._algorithms.network_simplex import (
    network_simplex,
    simplex_on_working_sets,
    simplex_with_shortlist,
)
from mcfbench.solver._algorithms.relaxation import relaxation
from mcfbench.solver._algorithms.shared import HandOver
from mcfbench.solver._algorithms.shortest_paths import (
    by_lasting_forest,
    capacity_scaling,
    from_both_ends,
    successive_shortest_paths,
)
from support.methods import all_kinds, assert_agrees, solve_by

METHODS = {
    "scaling": cost_scaling,
    "simplex": network_simplex,
    "working sets": simplex_on_working_sets,
    "shortlist": simplex_with_shortlist,
    "relaxation": relaxation,
    "ssp": successive_shortest_paths,
    "capacity scaling": capacity_scaling,
    "both ends": from_both_ends,
    "forest": by_lasting_forest,
}


@pytest.mark.parametrize("name", ["working sets", "both ends", "forest"])
def test_the_methods_of_auto_agree_with_networkx(name):
    assert_agrees(lambda network: solve_by(METHODS[name], network), all_kinds())


@pytest.mark.parametrize(("first", "second"), list(product(METHODS, repeat=2)))
def test_one_method_finishes_what_another_began(first, second):
    turns, carried = count(), []

    def relay(form, settings, monitor):
        reviews, allowed = count(), next(turns) % 4
        monitor.go_on = lambda review: next(reviews) < allowed
        try:
            return METHODS[first](form, settings, monitor)
        except HandOver as stop:
            carried.append(stop.flow.any())
            form, monitor.go_on = form.starting_from(stop.flow, stop.potential), None
        return METHODS[second](form, settings, monitor)

    assert_agrees(lambda network: solve_by(relay, network), all_kinds())
    assert sum(carried) >= 10
