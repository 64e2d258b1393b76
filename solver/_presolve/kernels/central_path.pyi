import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._engines import Monitor

class CentralPath:
    product: float
    move: float
    primal_step: float
    dual_step: float
    def begin(
        self,
        supplies: NDArray[np.float64],
        columns: NDArray[np.float64],
        product: float,
        leak: float,
    ) -> None: ...
    def predict(self, primal_step: float, dual_step: float) -> None: ...
    def correct(self, product: float, trust: float) -> None: ...
    def point(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]: ...

def central_path(
    n: int, tail: NDArray[np.int32], head: NDArray[np.int32], most_work: float, monitor: Monitor
) -> CentralPath | None: ...
