from collections.abc import Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._adapters.matrices.results import Assignment, TransportPlan
from mcfbench.solver._core import Integers
from mcfbench.solver._engines import Monitor

class Question:
    has_floats: bool
    has_whole_amounts: bool
    def set_amounts(
        self, limits: list[int], digits: int, may_keep: bool, may_lack: bool, amount: int | None
    ) -> None: ...
    def set_start(self, rows: Integers, columns: Integers, potential: bytes) -> None: ...

def read(matrix: object, maximize: bool, prices: object) -> Question | None: ...
def read_stored(
    width: int,
    first: Integers,
    columns: Integers,
    values: NDArray[Any],
    maximize: bool,
    prices: object,
) -> Question | None: ...
def assign_plain(
    matrix: object, maximize: bool, unmatched: object
) -> Assignment | Literal[False] | None: ...
def transport_plain(
    supply: object, demand: object, matrix: object
) -> TransportPlan | Literal[False] | None: ...
def assign_each(questions: list[Question | None], monitor: Monitor) -> list[Assignment | None]: ...
def transport_one(question: Question, change: float, monitor: Monitor) -> TransportPlan | None: ...
def estimate_plan(
    question: Question, monitor: Monitor
) -> tuple[Integers, Integers, NDArray[np.float64]] | None: ...
def tolerance_of(
    question: Question, rows: Integers, columns: Integers, amounts: Sequence[int], potential: bytes
) -> float: ...
def use_wide_vectors(wanted: bool) -> None: ...
