from itertools import combinations
from random import Random

import numpy as np
import pytest

from mcfbench.experiments._drawing.network import draw_network
from mcfbench.experiments._drawing.network_curves import curves_of
from mcfbench.experiments._drawing.network_places import places
from mcfbench.experiments._drawing.network_words import Words
from mcfbench.solver import Network, read_dimacs, solve
from support.text import SAMPLE


def network_of(ends, n, supply=None, **options):
    tail, head = np.array(ends, int).reshape(-1, 2).T
    costs = range(-3, len(ends) - 3)
    return Network(tail, head, [12] * len(ends), list(costs), supply or [0] * n, **options)


def words_of(network):
    return Words(network, solve(network), has_made_up_supplies=False)


def scattered(seed, n, m):
    rng = Random(seed)
    return network_of([(rng.randrange(n), rng.randrange(n)) for _ in range(m)], n)


NETWORKS = {
    "sample": read_dimacs(SAMPLE),
    "at the limit": scattered(1, 20, 40),
    "dense": scattered(2, 7, 30),
    "parallel": network_of([(0, 1), (1, 0)] * 5, 3),
    "loops": network_of([(0, 0)] * 6, 1),
    "long names": network_of([(0, 1), (1, 2)], 3, node_names=[f"{'W' * 50}{k}" for k in "abc"]),
    "empty": network_of([], 0),
}


@pytest.mark.parametrize("name", NETWORKS)
def test_all_text_is_in_the_picture_and_none_overlaps(name):
    network = NETWORKS[name]
    figure = draw_network(words_of(network), places(network))
    figure.draw_without_rendering()
    (axes,) = figure.axes
    boxes = [text.get_window_extent() for text in axes.texts]
    assert len(boxes) == network.m + 2 * network.n + np.count_nonzero(network.supply)
    assert all(axes.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


def test_each_curve_runs_from_its_tail_to_its_head_and_round_other_nodes():
    network, place = network_of([(0, 2), (2, 0), (1, 0), (1, 1)], 3), np.array([0, 3, 6], complex)
    curves = curves_of(network, place, 1 + 0.5j, 0.8 + 0.2j)
    for curve, tail, head in zip(curves, network.tail, network.head, strict=True):
        assert (abs(place - curve[0]).argmin(), abs(place - curve[-1]).argmin()) == (tail, head)
        apart = curve[:, None] - place
        assert ((abs(apart.real) > 0.5) | (abs(apart.imag) > 0.25)).all()


def test_supplies_are_left_of_demands():
    network = NETWORKS["sample"]
    across = places(network).real
    assert across[network.supply > 0].max() < across[network.supply < 0].min()


def test_the_cut_of_an_infeasible_network():
    words = words_of(network_of([(0, 1), (0, 1), (1, 2)], 3, [20, 0, -20]))
    assert words.side().tolist() == [True, True, False]
    assert words.kinds() == ["arc", "arc", "leaves the cut"]
    assert "must send out 20, but only 12 can leave" in words.note()


def test_a_long_number_says_if_it_is_rounded():
    words = words_of(Network([0, 0], [1, 1], [10**15, 123456789012345], [1, 2], [0, 0]))
    assert [words.arc(0), words.arc(1)] == ["0/1e15 @ 1", "0/≈1.235e14 @ 2"]


def test_two_way_arcs_are_drawn_as_their_flow_runs_and_nodes_show_their_terms():
    terms = {"reverse_capacity": [3, 0, 4], "reverse_cost": [1, 0, 2], "node_cost": [0, 5, 0]}
    words = words_of(Network([1, 1, 0], [0, 2, 2], [9, 9, 4], [7, 1, 2], [7, 0, -7], **terms))
    assert [words.arc(arc) for arc in range(3)] == ["3/3 @ 1 ⇄ 9 @ 7", "3/9 @ 1", "4/4 @ 2 ⇄"]
    assert [words.is_turned(arc) for arc in range(3)] == [True, False, False]
    assert words.kinds() == ["full", "partly used", "full"]
    assert words.nodes()[1][1] == "through 3/∞ @ 5"


def test_an_edge_that_leaves_a_cut_backward_is_marked():
    words = words_of(Network([1], [0], [3], [1], [7, -7], undirected=True))
    assert (words.kinds(), words.is_turned(0)) == (["leaves the cut"], True)
