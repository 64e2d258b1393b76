"""The headings that are known without an option, for each kind of table.

The usual ones are written in lower case and without joints, so `startnode` is `Start_Node` too.
"""

from mcfbench.solver._formats.tables.headings import Headings

_ENDS = {"from": "from tail source", "to": "to head target"}
_USUAL_ENDS = {
    "from": "start startnode origin orig src u node1 fromnode fromid fromnodeid sourcenode "
    "sourceid tailnode initnode originid",
    "to": "end endnode destination dest dst sink v node2 tonode toid tonodeid targetnode targetid "
    "headnode termnode destinationid",
}

ARC_NUMBERS = {
    "cost": "cost weight",
    "capacity": "capacity",
    "lower": "lower",
    "reverse_cost": "reversecost",
    "reverse_capacity": "reversecapacity",
    "quadratic": "quadratic",
}
USUAL_ARC_NUMBERS = {
    "cost": "costs unitcost unitcosts costperunit costunit price unitprice",
    "capacity": "capacities cap upper upperbound upperlimit ub maxflow maxcapacity",
    "lower": "low lowerbound lowerlimit lb minflow",
    "quadratic": "quadraticcost",
}

# A node's supply is its `supply` less its `demand`. An `imbalance` is one or the other.
NODE_NUMBERS = {
    "supply": "supply",
    "demand": "demand",
    "node_capacity": "nodecapacity",
    "node_cost": "nodecost",
}
USUAL_NODE_NUMBERS = {
    "supply": "supplies netsupply",
    "demand": "demands netdemand",
    "imbalance": "imbalance balance",
}

ARCS = Headings((_ENDS | ARC_NUMBERS, _USUAL_ENDS | USUAL_ARC_NUMBERS), (("from",), ("to",)))
NODES = Headings(
    (
        {"node": "node name id"} | NODE_NUMBERS,
        {"node": "nodes nodeid nodename label vertex"} | USUAL_NODE_NUMBERS,
    ),
    needed=(("node",), ("supply", "demand", "imbalance", "node_capacity", "node_cost")),
    of_index="node",
)
FLOWS = Headings((_ENDS | {"flow": "flow"}, _USUAL_ENDS), (("from",), ("to",), ("flow",)))

# For the formats that have a place of their own for the names.
ARC_ATTRIBUTES = Headings((ARC_NUMBERS, USUAL_ARC_NUMBERS))
NODE_ATTRIBUTES = Headings((NODE_NUMBERS, USUAL_NODE_NUMBERS))

NAMING = ("from", "to", "node")
LIMITS = ("capacity", "reverse_capacity", "node_capacity")  # an empty cell is no limit
BOUNDS = (*LIMITS, "lower")
NEVER_EMPTY = ("cost", "flow")
