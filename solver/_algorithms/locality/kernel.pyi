from mcfbench.solver._algorithms.shared import Monitor, NormalForm
from mcfbench.solver._model import Integers

def number_by_patches(form: NormalForm, monitor: Monitor) -> Integers: ...
