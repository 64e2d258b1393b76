from mcfbench.generators._goto import Goto, Torus
from mcfbench.generators._kernels import Arrays

def network(parameters: Goto, torus: Torus) -> Arrays: ...
