from mcfbench.generators import generate
from mcfbench.solver import solve


def test_sparse_and_feasible_at_every_size():
    for n in [*range(10, 120), 1000]:
        network = generate("placement", n, seed=n)
        assert network.n == n and 2 * n <= network.m <= 3 * n
        solution = solve(network)
        assert solution.status == "optimal" and solution.cost > 0


def test_a_move_costs_the_same_both_ways():
    network = generate("placement", 200)
    arcs = zip(network.tail.tolist(), network.head.tolist(), strict=True)
    costs = dict(zip(arcs, network.cost.tolist(), strict=True))
    assert len(costs) == network.m
    assert all(0 < cost == costs[head, tail] for (tail, head), cost in costs.items())


def test_the_networks_never_change():
    network = generate("placement", 10)
    assert network.supply.tolist() == [-193, 209, 280, -102, -46, 111, 5, -124, -143, 3]
