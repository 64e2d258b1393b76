from typing import Any

from numpy.typing import NDArray

from mcfbench.solver._core.exact import Integers

def shortest_decimals(floats: NDArray[Any]) -> tuple[Integers, Integers]: ...
