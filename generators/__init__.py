"""NETGEN, GOTO, GRIDGRAPH, placement, and the named families built on them."""
