"""What the columns of a table are called, in a CSV file, a LEMON file or a data frame."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from mcfbench.solver._core import InputError

_UNIT = re.compile(r"[(\[].*[)\]]\s*$", re.DOTALL)
_MOST_SHOWN = 12


@dataclass(frozen=True)
class Headings:
    """The headings that give a column each role. A table needs one role of each needed group."""

    roles: Mapping[str, tuple[str, ...]]
    needed: tuple[tuple[str, ...], ...]

    def role_of(self, heading: object) -> str | None:
        """Letter case, blanks at the ends and a unit in brackets do not count: ` Cost (€)`."""
        word = _UNIT.sub("", str(heading)[:200]).strip().lower()
        return next((role for role, words in self.roles.items() if word in words), None)

    def missing(self, headings: Iterable[object]) -> list[tuple[str, ...]]:
        found = set(map(self.role_of, headings))
        return [group for group in self.needed if found.isdisjoint(group)]

    def places(self, headings: Iterable[object], table: str) -> dict[str, int]:
        """Where the column of each role stands, if it is there. Errors start with `table`."""
        texts = [str(heading).strip() for heading in headings]
        for group in self.missing(texts):
            words = [repr(word) for role in group for word in self.roles[role]]
            either = " or ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
            raise InputError(f"{table}: expected a column {either}, found {listed(texts)}")
        places: dict[str, int] = {}
        for place, text in enumerate(texts):
            role = self.role_of(text)
            if role is not None and places.setdefault(role, place) != place:
                raise InputError(
                    f"{table}: the columns {listed([texts[places[role]], text])} could each be "
                    f"the {role}; rename or remove one"
                )
        return places


ARC_HEADINGS = Headings(
    {
        "tail": ("from", "tail", "source"),
        "head": ("to", "head", "target"),
        "cost": ("cost", "weight"),
        "capacity": ("capacity",),
        "lower": ("lower",),
    },
    needed=(("tail",), ("head",)),
)

# A node's supply is its `supply` less its `demand`. A blank is 0 in both.
NODE_HEADINGS = Headings(
    {"node": ("node", "name", "id"), "supply": ("supply",), "demand": ("demand",)},
    needed=(("node",), ("supply", "demand")),
)

FLOW_HEADINGS = Headings(
    {"tail": ARC_HEADINGS.roles["tail"], "head": ARC_HEADINGS.roles["head"], "flow": ("flow",)},
    needed=(("tail",), ("head",), ("flow",)),
)


def listed(headings: list[str]) -> str:
    shown = [repr(heading[:40]) for heading in headings[:_MOST_SHOWN]] or ["none"]
    last = f"{len(headings) - len(shown)} more" if len(headings) > len(shown) else shown.pop()
    return f"{', '.join(shown)} and {last}" if shown else last
