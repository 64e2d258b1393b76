"""The methods that keep reduced costs from being negative and augment along shortest paths."""

include "common/run.pxi"
include "common/graph.pxi"
include "common/heap.pxi"
include "common/dijkstra.pxi"
include "shortest_paths/augment.pxi"
include "shortest_paths/successive.pxi"
include "shortest_paths/capacity_scaling.pxi"
