from mcfbench.solver._adapters.matrices.costs import Floats
from mcfbench.solver._core import Integers

def below(matrix: Floats, row_duals: Floats, column_duals: Floats) -> Integers: ...
def cheapest(
    matrix: Floats, row_duals: Floats, column_duals: Floats, count: int, bar: float
) -> Integers: ...
