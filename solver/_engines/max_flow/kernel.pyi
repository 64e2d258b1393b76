from mcfbench.solver._core import Integers
from mcfbench.solver._engines.shared import Form, Monitor

def ship(form: Form, monitor: Monitor) -> tuple[Integers, Integers, Integers]: ...
