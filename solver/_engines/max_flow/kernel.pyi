from mcfbench.solver._core import Integers
from mcfbench.solver._engines.shared import Form, Monitor

def ship(
    form: Form, monitor: Monitor, tree_scans: float
) -> tuple[Integers, Integers, Integers]: ...
