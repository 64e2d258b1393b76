"""Accounts for the columns that have no role: all are named, and some get a warning."""

import re
from collections.abc import Callable, Collection, Hashable, Iterable, Mapping, Sequence
from datetime import timedelta
from difflib import get_close_matches
from itertools import islice
from numbers import Number
from typing import Any

from mcfbench.solver._core import UserTable
from mcfbench.solver._formats.options import Reading, column_option, option
from mcfbench.solver._formats.tables.headings import is_unnamed, listed, name_for, squeezed
from mcfbench.solver._formats.tables.roles import ARC_NUMBERS, NODE_NUMBERS
from mcfbench.solver._formats.tables.rows import Layout, Rows
from mcfbench.solver._formats.tables.spelling import is_number
from mcfbench.solver._formats.tables.words import legible, tidy

MOST_KEPT = 2**24  # characters of a table's other columns, to show beside the answer
_CELL_OVERHEAD = 8
SAMPLE = 20  # filled cells, from the top, that tell what a column holds
_MOST_OFFERS = 4

_IF_ABSENT = {
    "cost": "every arc is free",
    "capacity": "no arc has a limit",
    "lower": "no arc has a lower bound",
}
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_HARMLESS = re.compile(r".*\b(id|key|label|index|no|number|code|year|name)|reduced cost|flow")
_DIRECTION = re.compile(r"\b(one ?way|two ?way|(un|bi)?direct(ed|ion|ional))\b")
_COST = r"cost|price|\btoll|penalt|\bfees?\b|tariff|\bweight"
_LIMIT = r"capacit|\bcap\b|limit|\bupper|\bmax|\bub\b|throughput|bound"
_BEYOND = r"\bgain|\bloss|multiplier|\byield|efficien|\bfix|\bset ?up|commodit|penalt"

# What a heading suggests, first match first. No column can take the role "".
_OF_ARCS = {
    _BEYOND + "|suppl|demand": "",
    rf"\b(rev|back).*({_COST})|({_COST}).*\b(rev|back)": "reverse_cost",
    r"\b(rev|reverse|back|backward)\b": "reverse_capacity",
    r"\bquad": "quadratic",
    r"\blow|\bmin(imum)?\b|\blb\b": "lower",
    _COST: "cost",
    _LIMIT: "capacity",
}
_OF_NODES = {
    _BEYOND + r"|\blow|\bmin(imum)?\b": "",
    r"suppl|\bsup\b|balance|\bstock|inventory|production": "supply",
    r"demand|\bneed|\brequire|consumption": "demand",
    _COST: "node_cost",
    _LIMIT: "node_capacity",
}


class Unused:
    """Watches the unused columns of a table's rows, and keeps them unless they are very large."""

    def __init__(self, layout: Layout) -> None:
        self.layout, used = layout, set(layout.places.values())
        places = [place for place in range(len(layout.headings)) if place not in used]
        self._samples: dict[int, list[str]] = {place: [] for place in places}
        self.kept: dict[int, Any] = {at: [] for at in places if layout.headings[at]}
        self._size = 0

    def watch(self, rows: Rows) -> None:
        for place, sample in self._samples.items():
            if len(sample) < SAMPLE:
                filled = filter(tidy, filter(None, rows.column_at(place)))
                sample += islice(filled, SAMPLE - len(sample))
        for place, kept in self.kept.items():
            cells = rows.column_at(place)
            text = "".join(cells)
            kept += cells if text.isascii() else map(legible, cells)
            self._size += len(text) + _CELL_OVERHEAD * len(cells)
        if self._size > MOST_KEPT:
            self.kept = {}

    def report(self, reading: Reading, *, may_warn: bool = True) -> None:
        report_unused(self.layout, self._samples, reading, may_warn=may_warn)


def user_table(
    headings: Sequence[Hashable], places: Mapping[str, int], kept: Mapping[int, Any], index: Any
) -> UserTable:
    """Gives the columns with a role and those that are kept, each under a heading of its own."""
    columns: dict[Hashable, Any] = {}
    roles: dict[str, Hashable] = {}
    for place, heading in enumerate(headings):
        for role in [role for role in places if places[role] == place] or [""] * (place in kept):
            name = heading if heading not in columns else f"{heading}.{len(columns)}"
            columns[name] = None if role else kept[place]
            roles |= {role: name} if role else {}
    return UserTable(columns, roles, index)


def report_unused(
    layout: Layout,
    samples: Mapping[int, Sequence[object]],
    reading: Reading,
    *,
    may_warn: bool = True,
    offer: Callable[[str, Hashable], str] = column_option,
) -> None:
    """Adds the unused columns to `reading.ignored`, and remarks on those that seem to matter.

    Args:
        samples: The first filled cells of each unused column, by its place.
        offer: Spells the option that gives a role to a heading, or gives "" if there is none.
    """
    headings = layout.headings
    names = {
        place: f"column {place + 1}" if text in ("", str(place + 1)) else text
        for place, sample in samples.items()
        if (text := headings[place]) or sample
    }
    reading.ignored += names.values()
    if layout.is_standard or not may_warn:
        return
    is_arcs = "node" not in layout.places
    settled = {*layout.places, *reading.columns}
    absent = [role for role in ("cost", "capacity") if is_arcs and role not in settled]
    suspects: dict[int, list[str]] = {}
    for place in names:
        words = " ".join(_WORD.findall(headings[place][:200])).lower()
        is_index = place == 0 and is_unnamed(headings[0])
        if is_arcs and "undirected" in (str(cell).strip().lower() for cell in samples[place]):
            if not reading.undirected:  # as in the column Type that Gephi writes
                reading.remarks.append(
                    f"{layout.name}: {names[place]!r} calls an edge undirected, but each row was "
                    f"read as one arc; {option('undirected', True)} makes them all edges"
                )
        elif is_arcs and samples[place] and _DIRECTION.search(words):
            suspects[place] = []
        elif any(map(_is_numeric, samples[place])) and not is_index:
            role = _likely_role(headings[place], words, is_arcs, settled)
            if role is not None:
                suspects[place] = [role] * bool(role)
            elif absent and not _HARMLESS.fullmatch(words):
                suspects[place] = absent
    if suspects:
        pairs = ((role, name_for(at, headings)) for at in suspects for role in suspects[at])
        offers = list(filter(None, (offer(*pair) for pair in pairs)))[:_MOST_OFFERS]
        roles = {role for each in suspects.values() for role in each} - settled
        remark = _remark([names[place] for place in suspects], roles, offers)
        reading.remarks.append(f"{layout.name}: {remark}")


def _is_numeric(cell: object) -> bool:
    if isinstance(cell, str):
        return is_number(cell)
    return not isinstance(cell, bool) and isinstance(cell, Number | timedelta)


def _likely_role(heading: str, words: str, is_arcs: bool, settled: Collection[str]) -> str | None:
    """Gives the role that a heading misspells or hints at, or None if it is not of the model."""
    if _HARMLESS.fullmatch(words):
        return None
    for pattern, role in (_OF_ARCS if is_arcs else _OF_NODES).items():
        if re.search(pattern, words):
            return role
    known = ARC_NUMBERS if is_arcs else NODE_NUMBERS
    roles = {word: role for role in known if role not in settled for word in known[role].split()}
    close = get_close_matches(squeezed(heading), roles, 1, 0.75)
    return roles[close[0]] if close else None


def _remark(names: Sequence[str], absent: Iterable[str], offers: Sequence[str]) -> str:
    one = len(names) == 1
    text = f"{listed(names)} {'was' if one else 'were'} ignored"
    if effects := {role: effect for role, effect in _IF_ABSENT.items() if role in absent}:
        lack = " or ".join(map(repr, effects))
        text = f"there is no column {lack}, so {' and '.join(effects.values())}; {text}"
    else:
        text += f", though {'it looks' if one else 'they look'} like part of the model"
    if offers:
        text += f"; to use {'it' if one else 'one'}, give {' or '.join(offers)}"
    return text
