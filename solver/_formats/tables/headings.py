"""Tells which column of a table has which role, by its heading or by the user's choice."""

import re
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.options import (
    ARC_ROLES,
    NODE_ROLES,
    Reading,
    column_option,
    column_options,
)

_UNIT = re.compile(r"[(\[].*[)\]]\s*$", re.DOTALL)
_JOINTS = re.compile(r"[\s_./#~-]+")
_UNNAMED = re.compile(r"(Unnamed: \d+)?")  # as pandas reads an empty heading
_POSITION = re.compile("[1-9][0-9]{0,5}")
_MOST_SHOWN = 12
_NOUNS = {"from": "tail", "to": "head"}

Words = Mapping[str, str]  # for each role, its headings with blanks between them


@dataclass(frozen=True)
class Headings:
    """The headings that give a column each role.

    Attributes:
        tiers: A heading of an earlier tier beats one of a later tier.
        needed: A table must have one role of each of these groups.
        of_index: The role that a first column with no heading takes, if no other has it.
    """

    tiers: tuple[Words, ...]
    needed: tuple[tuple[str, ...], ...] = ()
    of_index: str | None = None

    @cached_property
    def words(self) -> dict[str, tuple[int, str]]:
        """The tier and the role of each word."""
        return {
            word: (tier, role)
            for tier, words in reversed(list(enumerate(self.tiers)))
            for role in words
            for word in words[role].split()
        }

    @cached_property
    def roles(self) -> list[str]:
        return list(dict.fromkeys(role for words in self.tiers for role in words))

    def for_rows(self, first: Iterable[Sequence[str]]) -> "Headings":
        """Gives the headings for a table that starts so. An empty margin is no index."""
        return self if any(cells[0] for cells in first) else replace(self, of_index=None)

    def ranked(self, heading: str) -> tuple[int, str] | None:
        """Gives a heading's rank and role. `Start node` ranks just behind `StartNode`."""
        for is_loose, word in enumerate((word_of(heading), squeezed(heading))):
            if found := self.words.get(word):
                return 2 * found[0] + is_loose, found[1]
        return None

    def role_of(self, heading: str) -> str | None:
        return found[1] if (found := self.ranked(heading)) else None

    def candidates(self, texts: Sequence[str], reading: Reading) -> dict[str, list[int]]:
        """Gives the best places for each role that has any. The user's choices come first."""
        chosen = {
            role: sorted({place for one in reading.columns[role] for place in _named(one, texts)})
            for role in self.roles
            if role in reading.columns
        }
        chosen = {role: at for role, at in chosen.items() if at or not reading.columns[role]}
        taken = {place for places in chosen.values() for place in places}
        ranks: dict[str, dict[int, list[int]]] = {}
        for place, text in enumerate(texts):
            if place not in taken and (found := self.ranked(text)):
                ranks.setdefault(found[1], {}).setdefault(found[0], []).append(place)
        best = {role: places[min(places)] for role, places in ranks.items()} | chosen
        if self.of_index and texts and is_unnamed(texts[0]) and 0 not in taken:
            best.setdefault(self.of_index, [0])
        return {role: places for role, places in best.items() if places}

    def missing(self, texts: Sequence[str], reading: Reading) -> list[tuple[str, ...]]:
        found = self.candidates(texts, reading)
        return [group for group in self.needed if found.keys().isdisjoint(group)]

    def places(self, texts: Sequence[str], table: str, reading: Reading) -> dict[str, int]:
        """Gives the place of each role that is there. Errors start with `table`."""
        self._match_choices(texts, table, reading)
        found = self.candidates(texts, reading)
        if missing := self.missing(texts, reading):
            raise InputError(f"{table}: {self._lack(missing, texts, found)}")
        for role, places in found.items():
            if len(places) > 1:
                offers = (column_option(role, name_for(place, texts)) for place in places[:3])
                raise InputError(
                    f"{table}: the columns {listed([texts[place] for place in places])} could "
                    f"each be the {_NOUNS.get(role, role)}; choose with {' or '.join(offers)}"
                )
        return {role: place for role, [place] in found.items()}

    def _match_choices(self, texts: Sequence[str], table: str, reading: Reading) -> None:
        """There is one table of arcs, so it must have what was chosen for them."""
        for role, heading in list(reading.unmatched):
            if role in self.roles and _named(heading, texts):
                reading.unmatched.remove((role, heading))
            elif role in self.roles and role not in NODE_ROLES:
                raise InputError(
                    f"{table}: expected a column {heading!r} for the {_NOUNS.get(role, role)}, "
                    f"found {listed(texts)}"
                )

    def _lack(
        self, missing: list[tuple[str, ...]], texts: Sequence[str], found: dict[str, list[int]]
    ) -> str:
        """Offers the unused columns, in their order, for the roles that are missing."""
        words = [repr(word) for role in missing[0] for word in self.tiers[0].get(role, "").split()]
        words = words[:2] if "supply" in missing[0] else words
        either = " or ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
        used = {place for places in found.values() for place in places}
        spare = [place for place, text in enumerate(texts) if text and place not in used]
        is_data = not found and any(text[:1].isdigit() or len(text) == 1 for text in texts)
        offers = {
            group[0]: place + 1 if is_data else name_for(place, texts)
            for group, place in zip(missing, spare, strict=False)
            if group[0] in ARC_ROLES + NODE_ROLES
        }
        advice = f"; say which, as with {column_options(offers)}" if offers else ""
        if "supply" in offers:
            advice += ", or with demand, node_capacity or node_cost in place of supply"
        return f"expected a column {either}, found {listed(texts)}{advice}"


def word_of(heading: str) -> str:
    """Letter case, blanks at the ends and a unit in brackets do not count: ` Cost (€)`."""
    return _UNIT.sub("", heading[:200]).strip().lower()


def squeezed(heading: str) -> str:
    return _JOINTS.sub("", word_of(heading))


def is_unnamed(heading: str) -> bool:
    return bool(_UNNAMED.fullmatch(heading))


def position_in(choice: Hashable) -> int | None:
    """Gives the place that a choice of column would stand for, if no heading is spelled so."""
    return int(str(choice)) - 1 if _POSITION.fullmatch(str(choice)) else None


def name_for(place: int, texts: Sequence[str]) -> str | int:
    """Gives what picks this column: its heading, or else its position."""
    text = texts[place]
    is_handy = 0 < len(text) <= 40 and text.isprintable() and texts.count(text) == 1
    return text if is_handy and text != str(place + 1) else place + 1


def listed(headings: Sequence[str]) -> str:
    shown = [repr(heading[:40]) for heading in headings[:_MOST_SHOWN]] or ["none"]
    last = f"{len(headings) - len(shown)} more" if len(headings) > len(shown) else shown.pop()
    return f"{', '.join(shown)} and {last}" if shown else last


def _named(choice: Hashable, texts: Sequence[str]) -> list[int]:
    """Gives the places of the headings that are most like the choice."""
    for key in str.strip, str.lower, word_of, squeezed:
        wanted = key(str(choice))
        if wanted and (found := [at for at, text in enumerate(texts) if key(text) == wanted]):
            return found
    place = position_in(choice)
    return [place] if place is not None and place < len(texts) else []
