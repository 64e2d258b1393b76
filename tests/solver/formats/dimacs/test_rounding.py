"""`round_digits` rounds supplies and bounds only where they cannot be used as they are."""

import random
from fractions import Fraction

import pytest

from mcfbench.solver import InputError, solve
from support.text import arcs_of, read, read_any, supplies_of

FLOATS = (
    "p min 3 2 / n 1 0.0033333333333333335 / n 2 0.9966666666666667 / n 3 -1 / "
    "a 1 3 0 inf 1 / a 2 3 0 inf 2"
)


def test_supplies_printed_from_floats():
    with pytest.raises(InputError, match="--round DIGITS rounds the supplies"):
        read(FLOATS)
    with pytest.warns(UserWarning, match="2 supplies and 0 bounds were rounded to 9"):
        network = read(FLOATS, round_digits=9)
    assert float(solve(network).cost) == pytest.approx(599 / 300, abs=1e-9)
    assert network.rounding.supply == pytest.approx(1e-9 / 3)


def test_amounts_that_can_be_used_stay_exact():
    with pytest.warns(UserWarning, match="1 of 1 costs"):
        network = read("p min 2 1 / n 1 0.125 / n 2 -0.125 / a 1 2 0 0.125 0.27", round_digits=1)
    assert arcs_of(network) == [(1, 2, 0, 0.125, Fraction(3, 10))]
    assert (network.rounding.cost, network.rounding.supply) == (pytest.approx(0.03), 0)


def test_a_real_imbalance_is_kept():
    network = read("p min 2 1 / n 1 0.04 / n 2 -0.01 / a 1 2 0 1 1", round_digits=1)
    assert solve(network).status == "infeasible"


def test_bounds_move_apart():
    with pytest.warns(UserWarning, match="3 bounds"):
        network = read_any(
            "from,to,lower,capacity / a,b,0.6666666666666666,1000.3333333333333 / "
            "a,b,0,0.30000000000000004",
            round_digits=2,
        )
    bounds = [arc[2:4] for arc in arcs_of(network)]
    assert bounds == [(Fraction("0.66"), Fraction("1000.34")), (0, Fraction("0.3"))]


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("seed", range(20))
def test_shares_of_a_whole_still_sum_to_0(seed):
    rng = random.Random(seed)
    weights = [rng.random() ** 4 for _ in range(30)]
    shares = {f"n{node}": weight / sum(weights) for node, weight in enumerate(weights)} | {"t": -1}
    arcs = "from,to\n" + "".join(f"{node},t\n" for node in shares)
    nodes = "node,supply\n" + "".join(f"{node},{share!r}\n" for node, share in shares.items())
    rounded = supplies_of(read_any(arcs, nodes, round_digits=6))
    assert sum(rounded.values()) == 0
    assert all(abs(rounded.get(node, 0) - share) < 1e-6 for node, share in shares.items())
