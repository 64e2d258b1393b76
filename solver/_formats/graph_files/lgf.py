"""LEMON's graph format: sections such as `@nodes` and `@arcs`, each with a line of headings."""

import codecs
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from operator import itemgetter

from mcfbench.solver._core import InputError, node_named
from mcfbench.solver._formats.contents import Contents
from mcfbench.solver._formats.options import option
from mcfbench.solver._formats.tables import (
    ARC_ATTRIBUTES,
    NODE_ATTRIBUTES,
    Collector,
    Headings,
    Layout,
    Rows,
    batched,
    decoded,
    name_in,
    shown,
)
from mcfbench.solver._formats.text import Text, numbered_lines

# With the short names that LEMON's own examples and tests use.
_NODE_MAPS = Headings(
    ({**NODE_ATTRIBUTES.tiers[0], "node": "label"}, {"supply": "sup"}, *NODE_ATTRIBUTES.tiers),
    needed=(("node",),),
)
_ARC_MAPS = Headings(
    (
        ARC_ATTRIBUTES.tiers[0],
        {"cost": "length", "capacity": "cap upper", "lower": "low"},
        *ARC_ATTRIBUTES.tiers,
    )
)
_MOST_NAMED = 1000  # of the sections that are ignored
_NODE_SECTIONS = ("@nodes", "@red_nodes", "@blue_nodes")

_TOKEN = re.compile(r'"((?:[^"\\]|\\.)*+)"|([^\s"]\S*)|(")', re.ASCII)
_PLAIN_TOKEN = re.compile(r"\S+", re.ASCII)
_ESCAPE = re.compile(r"""\\(?:[\\"'?abfnrtv]|x[0-9a-fA-F]{2}|[0-3]?[0-7]{1,2})""")

_Line = tuple[int, str]  # with its number


def read_lgf(text: Text, collector: Collector) -> Contents:
    reader = _Reader(text.name, collector)
    for (number, kind), lines in groupby(_sectioned(text), itemgetter(0)):
        reader.read_section(number, kind, filter(None, map(itemgetter(1), lines)))
    return reader.contents()


def _sectioned(text: Text) -> Iterator[tuple[tuple[int, str], _Line | None]]:
    """Each line that holds data, after its section. An empty section still appears."""
    section = 0, ""
    for number, line in numbered_lines(text.name, text.chunks):
        line = line.lstrip(" \t\r\f\v")
        if line.startswith("@"):
            section = number, line.split()[0].lower()
            yield section, None
        elif not line.startswith("#"):
            yield section, (number, line)


@dataclass
class _Reader:
    name: str
    collector: Collector
    seen: set[str] = field(default_factory=set)
    ends: dict[str, _Line] = field(default_factory=dict)  # the attributes `source` and `target`

    def read_section(self, number: int, kind: str, lines: Iterator[_Line]) -> None:
        reading = self.collector.reading
        if kind == "@edges" and not reading.undirected:
            reading.remarks.append(
                f"{self.name}: each edge is one arc, from its first node; "
                f"{option('undirected', True)} lets it carry flow either way"
            )
        kind = "@arcs" if kind == "@edges" else kind
        read = dict.fromkeys(_NODE_SECTIONS, self._nodes)
        read |= {"@arcs": self._arcs, "@attributes": self._attributes}
        if kind == "@arcs" and self.seen.isdisjoint(_NODE_SECTIONS):
            raise InputError(f"{self.name}, line {number}: expected '@nodes' before the arcs")
        if kind in self.seen:
            reading.remarks.append(f"{self.name}, line {number}: a second {kind!r} was ignored")
        elif kind in read:
            self.seen.add(kind)
            read[kind](lines)
        elif len(reading.ignored) < _MOST_NAMED:
            reading.ignored.append(f"section {kind[:40]}")

    def contents(self) -> Contents:
        """An attribute `source` need not be a node: it may say where the data came from."""
        if "@arcs" not in self.seen:
            raise InputError(f"{self.name}: expected a section '@arcs', found none")
        contents, ends = self.collector.contents(), dict[str, int]()
        for key, (number, label) in self.ends.items():
            if label in (contents.network.node_names or ()):
                ends[key] = node_named(contents.network, label)
            elif contents.network.supply.any():
                self.collector.reading.ignored.append(f"attribute {key}")
            else:
                contents.remarks.append(
                    f"{self.name}, line {number}: '@nodes' has no {shown(label)}, so the "
                    f"attribute {key!r} was ignored"
                )
        contents.source, contents.sink = ends.get("source"), ends.get("target")
        return contents

    def _nodes(self, lines: Iterator[_Line]) -> None:
        number, maps = self._headings(lines)
        if maps:
            places = _NODE_MAPS.places(maps, f"{self.name}, line {number}", self.collector.reading)
            layout = Layout(self.name, "line", maps, places, " ")
            self.collector.declare_nodes(layout, self._batches(layout, lines))

    def _arcs(self, lines: Iterator[_Line]) -> None:
        number, maps = self._headings(lines)
        maps, where = [] if maps == ["-"] else maps, f"{self.name}, line {number}"
        is_label = bool(maps) and maps[0] in self.collector.names.node_of
        if is_label and not (_ARC_MAPS.role_of(maps[0]) or maps[0] == "label"):
            raise InputError(
                f"{where}: expected the names of the arcs' columns, or '-' for none, "
                f"found {shown(' '.join(maps))}"
            )
        headings = ["from", "to", *maps]
        places = {"from": 0, "to": 1} | _ARC_MAPS.places(headings, where, self.collector.reading)
        layout = Layout(self.name, "line", headings, places, " ")
        self.collector.add_arcs(layout, self._batches(layout, lines), "a label from '@nodes'")

    def _attributes(self, lines: Iterator[_Line]) -> None:
        for number, line in lines:
            match self._tokens(number, line):
                case ["source" | "target" as key, label]:
                    self.ends[key] = number, name_in(label)

    def _headings(self, lines: Iterator[_Line]) -> tuple[int, list[str]]:
        number, line = next(lines, (0, ""))
        return number, self._tokens(number, line)

    def _batches(self, layout: Layout, lines: Iterable[_Line]) -> Iterator[Rows]:
        def cells(number: int, line: str) -> list[str]:
            if len(tokens := self._tokens(number, line)) != len(layout.headings):
                raise InputError(
                    f"{self.name}, line {number}: expected {shown(' '.join(layout.headings))}, "
                    f"found {shown(line)}"
                )
            return tokens

        return batched(layout, ((number, cells(number, line)) for number, line in lines))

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
    return decoded(_ESCAPE.sub(_escaped, latin).encode("latin-1"))


def _escaped(match: re.Match[str]) -> str:
    return "?" if match[0] == r"\?" else codecs.decode(match[0], "unicode_escape")
