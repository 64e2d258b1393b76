import numpy as np
from numpy.typing import NDArray

def denominators(values: NDArray[np.float64], errors: NDArray[np.float64]) -> NDArray[np.int64]: ...
