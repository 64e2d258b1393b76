"""A search for cliffs: the networks on which `auto` does worst.

It solves seeded networks of many shapes, and lists those on which `auto` is slowest beside the best
peer, and beside the best of our own algorithms. Tune on some seeds, and judge on others.
"""

from statistics import geometric_mean
from typing import NamedTuple

import click
from cliffs_networks import build

from mcfbench import Network
from mcfbench.cli import reported
from mcfbench.experiments._peers import Unsupported, solve_with

PEERS = "lemon-simplex", "lemon-cost-scaling", "ortools", "lemon-capacity-scaling"
OURS = "network-simplex", "cost-scaling", "relaxation", "ssp", "capacity-scaling"
SHORTEST = 0.005  # seconds, below which a ratio to our own algorithms is mostly noise
LIMIT = 60


class Result(NamedTuple):
    seed: int
    words: str
    arcs: int
    auto: float
    peer: tuple[float, str]
    ours: tuple[float, str]


def best_of(codes: tuple[str, ...], network: Network, cost: int, limit: float) -> tuple[float, str]:
    """Gives the least time and its code. Each is stopped once it is slower than the best so far."""
    best = limit, "none in time"
    for code in codes:
        try:
            solution = solve_with(network, code, time_limit=best[0])
        except Unsupported:
            continue
        if solution.status == "optimal":
            assert solution.cost == cost
            best = min(best, (solution.seconds["solve"], code))
    return best


def summary(title: str, results: list[Result], rival: str, shown: int) -> None:
    def ratio(result: Result) -> float:
        return getattr(result, rival)[0] / result.auto

    if results:
        mean = geometric_mean(map(ratio, results))
        print(f"\n{title}: {mean:.2f}× on {len(results)} networks. The worst:")
    for result in sorted(results, key=ratio)[:shown]:
        seconds, code = getattr(result, rival)
        print(
            f"{ratio(result):6.2f}×  seed {result.seed}, {result.arcs:,} arcs, {result.words}: "
            f"{result.auto:.4f} s, {code} {seconds:.4f} s"
        )


@click.command(help=__doc__)
@click.option("--first", default=0, help="The first seed.")
@click.option("--count", default=500, help="How many networks.")
@click.option("--least-arcs", default=10**3)
@click.option("--most-arcs", default=10**6)
@click.option("--worst", default=10, help="How many to list.")
def main(first: int, count: int, least_arcs: int, most_arcs: int, worst: int) -> None:
    results = []
    for seed in range(first, first + count):
        words, network = build(seed, least_arcs, most_arcs)
        solution = solve_with(network, "auto")
        seconds = solution.seconds["solve"]
        if seconds < 1:
            seconds = min(seconds, solve_with(network, "auto").seconds["solve"])
        peer = best_of(PEERS, network, solution.cost, min(LIMIT, 1 + 30 * seconds))
        ours = best_of(OURS, network, solution.cost, 3 * seconds)
        results.append(Result(seed, words, network.m, seconds, peer, ours))
    summary("auto over the best peer", results, "peer", worst)
    long_enough = [result for result in results if result.auto >= SHORTEST]
    summary("auto over our best algorithm, counting at most 3×", long_enough, "ours", worst)


if __name__ == "__main__":
    with reported():
        main()
