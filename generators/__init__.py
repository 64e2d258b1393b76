"""NETGEN, GOTO, GRIDGRAPH, placement, and the named families built on them.

>>> generate("netgen-standard", problem=1)
<Network of 200 nodes and 1308 arcs>
>>> Goto(nodes=100, arcs=800, max_capacity=1000, max_cost=100, seed=1).generate()
<Network of 100 nodes and 800 arcs>
"""

from mcfbench.generators._families import DEFAULT_SEEDS, FAMILIES, generate
from mcfbench.generators._goto import Goto
from mcfbench.generators._gridgraph import Gridgraph
from mcfbench.generators._netgen import Netgen
from mcfbench.generators._placement import Placement

__all__ = ["DEFAULT_SEEDS", "FAMILIES", "Goto", "Gridgraph", "Netgen", "Placement", "generate"]
