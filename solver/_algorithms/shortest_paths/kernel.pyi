from mcfbench.solver._algorithms.shared import Monitor, NormalForm, Settings
from mcfbench.solver._model import Integers

def capacity_scaling(
    form: NormalForm, settings: Settings, monitor: Monitor
) -> tuple[Integers, Integers]: ...
def successive_shortest_paths(
    form: NormalForm, settings: Settings, monitor: Monitor
) -> tuple[Integers, Integers]: ...
def by_full_searches(
    form: NormalForm, settings: Settings, monitor: Monitor
) -> tuple[Integers, Integers]: ...
def from_both_ends(
    form: NormalForm, settings: Settings, monitor: Monitor
) -> tuple[Integers, Integers]: ...
def by_lasting_forest(
    form: NormalForm, settings: Settings, monitor: Monitor
) -> tuple[Integers, Integers]: ...
