"""Reads an experiment from TOML. Its keys are the options of `mcfbench sweep`."""

import codecs
import re
import shlex
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from os import fsdecode
from pathlib import Path
from typing import Any
from urllib.parse import unquote_to_bytes

from mcfbench.experiments._peers import PROGRAM_PREFIX, Program
from mcfbench.experiments._sweep.experiment import GRID_FIELDS, Experiment
from mcfbench.experiments._sweep.request import Request, read_size, read_span
from mcfbench.solver import InputError
from mcfbench.solver._core import one_of

_LONGEST = 1 << 24  # bytes


@dataclass(frozen=True)
class Key:
    """`read` takes one value as text. A list may also be one string, with commas if `parted`."""

    field: str
    expected: str
    read: Callable[[str], Any] = str
    is_list: bool = False
    parted: bool = False


def _at_least(least: int) -> Callable[[str], int]:
    def read(word: str) -> int:
        if int(word) < least:
            raise ValueError(word)
        return int(word)

    return read


def _truth(word: str) -> bool:
    return bool(["false", "true"].index(word.lower()))


_COUNT = "a whole number from 1 up", _at_least(1)
KEYS = {
    "directory": Key("directory", "a path", Path),
    "baseline": Key("baseline", "the name of a code"),
    "jobs": Key("jobs", *_COUNT),
    "pin": Key("pin", "true or false", _truth),
    "scheduler": Key("scheduler", "an address"),
    "out": Key("out", "a path", Path),
    "files": Key("files", "paths", is_list=True),
    "nodes": Key("nodes", "paths", is_list=True),
    "column": Key("columns", 'roles with their headings, such as ["cost=minutes"]', is_list=True),
    "sheet": Key("sheets", "names of sheets", is_list=True),
    "undirected": Key("undirected", "true or false", _truth),
    "blank": Key("blank", "a value"),
    "lenient": Key("lenient", "true or false", _truth),
    "round": Key("round_digits", "a whole number from 0 up", _at_least(0)),
    "family": Key("families", "names of families", str, True, True),
    "n": Key("sizes", 'sizes, such as [1000, "2^12"]', read_size, True, True),
    "seeds": Key("seeds", "how many seeds, such as 3", _at_least(1)),
    "seed": Key("chosen_seeds", "seeds, such as [7, 8]", int, True, True),
    "shuffle": Key("shuffle", "true or false", _truth),
    "reverse": Key("reverse", "true or false", _truth),
    "problem": Key("problems", 'numbers, such as ["1-10", 16]', read_span, True, True),
    "algorithm": Key("algorithms", "names of algorithms", is_list=True),
    "heuristics": Key("heuristics", "sets of heuristics", is_list=True),
    "alpha": Key("alphas", "numbers", float, True, True),
    "order": Key("orders", "names of orders", str, True, True),
    "pivot": Key("pivots", "names of pivot rules", str, True, True),
    "first-tree": Key("first_trees", "names of first trees", str, True, True),
    "skip": Key("skips", "sets of rules", is_list=True),
    "update-period": Key("update_periods", "numbers", float, True, True),
    "fixing-threshold": Key("fixing_thresholds", "numbers", float, True, True),
    "fix-in-period": Key("fix_in_periods", "numbers", float, True, True),
    "repeats": Key("repeats", *_COUNT),
    "repeat-for": Key("repeat_for", "seconds, as a number", float),
    "stop-slower": Key("stop_slower", "true or false", _truth),
    "time-limit": Key("time_limit", "seconds, as a number", float),
    "memory-limit": Key("memory_limit", "megabytes, as a number", float),
}
_OTHER_NAMES = {key.field.replace("_", "-"): name for name, key in KEYS.items()} | {"file": "files"}


def read_config(path: Path) -> Experiment:
    """Each `[[sweep]]` table is a grid, whose gaps are filled by the keys above the tables."""
    with path.open("rb") as file:
        content = file.read(_LONGEST)
    try:
        table = tomllib.loads(_decoded(content))
        experiment = _experiment(table)
    except (tomllib.TOMLDecodeError, InputError, RecursionError) as error:
        raise InputError(f"{path}: {error}") from None
    named = path.parent / experiment.directory
    places = [named] * ("directory" in table) + [Path(), path.parent]
    paths = [one for request in experiment.requests for one in _paths(request)]
    fitting = (place for place in places if all((place / one).exists() for one in [".", *paths]))
    return replace(experiment, directory=next(fitting, Path()).absolute())


def _experiment(table: Mapping[str, Any]) -> Experiment:
    grids = table.get("sweep", [{}])
    if isinstance(grids, dict):  # a lone [sweep] only heads the keys
        return _experiment({key: table[key] for key in table if key != "sweep"} | grids)
    if not (isinstance(grids, list) and grids and all(isinstance(grid, dict) for grid in grids)):
        raise InputError("sweep must be a table, headed [[sweep]]")
    if not table:
        raise InputError("it describes no experiment; expected keys such as family and algorithm")
    shared = _values({key: table[key] for key in table if key != "sweep"}, list(KEYS))
    of_grids = [name for name, key in KEYS.items() if key.field in GRID_FIELDS]
    defaults = {name: shared.pop(name) for name in GRID_FIELDS if name in shared}
    requests = tuple(Request(**defaults | _values(grid, of_grids)) for grid in grids)
    return Experiment(requests=requests, **shared)


def _values(table: Mapping[str, Any], allowed: list[str]) -> dict[str, Any]:
    """By field. A table of `programs` adds to the algorithms."""
    values: dict[str, Any] = {}
    for given, value in table.items():
        name = given.lower().replace("_", "-")
        name = one_of("key", _OTHER_NAMES.get(name, name), [*allowed, "programs"])
        if name != "programs":
            if KEYS[name].field in values:
                raise InputError(f"{name} is given twice")
            values[KEYS[name].field] = _value(given, KEYS[name], value)
    if programs := [
        one for key in table if key.lower() == "programs" for one in _programs(table[key])
    ]:
        values["algorithms"] = (*values.get("algorithms", ()), *programs)
    return values


def _programs(table: object) -> Iterator[str]:
    if not isinstance(table, dict):
        raise InputError('programs must be a table, with lines such as mine = "./mine {}"')
    for name, command in table.items():
        if not isinstance(command, str) or name.replace("_", "-") in {*KEYS, *_OTHER_NAMES}:
            raise InputError(f"{name} is no program and its command; move it above [programs]")
        yield f"{name}={PROGRAM_PREFIX}{command.removeprefix(PROGRAM_PREFIX)}"


def _value(name: str, key: Key, value: object) -> Any:
    try:
        if not key.is_list:
            return key.read(_text(value))
        words = map(_text, value if isinstance(value, list) else [value])
        parts = [part for word in words for part in _parts(word)] if key.parted else words
        read = list(map(key.read, parts))
    except ValueError:
        raise InputError(f"{name} must be {key.expected}, not {value!r}") from None
    return tuple(one for item in read for one in (item if isinstance(item, range) else [item]))


def _parts(word: str) -> list[str]:
    return re.split(r"\s*,\s*", word.strip())


def _text(value: object) -> str:
    match value:
        case {"escaped": str(escaped)}:  # TOML has no other way to hold bytes that are not UTF-8
            return fsdecode(unquote_to_bytes(escaped))
        case str() if "\0" not in value:
            return value
        case int() | float():
            return str(value).removesuffix(".0")
    raise ValueError(value)


def _paths(request: Request) -> Iterator[str]:
    """Those that must exist: the files, and the programs that are not looked for on the PATH."""
    yield from (path for path in [*request.files, *request.nodes] if path and path != "-")
    for program in filter(None, map(Program.spelled, request.algorithms)):
        with suppress(ValueError):
            yield from (word for word in shlex.split(program.command)[:1] if "/" in word)


def _decoded(content: bytes) -> str:
    """TOML is UTF-8, but editors on Windows also save these."""
    with suppress(UnicodeDecodeError):
        is_wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return content.decode("utf-16" if is_wide else "utf-8-sig")
    return content.decode("cp1252", "replace")
