from mcfbench.solver._core import Integers, Network, Solution
from mcfbench.solver._engines import Monitor

def solve_tiny(network: Network) -> Solution | None: ...
def checked_optimum(
    network: Network, flow: Integers, potential: Integers, monitor: Monitor, words: str
) -> Solution: ...
