"""Reads a network: the `p` line, then the `n` and `a` lines, with a warning for each oddity."""

import warnings
from collections.abc import Iterator
from typing import BinaryIO

from mcfbench.solver._formats.dimacs.fields import parse
from mcfbench.solver._formats.dimacs.lines import Batch, Line, Lines, quoted
from mcfbench.solver._formats.dimacs.problems import PROBLEMS, Problem
from mcfbench.solver._formats.dimacs.source import text_of
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._model import (
    MAX_ARCS,
    MAX_DIGITS,
    MAX_NODES,
    InputError,
    Network,
    from_file,
    whole_number,
)

_HEADER = "'p min NODES ARCS' (or 'p max', 'p asn')"
_END_OF_NETWORK = b"c eoi"  # Firmament follows it with changes to the network


def read_dimacs(
    source: PathLike | BinaryIO, *, lenient: bool = False, round_digits: int | None = None
) -> Network:
    """Reads a `p min`, `p max` or `p asn` file, plain or compressed. Decimals stay exact.

    What is odd but clear, such as a node 0 or extra columns, is read with a `UserWarning`.

    Args:
        source: A path, or a binary file.
        lenient: Read a file that has fewer arcs than it declares.
        round_digits: Round costs to this many decimal places.

    Raises:
        InputError: The text is not such a network. The message gives the line and the cause.
        OSError: The file cannot be read.
    """
    if round_digits is not None:
        round_digits = whole_number("the digits to round to", round_digits, MAX_DIGITS)
    with text_of(source) as (name, chunks):
        lines = Lines(name, chunks)
        problem, declared_arcs = _read_header(lines, round_digits)
        oddities = _read_body(lines, problem)

    miscount = f"the 'p' line declares {declared_arcs} arcs, but the file has {problem.arcs}"
    if problem.arcs < declared_arcs and not lenient:
        raise InputError(
            f"{name}, line {problem.header.number}: {miscount}, so it may be cut short; "
            "--lenient reads it as it is"
        )
    if problem.arcs != declared_arcs:
        oddities.append(f"{miscount}; all were read")
    network = from_file(problem.network())
    for oddity in [*oddities, *_changes_made(problem)]:
        warnings.warn(f"{name}: {oddity}", stacklevel=2)
    return network


def _read_header(lines: Lines, round_digits: int | None) -> tuple[Problem, int]:
    header = next(lines.read({}), None)
    if not isinstance(header, Line):
        raise InputError(f"{lines.name}: expected a line {_HEADER}, found no data at all")
    match header.words:
        case [b"p", kind, nodes, arcs] if kind in PROBLEMS:
            declared_nodes = _count(header, nodes, "nodes", MAX_NODES)
            declared_arcs = _count(header, arcs, "arcs", MAX_ARCS)
            return PROBLEMS[kind](header, declared_nodes, round_digits), declared_arcs
        case [b"p", *_]:
            raise header.refusal(_HEADER)
    if b"\0" in header.block.text:
        raise InputError(f"{lines.name}: expected DIMACS text, found binary data")
    raise header.refusal(f"{_HEADER} before anything but 'c' comments")


def _count(header: Line, word: bytes, what: str, most: int) -> int:
    try:
        count, places = parse(word)
    except ValueError:
        count, places = -1, 0
    if places or count < 0:
        raise header.refusal(f"a whole number of {what}, from 0 to {most}")
    if count > most:
        raise header.refusal(f"at most {most} {what}, which is the limit")
    return count


def _read_body(lines: Lines, problem: Problem) -> list[str]:
    """Passes the lines to the problem. Gives the oddities among them."""
    oddities = []
    long: Line | None = None
    for item in lines.read({b"a": problem.ARC_FIELDS, b"n": problem.NODE_FIELDS}, _END_OF_NETWORK):
        if isinstance(item, Batch):
            (problem.add_arcs if item.keyword == b"a" else problem.add_nodes)(item)
            long = long or item.first_long
            if problem.arcs > MAX_ARCS:
                raise item.line(-1).refusal(f"at most {MAX_ARCS} arcs, which is the limit")
        elif item.words == _END_OF_NETWORK.split():
            if next(lines.read({}), None):
                oddities.append(f"the changes after 'c EOI' on line {item.number} were ignored")
            break
        elif item.words[0] == b"p":
            raise item.refusal("only one 'p' line", f"the first is on line {problem.header.number}")
        elif item.words[0] != b"c":
            raise item.refusal("a line that starts with 'a', 'n' or 'c' and a blank")
    if long:
        oddities.append(
            f"extra columns were ignored, as on line {long.number}: {quoted(long.text)}"
        )
    return oddities


def _changes_made(problem: Problem) -> Iterator[str]:
    if problem.stray_id is not None:
        yield (
            f"node {problem.stray_id} is outside the declared range, 1 to "
            f"{problem.declared_nodes}; the file's own ids are kept"
        )
    if problem.rounded_costs:
        yield (
            f"{problem.rounded_costs} of {problem.arcs} costs were rounded to "
            f"{problem.round_digits} decimal places; the answer is for the rounded costs"
        )
