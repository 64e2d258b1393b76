"""Finds the header among the first rows of a table, or finds that there is none."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

from mcfbench.solver._formats.options import Reading
from mcfbench.solver._formats.tables.headings import Headings, position_in
from mcfbench.solver._formats.tables.roles import NAMING
from mcfbench.solver._formats.tables.spelling import is_number

TITLE_ROWS = 100  # the most that may stand above the header
COMMENT_MARKS = ("#", "%")  # in a list with no header


@dataclass(frozen=True)
class Header:
    """The row with this `number`, which takes the file's lines from `first_line` to `last_line`.

    If it `is_made_up`, the table has none. Its cells are then positions, and that row holds data.
    """

    cells: list[str]
    separator: str
    number: int
    first_line: int
    last_line: int
    is_made_up: bool = False


def best_header(cuts: Sequence[list[Header]], headings: Headings, reading: Reading) -> Header:
    """Gives the header of a table. Each cut has its first filled rows under one separator."""
    choices = {role: reading.columns.get(role, []) for role in headings.roles}
    by_name = Reading({role: names for role in choices if (names := _only(choices[role], False))})

    def likeness(row: Header) -> tuple[bool, int, int, bool]:
        found = headings.candidates(row.cells, by_name)
        named = {role: row.cells[places[0]] for role, places in found.items()}
        ranks = [headings.ranked(text) or (0, role) for role, text in named.items() if text]
        is_whole = bool(ranks) and not headings.missing(row.cells, by_name)
        return is_whole, len(ranks), -sum(rank for rank, _ in ranks), sum(map(bool, row.cells)) > 1

    rows = sorted((row for cut in cuts for row in cut), key=lambda row: row.number)
    best = max(rows, key=likeness, default=Header([], ",", 1, 1, 0))
    places = {
        role: place
        for role, given in choices.items()
        for place in map(position_in, _only(given, True))
        if place is not None
    }
    naming = [role for role in NAMING if role in headings.roles]
    if not (naming and places.keys() >= set(naming)):
        return best
    in_names = {places[role] for role in naming}
    others = [cell for place, cell in enumerate(best.cells) if place not in in_names]
    is_known = any(headings.candidates([cell], by_name) for cell in others if cell[:1].isalpha())
    if is_known and not any(is_number(best.cells[at]) for at in in_names if at < len(best.cells)):
        return best
    return _by_position(cuts, places, headings) or best


def _only(choices: list[Hashable], are_positions: bool) -> list[Hashable]:
    return [one for one in choices if (position_in(one) is not None) == are_positions]


def _by_position(
    cuts: Sequence[list[Header]], places: dict[str, int], headings: Headings
) -> Header | None:
    """The table starts at the first row that has the names, in the cut that has most such rows."""
    width = max(2, *(places[role] + 1 for role in NAMING if role in places))
    tables = [[row for row in cut if _is_data(row.cells, width)] for cut in cuts]
    rows = max(tables, key=len, default=[])
    if not rows:
        return None
    fullest = max(len(row.cells) for row in rows)
    width = min(max(places.values()) + 1, fullest)
    first, *rest = [row for row in rows if len(row.cells) >= width]
    if _is_header(first.cells, [row.cells for row in rest], places, headings):
        return first
    positions = [str(place + 1) for place in range(len(first.cells))]
    return replace(first, cells=positions, is_made_up=True)


def _is_data(cells: list[str], width: int) -> bool:
    is_table = len(cells) >= width and sum(map(bool, cells)) > 1
    return is_table and not cells[0].startswith(COMMENT_MARKS)


def _is_header(
    cells: list[str], below: list[list[str]], places: dict[str, int], headings: Headings
) -> bool:
    """It names the roles, or names a column by a number, or has only words above numbers."""
    naming = [role for role in NAMING if role in places]
    if any(place >= len(cells) and str(place + 1) in cells for place in places.values()):
        return True
    if any(map(is_number, cells)):
        return False
    is_word = [cell != "" and cell.lower() not in ("inf", "∞", "unlimited") for cell in cells]
    columns = zip(is_word, zip(*below, strict=False), strict=False)
    if any(
        word and all(map(is_number, filter(None, column))) and any(column)
        for word, column in columns
    ):
        return True
    return all(headings.role_of(cells[places[role]]) == role for role in naming)
