"""LEMON's graph format: sections such as `@nodes` and `@arcs`, each with a line of headings."""

import codecs
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter

from mcfbench.solver._core import InputError, node_named
from mcfbench.solver._formats.contents import Contents, SupplyList
from mcfbench.solver._formats.headings import ARC_HEADINGS, Headings
from mcfbench.solver._formats.tables.collector import Collector, overlooked_columns
from mcfbench.solver._formats.tables.names import name_in
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.rows import Layout, Rows, shown
from mcfbench.solver._formats.tables.supplies import SupplyCollector
from mcfbench.solver._formats.tables.words import decoded
from mcfbench.solver._formats.text import LONGEST_LINE, Text, Values, whole_lines

# With the short names that LEMON's own examples and tests use.
_NODE_MAPS = Headings(
    {"node": ("label",), "supply": ("supply", "sup"), "demand": ("demand",)}, needed=(("node",),)
)
_ARC_MAPS = Headings(
    {
        "cost": (*ARC_HEADINGS.roles["cost"], "length"),
        "capacity": ("capacity", "cap", "upper"),
        "lower": ("lower", "low"),
        "label": ("label",),  # of no use here, but no sign of a misspelling either
    },
    needed=(),
)

_START = re.compile(rb"(?:\s*+#.*\n)*+\s*+@[a-z_]+\s", re.IGNORECASE)
_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*+)"|([^\s"]\S*)|(")', re.ASCII)
_PLAIN_TOKEN = re.compile(r"\S+", re.ASCII)
_ESCAPE = re.compile(r"""\\(?:[\\"'abfnrtv]|x[0-9a-fA-F]{2}|[0-3]?[0-7]{1,2})""")

_Line = tuple[int, str]  # with its number


def is_lgf(text: Text) -> bool:
    return bool(_START.match(text.start))


def read_lgf(text: Text, values: Values, supplies: SupplyList | None) -> Contents:
    """`supplies` take the place of the file's own."""
    reader = _Reader(text.name, values, Collector(text.name, values), supplies)
    for (number, kind), lines in groupby(_sectioned(text), itemgetter(0)):
        reader.read_section(number, kind, filter(None, map(itemgetter(1), lines)))
    return reader.contents()


def _sectioned(text: Text) -> Iterator[tuple[tuple[int, str], _Line | None]]:
    """Each line that holds data, after its section. An empty section still appears."""
    number, section = 0, (0, "")
    for block in whole_lines(text.chunks):
        if not block.endswith(b"\n"):
            raise InputError(f"{text.name}, line {number + 1}: it has over {LONGEST_LINE} bytes")
        for line in decoded(block).split("\n")[:-1]:
            number, line = number + 1, line.strip(" \t\r\f\v")
            if line.startswith("@"):
                section = number, line.split()[0].lower()
                yield section, None
            elif line and not line.startswith("#"):
                yield section, (number, line)


@dataclass
class _Reader:
    name: str
    values: Values
    collector: Collector
    supplies: SupplyList | None
    notation: Notation = field(default_factory=lambda: Notation(" "))
    seen: set[str] = field(default_factory=set)
    ends: dict[str, _Line] = field(default_factory=dict)  # the attributes `source` and `target`
    remarks: list[str] = field(default_factory=list)

    def read_section(self, number: int, kind: str, lines: Iterator[_Line]) -> None:
        if kind == "@edges":
            self.remarks.append(f"{self.name}: each edge is one arc, from its first node")
            kind = "@arcs"
        read = {"@nodes": self._nodes, "@arcs": self._arcs, "@attributes": self._attributes}
        if kind == "@arcs" and "@nodes" not in self.seen:
            raise InputError(f"{self.name}, line {number}: expected '@nodes' before the arcs")
        if kind in self.seen:
            self.remarks.append(f"{self.name}, line {number}: a second {kind!r} was ignored")
        elif kind in read:
            self.seen.add(kind)
            read[kind](lines)

    def contents(self) -> Contents:
        if "@arcs" not in self.seen:
            raise InputError(f"{self.name}: expected a section '@arcs', found none")
        for number, label in self.ends.values():
            if label not in self.collector.names.node_of:
                raise InputError(f"{self.name}, line {number}: '@nodes' has no {shown(label)}")
        contents = self.collector.contents(self.supplies)
        ends = {key: node_named(contents.network, label) for key, (_, label) in self.ends.items()}
        contents.source, contents.sink = ends.get("source"), ends.get("target")
        contents.remarks += self.remarks
        return contents

    def _nodes(self, lines: Iterator[_Line]) -> None:
        number, headings = self._headings(lines)
        places = _NODE_MAPS.places(headings, f"{self.name}, line {number}") if headings else {}
        layout = Layout(self.name, "line", headings, places)
        own = SupplyCollector(layout, self.values)
        takes_supplies = self.supplies is None and len(places) > 1
        for batch in self._batches(layout, lines):
            known = len(self.collector.names.node_of)
            for row, node in enumerate(self.collector.names.nodes(batch, "node")[0].tolist()):
                if node != known + row:
                    raise batch.cell("node", row).refusal("each node once")
            if takes_supplies:
                own.add(batch, self.notation)
        if takes_supplies:
            self.supplies = own.supplies()

    def _arcs(self, lines: Iterator[_Line]) -> None:
        number, maps = self._headings(lines)
        maps = [] if maps == ["-"] else maps
        if maps[:1] and maps[0] in self.collector.names.node_of and not _ARC_MAPS.role_of(maps[0]):
            raise InputError(
                f"{self.name}, line {number}: expected the names of the arcs' columns, or '-' "
                f"for none, found {shown(' '.join(maps))}"
            )
        places = _ARC_MAPS.places(["", "", *maps], f"{self.name}, line {number}")
        layout = Layout(self.name, "line", ["from", "to", *maps], {"tail": 0, "head": 1} | places)
        self.remarks += overlooked_columns(layout)
        names = self.collector.names
        known = len(names.node_of)
        for batch in self._batches(layout, lines):
            self.collector.add_arcs(batch, self.notation)
            if len(names.node_of) > known:
                row, end = divmod(int((known <= names.nodes(batch, "tail", "head").T).argmax()), 2)
                raise batch.cell(("tail", "head")[end], row).refusal("a label from '@nodes'")

    def _attributes(self, lines: Iterator[_Line]) -> None:
        for number, line in lines:
            match self._tokens(number, line):
                case ["source" | "target" as key, label]:
                    self.ends[key] = number, name_in(label)

    def _headings(self, lines: Iterator[_Line]) -> tuple[int, list[str]]:
        number, line = next(lines, (0, ""))
        return number, self._tokens(number, line)

    def _batches(self, layout: Layout, lines: Iterable[_Line]) -> Iterator[Rows]:
        batch = Rows(layout)
        for number, line in lines:
            cells = self._tokens(number, line)
            if len(cells) != batch.width:
                raise InputError(
                    f"{self.name}, line {number}: expected {shown(' '.join(layout.headings))}, "
                    f"found {shown(line)}"
                )
            if batch.add(number, cells):
                yield batch
                batch = Rows(layout)
        if batch:
            yield batch

    def _tokens(self, number: int, line: str) -> list[str]:
        """A token in quotation marks may have blanks, and escapes as in C."""
        if '"' not in line:
            return line.split() if line.isascii() else _PLAIN_TOKEN.findall(line)
        tokens = []
        for match in _TOKEN.finditer(line):
            if match[3]:
                raise InputError(f"{self.name}, line {number}: a quotation mark is never closed")
            tokens.append(match[2] or _unescaped(match[1]))
        return tokens


def _unescaped(token: str) -> str:
    """An escape stands for a byte, which may be part of a character."""
    latin = token.encode(errors="surrogateescape").decode("latin-1")
    plain = _ESCAPE.sub(lambda match: codecs.decode(match[0], "unicode_escape"), latin)
    return decoded(plain.encode("latin-1"))
