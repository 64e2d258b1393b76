from mcfbench.solver._algorithms.shared import Monitor, NormalForm
from mcfbench.solver._model import Integers

def find_matrix(
    form: NormalForm, monitor: Monitor
) -> tuple[Integers, Integers, Integers | None] | None: ...
def assign(form: NormalForm, monitor: Monitor, height: int) -> tuple[Integers, Integers]: ...
