"""Collects the keys, nodes and edges of a GraphML text, with the XML parser of Python's library."""

import re
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.tables import shown
from mcfbench.solver._formats.text import LONGEST_LINE, Text

MOST_BYTES = 2**30
MOST_ELEMENTS = 2**23  # nodes and edges together
MOST_KEYS = 256
MOST_DEPTH = 100
_PIECE = 2**16

_KINDS = {"node": ("id",), "edge": ("source", "target")}  # and the attributes that name nodes
_NARROW_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w.-]+)""", re.IGNORECASE)


@dataclass(slots=True)
class Element:
    """A node or an edge, with its values by the names of their keys."""

    line: int
    names: list[str]
    is_undirected: bool
    data: dict[str, str]


@dataclass
class Document:
    """The elements of each kind, and the default values of their keys."""

    elements: dict[str, list[Element]] = field(default_factory=lambda: {"node": [], "edge": []})
    defaults: dict[str, dict[str, str]] = field(default_factory=lambda: {"node": {}, "edge": {}})


def parsed(text: Text) -> Document:
    """Raises InputError beyond the limits, and at entities, which can swell without end."""
    parser, size = _Parser(text), 0
    for chunk in text.chunks:
        for start in range(0, len(chunk), _PIECE):
            piece = chunk[start : start + _PIECE]
            parser.feed(piece)
            size += len(piece)
            if size > MOST_BYTES:
                parser.refuse(f"GraphML has at most {MOST_BYTES} bytes")
            if size - parser.last_tag > LONGEST_LINE + _PIECE:
                parser.refuse(f"a tag or a text has at most {LONGEST_LINE} bytes")
    parser.feed(b"", is_last=True)
    return parser.document


class _Parser:
    """Keeps a stack of the open tags. A graph within a node is part of the one network."""

    def __init__(self, text: Text) -> None:
        self.document, self.last_tag = Document(), 0
        self._name, self._count = text.name, 0
        # `Text` has made UTF-8 of the wide encodings, whatever the declaration says.
        xml = self._xml = expat.ParserCreate(
            None if _NARROW_ENCODING.match(text.start) else "utf-8"
        )
        xml.buffer_text = True
        xml.StartElementHandler, xml.EndElementHandler = self._start, self._end
        xml.CharacterDataHandler = self._characters
        xml.StartDoctypeDeclHandler = self._document_type
        self._open: list[tuple[str, dict[str, str], Element | None]] = []
        self._keys: dict[str, str] = {}  # the name of each id
        self._are_undirected: list[bool] = []  # for each open graph
        self._text: list[str] | None = None  # of the value that is open
        self._in_value = 0  # how many tags are open within it, itself included
        self._has_graph = False

    def feed(self, data: bytes, is_last: bool = False) -> None:
        try:
            self._xml.Parse(data, is_last)
        except InputError:
            raise
        except expat.ExpatError as error:
            self.refuse(f"the XML is faulty: {expat.ErrorString(error.code)}")
        except (LookupError, ValueError):
            self.refuse("its encoding cannot be read; save it as UTF-8")
        if is_last and not self._has_graph:
            self.refuse("expected a <graph>, found none")

    def refuse(self, cause: str) -> NoReturn:
        raise InputError(f"{self._name}, line {self._xml.CurrentLineNumber}: {cause}") from None

    def _document_type(self, _name: str, _system: object, _public: object, has_own: int) -> None:
        if has_own:
            self.refuse("its document type may declare entities, which are not read; remove it")

    def _start(self, qualified: str, attributes: dict[str, str]) -> None:
        self.last_tag, tag, element = self._xml.CurrentByteIndex, qualified.rpartition(":")[2], None
        if len(self._open) >= MOST_DEPTH:
            self.refuse(f"tags lie at most {MOST_DEPTH} deep")
        if not self._open and tag != "graphml":
            self.refuse(f"expected <graphml>, found {shown(f'<{qualified}>')}")
        if self._in_value or tag in ("data", "default"):  # a drawing program puts tags in values
            self._in_value += 1
            self._text = [] if self._in_value == 1 else None
        elif tag in _KINDS:
            element = self._element(tag, attributes)
        elif tag == "key":
            self._key(attributes)
        elif tag == "graph":
            if self._has_graph and not self._are_undirected:
                self.refuse("expected one <graph>, found a second")
            self._has_graph = True
            self._are_undirected.append(not self._is_directed(attributes, "edgedefault", True))
        elif tag in ("hyperedge", "locator"):
            self.refuse(f"a network has no <{tag}>")
        self._open.append((tag, attributes, element))

    def _characters(self, text: str) -> None:
        if self._text is not None:
            self._text.append(text)

    def _end(self, _qualified: str) -> None:
        self.last_tag = self._xml.CurrentByteIndex
        tag, attributes, _ = self._open.pop()
        if self._in_value:
            self._in_value -= 1
            if not self._in_value:
                self._value(
                    tag, attributes, "(tags)" if self._text is None else "".join(self._text)
                )
                self._text = None
        elif tag == "graph":
            self._are_undirected.pop()

    def _key(self, attributes: dict[str, str]) -> None:
        """NetworkX gives one name several keys, if its values have several types."""
        key = self._needed("key", attributes, "id")
        self._keys[key] = attributes.get("attr.name") or attributes.get("yfiles.type") or key
        if len(self._keys) > MOST_KEYS:
            self.refuse(f"GraphML has at most {MOST_KEYS} keys")

    def _element(self, tag: str, attributes: dict[str, str]) -> Element:
        self._count += 1
        if self._count > MOST_ELEMENTS:
            self.refuse(f"GraphML has at most {MOST_ELEMENTS} nodes and edges")
        if not self._are_undirected:
            self.refuse(f"expected <{tag}> inside a <graph>")
        names = [self._needed(tag, attributes, name) for name in _KINDS[tag]]
        is_directed = self._is_directed(attributes, "directed", not self._are_undirected[-1])
        data = {"id": attributes["id"]} if tag == "edge" and "id" in attributes else {}
        element = Element(self._xml.CurrentLineNumber, names, not is_directed, data)
        self.document.elements[tag].append(element)
        return element

    def _value(self, tag: str, attributes: dict[str, str], text: str) -> None:
        parent, of_parent, element = self._open[-1]
        if tag == "default" and parent == "key":
            for kind in _KINDS:
                if of_parent.get("for", "all") in (kind, "all"):
                    self.document.defaults[kind][self._keys[of_parent["id"]]] = text
        elif tag == "data" and element is not None:
            if (key := self._needed(tag, attributes, "key")) not in self._keys:
                self.refuse(f"expected the id of a <key> above, found {shown(key)}")
            element.data[self._keys[key]] = text

    def _needed(self, tag: str, attributes: dict[str, str], name: str) -> str:
        if name not in attributes:
            self.refuse(f"expected <{tag}> to have the attribute {name!r}")
        return attributes[name]

    def _is_directed(self, attributes: dict[str, str], name: str, default: bool) -> bool:
        word = attributes.get(name, str(default)).strip().lower()
        if word not in ("directed", "true", "1", "undirected", "false", "0"):
            self.refuse(f"expected {name!r} to say directed or not, found {shown(word)}")
        return word in ("directed", "true", "1")
