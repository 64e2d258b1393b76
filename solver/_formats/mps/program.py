"""Reads the sections of an MPS file, free or fixed, and refuses the first entry of no network."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise
from typing import NoReturn

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.tables import shown
from mcfbench.solver._formats.text import Text, numbered_lines, parse

MOST_NAMES = 2**23  # of rows and columns together
INFINITY = Decimal("inf")
_HUGE = Decimal("1e30")  # MPS has no word for infinity, and programs write this
_FIXED_FIELDS = [(1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)]
_SENSES = {"MIN": False, "MINIMIZE": False, "MAX": True, "MAXIMIZE": True}
_WITH_ARGUMENT = ("NAME", "OBJSENSE", "OBJNAME", "QSECTION", "QCMATRIX", "CSECTION")


@dataclass(slots=True)
class Row:
    """`kind` is E, L or G. A `range` makes it two-sided."""

    line: int
    kind: str
    right: Decimal = Decimal(0)
    range: Decimal | None = None


@dataclass(slots=True)
class Variable:
    """A column. `entries` has its coefficient, 1 or −1, in each of at most two rows."""

    line: int
    is_integer: bool
    entries: dict[str, int] = field(default_factory=dict)
    cost: Decimal | None = None
    lower: Decimal | None = None
    upper: Decimal | None = None


class Program:
    """The `rows` and `variables` of a file, by name. The objective has the `constant` too."""

    def __init__(self, text: Text) -> None:
        self.name, self.rows, self.variables = text.name, dict[str, Row](), dict[str, Variable]()
        self.is_maximum, self.constant = False, Decimal(0)
        self.ignored: dict[str, None] = {}
        self._objective: str | None = None
        self._free_rows: set[str] = set()
        self._sets: dict[str, str] = {}  # the name of the first set in each section
        self._line, self._is_fixed, self._in_integers = 0, False, False
        self._read(numbered_lines(text.name, text.chunks))

    def _read(self, lines: Iterator[tuple[int, str]]) -> None:
        sections: dict[str, Callable[[list[str]], None]] = {
            "NAME": lambda _words: None,
            "OBJSENSE": self._sense,
            "OBJNAME": self._objective_name,
            "ROWS": self._row_line,
            "COLUMNS": self._entries,
            "RHS": self._right_sides,
            "RANGES": self._ranges,
            "BOUNDS": self._bound,
        }
        section = "NAME"
        for self._line, line in lines:
            if line.startswith("*") or not (words := line.split()):
                continue
            first = words[0].upper()
            is_title = first in _WITH_ARGUMENT or (len(words) == 1 and first not in _SENSES)
            if is_title and not line[0].isspace():
                if (section := first) == "ENDATA":
                    return
                if section not in sections:
                    self._refuse(f"a network with linear costs has no section {shown(section)}")
                if len(words) > 1:
                    sections[section](words[1:])
            else:
                self._is_fixed |= section == "ROWS" and len(words) > 2 and words[2][0] != "$"
                sections[section](self._fields(line, words))
        self._refuse("expected 'ENDATA', found the end of the file, so it may be cut short")

    def _fields(self, line: str, words: list[str]) -> list[str]:
        """Names with blanks in them show that the fields stand in fixed places. `$` ends a line."""
        if self._is_fixed:
            if any(line[end:start].strip() for (_, end), (start, _) in pairwise(_FIXED_FIELDS)):
                self._refuse(f"expected the fields of fixed MPS, found {shown(line)}")
            words = list(filter(None, (line[start:end].strip() for start, end in _FIXED_FIELDS)))
        return words[: words.index("$", 2)] if "$" in words[2:] else words

    def _sense(self, words: list[str]) -> None:
        self._expect(len(words) == 1 and words[0].upper() in _SENSES, "MIN or MAX", words)
        self.is_maximum = _SENSES[words[0].upper()]

    def _objective_name(self, words: list[str]) -> None:
        self._expect(len(words) == 1 and not self._free_rows, "a name, above ROWS", words)
        self._objective = words[0]

    def _row_line(self, words: list[str]) -> None:
        is_row = len(words) == 2 and words[0].upper() in ("N", "E", "L", "G")
        self._expect(is_row, "N, E, L or G, and a name", words)
        kind, name = words[0].upper(), words[1]
        self._expect(name not in self.rows and name not in self._free_rows, "each row once", words)
        self._count()
        if kind != "N":
            self.rows[name] = Row(self._line, kind)
            return
        self._free_rows.add(name)
        self._objective = self._objective or name
        if name != self._objective:
            self.ignored[f"row {name}"] = None

    def _entries(self, words: list[str]) -> None:
        if (
            len(words) == 3
            and words[1].strip("'").upper() == "MARKER"
            and words[1] not in self.rows
        ):
            marker = words[2].strip("'").upper()
            self._expect(marker in ("INTORG", "INTEND"), "'INTORG' or 'INTEND'", words)
            self._in_integers = marker == "INTORG"
            return
        self._expect(len(words) in (3, 5), "a column, and one or two rows with numbers", words)
        if (variable := self.variables.get(name := words[0])) is None:
            self._count()
            variable = self.variables[name] = Variable(self._line, self._in_integers)
        for row, value in self._pairs(words[1:]):
            is_repeat = (
                variable.cost is not None if row == self._objective else row in variable.entries
            )
            self._expect(not is_repeat, "each row of a column once", words)
            if row == self._objective:
                variable.cost = value
            elif row in self.rows and value:
                self._add_entry(name, variable, row, value)

    def _add_entry(self, name: str, variable: Variable, row: str, value: Decimal) -> None:
        if value not in (1, -1):
            self._refuse(
                f"this is no network: the column {shown(name)} has {value:.6g} in the row "
                f"{shown(row)}, and an arc has only 1 or -1"
            )
        variable.entries[row] = int(value)
        if len(variable.entries) > 2:
            rows = ", ".join(map(shown, variable.entries))
            self._refuse(
                f"this is no network: the column {shown(name)} is in the rows {rows}, and an arc "
                "has two ends"
            )

    def _right_sides(self, words: list[str]) -> None:
        for row, value in self._of_first_set("RHS", words):
            if row == self._objective:
                self.constant = value.copy_negate()
            elif row in self.rows:
                self.rows[row].right = value

    def _ranges(self, words: list[str]) -> None:
        for row, value in self._of_first_set("RANGES", words):
            if row in self.rows:
                self.rows[row].range = value

    def _bound(self, words: list[str]) -> None:
        kind = words[0].upper() if words else ""
        has_value = kind in ("UP", "LO", "FX", "UI", "LI")
        is_known = has_value or kind in ("FR", "MI", "PL", "BV")
        self._expect(is_known, "UP, LO, FX, FR, MI, PL, BV, UI or LI", words)
        names = words[1:-1] if has_value or len(words) == 4 else words[1:]
        is_whole = len(names) in (1, 2) and names[-1] in self.variables
        self._expect(is_whole, f"a column from COLUMNS{', and a number' * has_value}", words)
        if not self._is_first_set("BOUNDS", "".join(names[:-1])):
            return
        variable, value = self.variables[names[-1]], self._number(words[-1]) if has_value else None
        variable.is_integer |= kind in ("BV", "UI", "LI")
        if kind in ("LO", "LI", "FX", "FR", "MI", "BV"):
            variable.lower = value if has_value else Decimal(0) if kind == "BV" else -INFINITY
        if kind in ("UP", "UI", "FX", "FR", "PL", "BV"):
            variable.upper = value if has_value else Decimal(1) if kind == "BV" else INFINITY

    def _of_first_set(self, section: str, words: list[str]) -> list[tuple[str, Decimal]]:
        """The name of the set may be left out."""
        self._expect(2 <= len(words) <= 5, "one or two rows with numbers", words)
        named = len(words) % 2
        pairs = self._pairs(words[named:])
        return pairs if self._is_first_set(section, "".join(words[:named])) else []

    def _is_first_set(self, section: str, name: str) -> bool:
        if name and self._sets.setdefault(section, name) != name:
            self._count()
            self.ignored[f"{section} {name}"] = None
            return False
        return True

    def _pairs(self, words: list[str]) -> list[tuple[str, Decimal]]:
        pairs = []
        for at in range(0, len(words), 2):
            if (row := words[at]) not in self.rows and row not in self._free_rows:
                self._refuse(f"expected a row from ROWS, found {shown(row)}")
            pairs.append((row, self._number(words[at + 1])))
        return pairs

    def _number(self, word: str) -> Decimal:
        try:
            return _decimal(word)
        except ValueError as expected:
            self._refuse(f"expected {expected}, found {shown(word)}")

    def _count(self) -> None:
        if len(self.rows) + len(self.variables) + len(self.ignored) >= MOST_NAMES:
            self._refuse(f"MPS has at most {MOST_NAMES} rows and columns")

    def _expect(self, is_met: bool, expected: str, words: list[str]) -> None:
        if not is_met:
            self._refuse(f"expected {expected}, found {shown(' '.join(words))}")

    def _refuse(self, cause: str) -> NoReturn:
        raise InputError(f"{self.name}, line {self._line}: {cause}") from None


@lru_cache(2**8)  # most entries are 1 or −1
def _decimal(word: str) -> Decimal:
    """Fortran writes the exponent with a D. A ValueError says what was expected."""
    if word.lower().lstrip("+-") in ("inf", "infinity"):
        return -INFINITY if word.startswith("-") else INFINITY
    value, places = parse(word.lower().replace("d", "e").encode(errors="replace"))
    number = Decimal(f"{value}e-{places}")
    return number if number.copy_abs() < _HUGE else INFINITY.copy_sign(number)
