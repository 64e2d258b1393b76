from fractions import Fraction

from mcfbench.solver._algorithms import Monitor, NormalForm
from mcfbench.solver._model import Integers

def ssp(
    form: NormalForm, monitor: Monitor, source: int, sink: int, amount: int | Fraction
) -> tuple[Integers, Integers]: ...
def push_relabel(
    form: NormalForm, monitor: Monitor, source: int, sink: int, amount: int | Fraction
) -> tuple[Integers, Integers]: ...
def cancel_and_tighten(
    form: NormalForm, monitor: Monitor, source: int, sink: int, amount: int | Fraction
) -> tuple[Integers, Integers]: ...
def distances(form: NormalForm, monitor: Monitor, origin: int, limit: int) -> Integers: ...
def shortest_path(
    form: NormalForm, monitor: Monitor, source: int, sink: int
) -> Integers | None: ...
def paths(
    form: NormalForm, monitor: Monitor, source: int, sink: int, value: int
) -> tuple[Integers, list[int], list[int], list[int]]: ...
