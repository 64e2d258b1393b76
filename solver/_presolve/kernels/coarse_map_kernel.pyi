from mcfbench.solver._core import Integers
from mcfbench.solver._engines import Form, Monitor

def contract(
    form: Form, monitor: Monitor
) -> tuple[Integers, Integers, Integers, Integers, Integers]: ...
