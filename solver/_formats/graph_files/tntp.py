"""TNTP, the format of transport research for road networks: metadata, then a line a link."""

import re
from collections.abc import Iterator
from itertools import chain

import numpy as np

from mcfbench.solver._core import (
    MAX_ARCS,
    MAX_NODES,
    InputError,
    Network,
    backward_terms,
    with_zones,
)
from mcfbench.solver._formats.contents import Contents
from mcfbench.solver._formats.graph_files.counts import check_count, whole
from mcfbench.solver._formats.options import Reading, column_option
from mcfbench.solver._formats.tables import (
    ARC_ATTRIBUTES,
    POINT_ONLY,
    Collector,
    Layout,
    batched,
    listed,
    shown,
)
from mcfbench.solver._formats.text import Text, numbered_lines

_FIELDS = "init_node term_node capacity length free_flow_time b power speed toll link_type"
_METADATA = re.compile(r"\s*<([^<>]*)>\s*(.*)")
_COUNTS = {"NUMBER OF NODES": MAX_NODES, "NUMBER OF LINKS": MAX_ARCS, "FIRST THRU NODE": MAX_NODES}
_LIKE_COSTS = re.compile("length|time|toll|fft", re.IGNORECASE)

_Lines = Iterator[tuple[int, str]]


def read_tntp(text: Text, collector: Collector) -> Contents:
    lines = numbered_lines(text.name, text.chunks)
    counts = _metadata(text.name, lines)
    comment, first = "", []
    for number, line in lines:
        if _fields(line):
            first = [(number, line)]
            break
        comment = line
    headings = _headings(comment, len(_fields(first[0][1])) if first else 3)
    layout = _layout(text.name, headings, collector.reading)
    collector.add_arcs(layout, batched(layout, _links(layout, chain(first, lines))))
    check_count(collector, counts["NUMBER OF LINKS"], "links")
    contents = collector.contents()
    contents.network = _with_zones(text.name, contents.network, counts.get("FIRST THRU NODE", 1))
    return contents


def _metadata(name: str, lines: _Lines) -> dict[str, int]:
    counts = {}
    for number, line in lines:
        if line.lstrip().startswith("~"):
            continue
        if not (match := _METADATA.match(line)):
            raise InputError(
                f"{name}, line {number}: expected '<END OF METADATA>', found {shown(line)}"
            )
        key, value = " ".join(match[1].upper().split()), match[2].partition("~")[0].strip()
        if key == "END OF METADATA":
            break
        if key == "TOTAL OD FLOW":
            raise InputError(
                f"{name} is a TNTP table of trips, in which each pair of zones is a commodity of "
                "its own; give the network, whose name usually ends in _net.tntp"
            )
        if key in _COUNTS:
            counts[key] = whole(value, f"a <{key}>", 0, _COUNTS[key], name, number)
    if "NUMBER OF LINKS" not in counts:
        raise InputError(f"{name}: expected a line '<NUMBER OF LINKS>', found none")
    return counts


def _fields(line: str) -> list[str]:
    return line.partition("~")[0].replace(";", " ").split()


def _headings(comment: str, width: int) -> list[str]:
    """The last comment names the fields, if it has as many names. They may have spaces."""
    text = comment.replace("~", "").replace(";", "")
    for names in text.split("\t"), text.split():
        if len(names := list(filter(None, map(str.strip, names)))) == width > 2:
            return names
    standard = _FIELDS.split()
    return [standard[at] if at < len(standard) else str(at + 1) for at in range(max(width, 3))]


def _layout(name: str, headings: list[str], reading: Reading) -> Layout:
    places = {"from": 0, "to": 1} | ARC_ATTRIBUTES.places(headings, name, reading)
    if "capacity" not in reading.columns and 2 not in places.values():
        places.setdefault("capacity", 2)
    spare = [text for place, text in enumerate(headings) if place not in places.values()]
    if spare and "cost" not in {*places, *reading.columns}:
        likely = list(filter(_LIKE_COSTS.search, spare)) or spare
        offers = " or ".join(column_option("cost", text) for text in likely[:3])
        raise InputError(
            f"{name}: TNTP does not say which of {listed(spare)} is the cost; give {offers}, "
            f"or {column_option('cost', None)} for none"
        )
    return Layout(name, "line", headings, places, POINT_ONLY, is_standard=True)


def _links(layout: Layout, lines: _Lines) -> Iterator[tuple[int, list[str]]]:
    for number, line in lines:
        if cells := _fields(line):
            if len(cells) != len(layout.headings):
                raise InputError(
                    f"{layout.name}, line {number}: expected the {len(layout.headings)} fields "
                    f"{listed(layout.headings)}, found {shown(line)}"
                )
            ends = (whole(end, "a node", 0, 10**18 - 1, layout.name, number) for end in cells[:2])
            yield number, [*map(str, ends), *cells[2:]]


def _with_zones(name: str, network: Network, first_through: int) -> Network:
    labels = map(str, network.node_names or ())
    is_zone = [
        each.isdecimal() and len(each) < 19 and 0 < int(each) < first_through for each in labels
    ]
    if any(is_zone) and (network.lower.any() or backward_terms(network).capacity.any()):
        raise InputError(f"{name}: a network with zones needs one-way links with no lower bounds")
    return with_zones(network, np.flatnonzero(is_zone))
