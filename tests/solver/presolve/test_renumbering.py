"""New numbers for the nodes."""

import numpy as np

from mcfbench.generators import generate
from mcfbench.solver._engines import Monitor, call, network_simplex
from mcfbench.solver._presolve import Renumbering, form_of
from mcfbench.solver._presolve.kernels import number_by_patches
from mcfbench.solver._presolve.renumbering import is_scattered
from support.methods import all_kinds, assert_agrees, finished, solve_by
from support.shapes import grid, shuffled


def renumbered(form, settings, monitor):
    number = call(number_by_patches, form, monitor)
    assert np.array_equal(np.sort(number), np.arange(form.n))
    renumbering = Renumbering(form, number)
    return renumbering.back(finished(network_simplex)(renumbering.reduced, settings, monitor))


def test_they_change_no_answer():
    assert_agrees(lambda network: solve_by(renumbered, network), all_kinds())


def test_a_shuffled_map_is_put_in_order_even_with_a_hub():
    for network in grid(0, 180), generate("unwrap", n=32_000):
        assert not is_scattered(form_of(network))
        form = form_of(shuffled(network))
        assert is_scattered(form)
        assert not is_scattered(Renumbering.apply(form, None, Monitor()).reduced)


def test_a_random_graph_is_left_alone():
    assert Renumbering.apply(form_of(generate("netgen-lo", n=2**15)), None, Monitor()) is None
