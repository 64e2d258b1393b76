"""Reads a network: the `p` line, then the `n` and `a` lines, with a remark on each oddity."""

from mcfbench.solver._core import MAX_ARCS, MAX_NODES, InputError
from mcfbench.solver._formats.contents import Contents, SupplyList
from mcfbench.solver._formats.dimacs.problems import PROBLEMS, DimacsProblem
from mcfbench.solver._formats.text import Batch, Line, Lines, Text, Values, parse, quoted

_HEADER = "'p min NODES ARCS' (or 'p max', 'p asn', 'p sp')"
_END_OF_NETWORK = b"c eoi"  # Firmament follows it with changes to the network


def read_problem(
    text: Text, values: Values, supplies: SupplyList | None, lenient: bool
) -> Contents:
    """`supplies` take the place of the file's own."""
    name, lines = text.name, Lines(text.name, text.chunks)
    problem, declared_arcs = _read_header(lines, values)
    if supplies is not None:
        problem.use_supplies(supplies)
    oddities = _read_body(lines, problem)

    miscount = f"the 'p' line declares {declared_arcs} arcs, but the file has {problem.arcs}"
    if problem.arcs < declared_arcs and not lenient:
        raise InputError(
            f"{name}, line {problem.header.number}: {miscount}, so it may be cut short; "
            "--lenient reads it as it is"
        )
    if problem.arcs != declared_arcs:
        oddities.append(f"{miscount}; all were read")
    contents = problem.contents()
    if problem.stray_id is not None:
        oddities.append(
            f"node {problem.stray_id} is outside the declared range, 1 to "
            f"{problem.declared_nodes}; the file's own ids are kept"
        )
    contents.remarks += [f"{name}: {oddity}" for oddity in oddities]
    return contents


def _read_header(lines: Lines, values: Values) -> tuple[DimacsProblem, int]:
    header = next(lines.read({}), None)
    if not isinstance(header, Line):
        raise InputError(f"{lines.name}: expected a line {_HEADER}, found no data at all")
    match header.words:
        case [b"p", kind, nodes, arcs] if kind in PROBLEMS:
            declared_nodes = _count(header, nodes, "nodes", MAX_NODES)
            declared_arcs = _count(header, arcs, "arcs", MAX_ARCS)
            return PROBLEMS[kind](header, declared_nodes, values), declared_arcs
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


def _read_body(lines: Lines, problem: DimacsProblem) -> list[str]:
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
