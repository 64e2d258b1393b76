"""New numbers for the nodes."""

import numpy as np

from mcfbench.generators import generate
from mcfbench.solver._algorithms import Monitor, Normalisation
from mcfbench.solver._algorithms.locality import Numbering, is_scattered, kernel
from mcfbench.solver._algorithms.network_simplex import network_simplex
from mcfbench.solver._algorithms.shared import call
from support.methods import all_kinds, assert_agrees, solve_by
from support.shapes import grid, shuffled


def renumbered(form, settings, monitor):
    number = call(kernel.number_by_patches, form, monitor)
    assert np.array_equal(np.sort(number), np.arange(form.n))
    numbering = Numbering(form, number)
    return numbering.restore(network_simplex(numbering.form, settings, monitor))


def test_they_change_no_answer():
    assert_agrees(lambda network: solve_by(renumbered, network), all_kinds())


def test_a_shuffled_map_is_put_in_order_even_with_a_hub():
    for network in grid(0, 150), generate("unwrap", n=20_000):
        assert not is_scattered(Normalisation(network).form)
        form = Normalisation(shuffled(network)).form
        assert is_scattered(form)
        assert not is_scattered(Numbering.find(form, Monitor()).form)


def test_a_random_graph_is_left_alone():
    assert Numbering.find(Normalisation(generate("netgen-lo", n=2**14)).form, Monitor()) is None
