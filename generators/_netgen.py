"""NETGEN: its parameters, and the standard problems."""

import csv
import warnings
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from mcfbench.generators._generator import MAX_SEED, Generator, parameter
from mcfbench.generators._kernels import netgen
from mcfbench.solver import Network
from mcfbench.solver._core import MAX_ARCS, MAX_NODES, total

_MAX_VALUE = 10**18


@dataclass(frozen=True)
class Netgen(Generator):
    """Random transportation, assignment and transshipment networks (Klingman, Napier and Stutz).

    >>> netgen = FAMILIES["netgen-lo"].parameters(256)
    >>> isinstance(netgen, Netgen), netgen.nodes, netgen.generate().n
    (True, 256, 256)
    """

    seed: int = parameter("Seed of the random numbers.")
    problem: int = parameter("Problem number, which is only a label.")
    nodes: int = parameter("Number of nodes.")
    sources: int = parameter("Number of sources.")
    sinks: int = parameter("Number of sinks.")
    arcs: int = parameter("Number of arcs to aim for.")
    min_cost: int = parameter("Least cost.")
    max_cost: int = parameter("Greatest cost.")
    supply: int = parameter("Total supply.")
    transshipment_sources: int = parameter("Number of sources that arcs may enter.")
    transshipment_sinks: int = parameter("Number of sinks that arcs may leave.")
    max_cost_percent: int = parameter("Percentage of skeleton arcs that have the greatest cost.")
    capacitated_percent: int = parameter("Percentage of arcs that have a capacity.")
    min_capacity: int = parameter("Least capacity.")
    max_capacity: int = parameter("Greatest capacity.")

    def __post_init__(self) -> None:
        self._require("seed", 1, MAX_SEED)
        self._require("problem", 0, _MAX_VALUE)
        self._require("nodes", 2, MAX_NODES)
        self._require("sources", 1, self.nodes - 1, "one node must be left for a sink")
        self._require("sinks", 1, self.nodes - self.sources, "no source is a sink")
        self._require("arcs", self.nodes, MAX_ARCS, "at least one for each node")
        self._require("min_cost", -_MAX_VALUE, _MAX_VALUE)
        self._require("max_cost", self.min_cost, _MAX_VALUE, "at least min_cost")
        self._require("supply", self.sources, _MAX_VALUE, "at least one unit for each source")
        self._require("transshipment_sources", 0, self.sources, "they are among the sources")
        self._require("transshipment_sinks", 0, self.sinks, "they are among the sinks")
        self._require("max_cost_percent", 0, 100)
        self._require("capacitated_percent", 0, 100)
        self._require("min_capacity", 0, _MAX_VALUE)
        self._require("max_capacity", self.min_capacity, _MAX_VALUE, "at least min_capacity")

    def generate(self) -> Network:
        make = netgen.assignment if self._is_assignment() else netgen.network
        network = Network(*make(self))
        if surplus := total(network.supply):
            warnings.warn(
                f"the supplies sum to {surplus}, so this network is infeasible; like the original, "
                "NETGEN can lose its balance when there is only one sink",
                stacklevel=2,
            )
        return network

    def _is_assignment(self) -> bool:
        pure_sources = self.sources - self.transshipment_sources
        pure_sinks = self.sinks - self.transshipment_sinks
        return 2 * pure_sources == 2 * pure_sinks == 2 * self.supply == self.nodes


@cache
def standard_problems() -> dict[int, Netgen]:
    """Problems 1 to 40 of Klingman, Napier and Stutz, and 101 to 150 of Klingman and Mote."""
    with Path(__file__).with_name("netgen_standard.csv").open(encoding="ascii") as table:
        rows = [{name: int(text) for name, text in row.items()} for row in csv.DictReader(table)]
    return {row["problem"]: Netgen(**row) for row in rows}
