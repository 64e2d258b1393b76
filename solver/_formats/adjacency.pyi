from collections.abc import Hashable
from typing import Any

from numpy.typing import NDArray

def edges_of(
    neighbours: list[Any],
    number: dict[Hashable, int],
    is_multigraph: bool,
    capacity: str,
    weight: str,
) -> tuple[NDArray[Any], ...]: ...
def nested(
    nodes: list[Hashable], neighbours: list[Any], is_multigraph: bool, values: list[Any]
) -> dict[Hashable, Any]: ...
def packed(values: list[Any]) -> NDArray[Any]: ...
