from mcfbench.solver._core import Integers
from mcfbench.solver._engines.shared import Form, Monitor

def find_matrix(
    form: Form, monitor: Monitor
) -> tuple[Integers, Integers, Integers | None] | None: ...
def assign(form: Form, monitor: Monitor, height: int) -> tuple[Integers, Integers]: ...
