from mcfbench.solver._algorithms.shared import Monitor, NormalForm, Settings
from mcfbench.solver._model import Integers

def solve(form: NormalForm, settings: Settings, monitor: Monitor) -> tuple[Integers, Integers]: ...
def solve_on_working_sets(
    form: NormalForm, settings: Settings, monitor: Monitor
) -> tuple[Integers, Integers]: ...
