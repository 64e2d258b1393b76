"""The registry of families: for each name, the generator's parameters as a function of the size."""

from bisect import bisect_left
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from math import isqrt
from types import MappingProxyType
from typing import ClassVar

from mcfbench.generators._generator import Generator
from mcfbench.generators._goto import Goto
from mcfbench.generators._gridgraph import Gridgraph, LemonGridgraph
from mcfbench.generators._netgen import Netgen, standard_problems
from mcfbench.generators._synthetic import (
    Evacuation,
    Fleet,
    ImageGrid,
    Placement,
    Roads,
    Tracking,
    Transport,
    Unwrap,
)
from mcfbench.solver import InputError, Network
from mcfbench.solver._core import MAX_NODES, one_of, whole_number

DEFAULT_SEEDS = (13502460, 69013527, 91208735, 73460581, 37240194)
"""The seeds of the LEMON benchmark. The first is the default."""

Values = dict[str, int]


@dataclass(frozen=True)
class Family:
    """Networks of one shape. `values` gives the parameters for a size, all but the seed.

    >>> FAMILIES["goto-8"].name
    'goto-8'
    """

    name: str
    summary: str
    generator: type[Generator]
    values: Callable[[int], Values] | None  # None if the networks go by problem number
    source: str

    default_size: ClassVar[int] = 1024

    def parameters(
        self, n: int | None = None, *, seed: int | None = None, problem: int | None = None
    ) -> Generator:
        """Checks a request at once, without making the network."""
        if self.values is None:
            return _standard_problem(n, seed, problem)
        if problem is not None:
            raise InputError(
                f"{self.name} takes a size n; only netgen-standard has problem numbers"
            )
        n = self.default_size if n is None else n
        n = whole_number(f"n for {self.name}", n, self.sizes[-1], self.sizes[0])
        seeded = self.values(n) | {"seed": DEFAULT_SEEDS[0] if seed is None else seed}
        return self.generator(**seeded)

    def varied(self, n: int | None, **changes: int) -> Generator:
        """The parameters for a size, some of them changed. Only the result has to be valid."""
        if self.values is None or changes.keys() <= {"seed"}:
            return replace(self.parameters(n), **changes)
        size = self.default_size if n is None else whole_number("n", n, MAX_NODES, 1)
        return self.generator(**self.values(size) | {"seed": DEFAULT_SEEDS[0]} | changes)

    @cached_property
    def sizes(self) -> range:
        """The n for which the generator accepts the parameters."""
        if not self._accepts(self.default_size):
            return range(0)
        sizes = range(MAX_NODES + 1)
        least = bisect_left(sizes, True, hi=self.default_size, key=self._accepts)
        return sizes[least : bisect_left(sizes, True, lo=least, key=lambda n: not self._accepts(n))]

    def _accepts(self, n: int) -> bool:
        if self.values is None:
            return False
        try:
            self.generator(**self.values(n) | {"seed": 1})
        except InputError:
            return False
        return True


def generate(
    family: str, n: int | None = None, *, seed: int | None = None, problem: int | None = None
) -> Network:
    """Returns one network of a family.

    >>> generate("goto-8", 256)
    <Network of 256 nodes and 2048 arcs>

    Args:
        family: A key of `FAMILIES`.
        n: About how many nodes; 1024 if left out.
        seed: If left out, the first of `DEFAULT_SEEDS`, or a standard problem's own.
        problem: For `netgen-standard`, in place of n: 1 to 40, or 101 to 150.

    Raises:
        InputError: The family is unknown, or has no such network.
    """
    entry = FAMILIES[one_of("family", family, list(FAMILIES))]
    return entry.parameters(n, seed=seed, problem=problem).generate()


def _standard_problem(n: int | None, seed: int | None, problem: int | None) -> Netgen:
    wanted = "netgen-standard takes a problem number, from 1 to 40 or from 101 to 150"
    if n is not None:
        raise InputError(f"{wanted}, and no size n")
    if problem is None or problem not in standard_problems():
        raise InputError(wanted if problem is None else f"{wanted}, not {problem!r}")
    standard = standard_problems()[problem]
    return standard if seed is None else replace(standard, seed=seed)


def _root(number: int) -> int:
    """The square root, rounded to the nearest integer."""
    return (isqrt(4 * number) + 1) // 2


def _nodes(n: int) -> Values:
    return {"nodes": n}


def _goto(nodes: int, arcs: int, capacity: int = 16384, cost: int = 4096) -> Values:
    return {"nodes": nodes, "arcs": arcs, "max_capacity": capacity, "max_cost": cost}


def _grid(rows: int, columns: int, capacity: int = 10000) -> Values:
    return {"rows": rows, "columns": columns, "max_capacity": capacity, "max_cost": 10000}


def _netgen(
    nodes: int, arcs: int, terminals: int, supply: int, costs: tuple[int, int], capacity: int
) -> Values:
    return {
        "problem": 1,
        "nodes": nodes,
        "sources": terminals,
        "sinks": terminals,
        "arcs": arcs,
        "min_cost": costs[0],
        "max_cost": costs[1],
        "supply": supply,
        "transshipment_sources": 0,
        "transshipment_sinks": 0,
        "max_cost_percent": 100,
        "capacitated_percent": 100,
        "min_capacity": 1,
        "max_capacity": capacity,
    }


def _goldberg_netgen(n: int, capacity: int) -> Values:
    return _netgen(n, 8 * n, n // 4, (n // 4) ** 2, (0, 4096), capacity)


def _bkv_netgen(n: int) -> Values:
    return _netgen(n, 10 * n, n // 3, 2000 * (n // 3), (-1000, 1000), 1000)


def _lemon_netgen(n: int, arcs: int, supply_each: int) -> Values:
    return _netgen(n, arcs, _root(n), supply_each * _root(n), (1, 10000), 1000)


# fmt: off
_TABLE: dict[str, list[tuple[str, str, type[Generator], Callable[[int], Values] | None]]] = {
    "Goldberg": [
        ("goto-8", "torus, 8n arcs", Goto, lambda n: _goto(n, 8 * n)),
        ("goto-16", "torus, 16n arcs", Goto, lambda n: _goto(n, 16 * n)),
        ("goto-i", "torus, n√n arcs", Goto, lambda n: _goto(n, n * isqrt(n))),
        ("grid-square", "square grid", Gridgraph, lambda n: _grid(_root(n), _root(n))),
        ("grid-wide", "grid of 16 columns", Gridgraph, lambda n: _grid(n // 16, 16)),
        ("grid-long", "grid of 16 rows", Gridgraph, lambda n: _grid(16, n // 16)),
        ("netgen-hi", "8n arcs, high capacities", Netgen, lambda n: _goldberg_netgen(n, 16384)),
        ("netgen-lo", "8n arcs, low capacities", Netgen, lambda n: _goldberg_netgen(n, 16)),
    ],
    "Bünnagel et al.": [("netgen-bkv", "10n arcs, costs of both signs", Netgen, _bkv_netgen)],
    "Klingman et al.": [("netgen-standard", "the 90 standard problems", Netgen, None)],
    "LEMON": [
        ("lemon-netgen-8", "8n arcs", Netgen, lambda n: _lemon_netgen(n, 8 * n, 1000)),
        ("lemon-netgen-sr", "n√n arcs", Netgen, lambda n: _lemon_netgen(n, _root(n**3), 1000)),
        ("lemon-netgen-lo-8", "8n arcs, low supply", Netgen, lambda n: _lemon_netgen(n, 8 * n, 10)),
        ("lemon-netgen-lo-sr", "n√n arcs, low supply", Netgen,
         lambda n: _lemon_netgen(n, _root(n**3), 10)),
        ("lemon-goto-8", "torus, 8n arcs", Goto, lambda n: _goto(n, 8 * n, 10000, 1000)),
        ("lemon-goto-sr", "torus, n√n arcs", Goto, lambda n: _goto(n, _root(n**3), 10000, 1000)),
        ("lemon-grid-square", "square grid", LemonGridgraph,
         lambda n: _grid(_root(n), _root(n), 1000)),
        ("lemon-grid-wide", "grid of 16 columns", LemonGridgraph,
         lambda n: _grid(n // 16, 16, 1000)),
        ("lemon-grid-long", "grid of 16 rows", LemonGridgraph,
         lambda n: _grid(16, n // 16, 1000)),
    ],
    "mcfbench": [
        ("placement", "stand-in for chip placement", Placement, _nodes),
        ("transport", "synthetic dense transport", Transport, _nodes),
        ("image-grid", "synthetic transport on a grid", ImageGrid, _nodes),
        ("unwrap", "synthetic phase unwrapping", Unwrap, _nodes),
        ("tracking", "synthetic video tracking", Tracking, _nodes),
        ("fleet", "synthetic bus scheduling", Fleet, _nodes),
        ("roads", "synthetic road traffic", Roads, _nodes),
        ("evacuation", "synthetic timed evacuation", Evacuation, _nodes),
    ],
}
# fmt: on

FAMILIES: Mapping[str, Family] = MappingProxyType(
    {row[0]: Family(*row, source) for source, rows in _TABLE.items() for row in rows}
)
