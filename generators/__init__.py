"""Seeded networks: NETGEN, GOTO, GRIDGRAPH, and synthetic ones in the shape of applied problems.

A generator is a set of checked parameters that fix one network. A family has a name, and gives a
generator for each size and seed.

>>> generate("netgen-standard", problem=1)
<Network of 200 nodes and 1308 arcs>
>>> Goto(nodes=100, arcs=800, max_capacity=1000, max_cost=100, seed=1).generate()
<Network of 100 nodes and 800 arcs>
"""

from mcfbench.generators._families import DEFAULT_SEEDS, FAMILIES, Family, generate
from mcfbench.generators._generator import Generator
from mcfbench.generators._goto import Goto
from mcfbench.generators._gridgraph import Gridgraph
from mcfbench.generators._netgen import Netgen
from mcfbench.generators._synthetic import Placement

__all__ = [
    "DEFAULT_SEEDS",
    "FAMILIES",
    "Family",
    "Generator",
    "Goto",
    "Gridgraph",
    "Netgen",
    "Placement",
    "generate",
]
