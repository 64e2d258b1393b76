"""What the formats with numbered nodes and a declared count of arcs share."""

import re

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.tables import Collector, shown

_WHOLE = re.compile(r"\+?0*([0-9]{1,18})(?:\.0*)?")


def whole(word: str, what: str, least: int, most: int, name: str, line: int) -> int:
    """Gives the whole number in a word, or refuses its line."""
    match = _WHOLE.fullmatch(word) if len(word) < 100 else None
    if match and least <= (number := int(match[1])) <= most:
        return number
    raise InputError(
        f"{name}, line {line}: expected {what} from {least} to {most}, found {shown(word)}"
    )


def check_count(collector: Collector, declared: int, what: str) -> None:
    """Too few arcs suggest a file that was cut short."""
    miscount = f"{collector.name}: it declares {declared} {what}, but has {collector.arcs}"
    if collector.arcs < declared and not collector.reading.lenient:
        raise InputError(f"{miscount}, so it may be cut short; --lenient reads it as it is")
    if collector.arcs != declared:
        collector.reading.remarks.append(f"{miscount}; all were read")
