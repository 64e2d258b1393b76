from mcfbench.solver._core import Integers
from mcfbench.solver._engines import Form, Monitor

def number_by_patches(form: Form, monitor: Monitor) -> Integers: ...
