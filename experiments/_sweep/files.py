"""From the files and folders that a user names to the instances in them."""

import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, BinaryIO

from mcfbench.experiments._sweep.folder import RUNS
from mcfbench.experiments._sweep.instances import File, one_line
from mcfbench.solver import InputError

_COMPRESSED = r"(?:\.(?:gz|bz2|xz))?"
_SURELY_A_NETWORK = re.compile(
    rf".*\.(?:min|max|asn|gr|dimacs|dmx|lgf){_COMPRESSED}", re.IGNORECASE
)
_TABLE = re.compile(rf"(.*?)([-_.]?(?:arcs|edges))?(\.(?:[ct]sv|xlsx){_COMPRESSED})", re.IGNORECASE)
_MOST_NAMED = 3


@dataclass(frozen=True)
class Reader:
    """`nodes` are tables of supplies for every file. Without any, a table may have one beside it.

    `reading` holds the other keywords of `read_network`.
    """

    nodes: Sequence[str]
    reading: Mapping[str, Any]

    def instances(self, source: str | BinaryIO) -> list[File]:
        if isinstance(source, str) and Path(source).is_dir():
            return self._in_folder(Path(source))
        return [self._file(source)]

    def _in_folder(self, folder: Path) -> list[File]:
        """The family of a file is its subfolder. Files that are no networks are passed over."""
        paths = list(_files_under(folder, set()))
        supplies = {table for path in paths for table in self._nodes_for(str(path))}
        found, others = [], []
        for path in (path for path in paths if str(path) not in supplies):
            subfolder = path.parent.relative_to(folder)
            family = str(subfolder) if subfolder.parts else folder.resolve().name
            try:
                found.append(replace(self._file(str(path)), family=one_line(family)))
            except InputError as error:
                if _SURELY_A_NETWORK.fullmatch(path.name) or self._nodes_for(str(path)):
                    raise
                others.append(str(error))
        for cause in others[:_MOST_NAMED]:
            warnings.warn(f"passed over {cause}", stacklevel=1)
        if len(others) > _MOST_NAMED:
            warnings.warn(f"passed over {len(others) - _MOST_NAMED} more files", stacklevel=1)
        if not found:
            raise InputError(f"the folder {folder} holds no network")
        return found

    def _file(self, source: str | BinaryIO) -> File:
        nodes = self._nodes_for(source) if isinstance(source, str) else self.nodes
        return File.of(source, nodes, **self.reading)

    def _nodes_for(self, path: str) -> Sequence[str]:
        """Such as roads-nodes.csv for roads.csv or roads-arcs.csv, and nodes.csv for arcs.csv."""
        if self.nodes or not (match := _TABLE.fullmatch(Path(path).name)):
            return self.nodes
        names = [f"{match[1]}{joint}nodes{match[3]}" for joint in ("-", "_", ".", "")]
        return [str(one) for one in map(Path(path).with_name, names) if one.is_file()][:1]


def _files_under(folder: Path, seen: set[Path]) -> Iterator[Path]:
    """In the order of their names, with numbers by value. Not hidden ones, nor result folders."""
    seen.add(folder.resolve())  # a link may lead back
    for path in sorted(folder.iterdir(), key=lambda path: _natural(path.name)):
        if path.name.startswith(".") or path.name == "__MACOSX":
            continue
        if path.is_file():
            yield path
        elif path.is_dir() and path.resolve() not in seen and not (path / RUNS).exists():
            yield from _files_under(path, seen)


def _natural(name: str) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), name)
