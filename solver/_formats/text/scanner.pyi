import numpy as np
from numpy.typing import NDArray

INFINITE: int
MISSING: int
OTHER: int

class Table:
    keyword: bytes
    values: NDArray[np.int64]
    places: NDArray[np.int16]
    lines: NDArray[np.int32]
    rows: int
    first_long: int
    def __init__(self, keyword: bytes, fields: int, capacity: int) -> None: ...
    def clear(self) -> None: ...

def scan(
    text: bytes, start: int, line: int, tables: tuple[Table, ...], notice: bytes
) -> tuple[int, int]: ...
def has_lone_return(text: bytes) -> bool: ...
