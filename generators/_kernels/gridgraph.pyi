from mcfbench.generators._gridgraph import Gridgraph
from mcfbench.generators._kernels import Arrays

def network(parameters: Gridgraph) -> Arrays: ...
