from mcfbench.solver._algorithms.shared import Monitor, NormalForm
from mcfbench.solver._model import Integers

def contract(
    form: NormalForm, monitor: Monitor
) -> tuple[Integers, Integers, Integers, Integers, Integers]: ...
