"""Tells a file's format by its first bytes. Tables are looked for only if nothing else is plain."""

import re
from typing import Literal

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.options import Reading
from mcfbench.solver._formats.text import Text, quoted

Format = Literal["dimacs", "csv", "xlsx", "lgf", "tntp", "graphml", "matrix_market", "mps"]

# In DIMACS, any line that starts with c is a comment, even `city,from,to`.
_COMMENTS = rb"(?i)(?:\s*+c.*\n)*+\s*+"
_PROBLEM_LINE = _COMMENTS + rb"p\s+(?:min|max|asn|sp)\s"
_SOLUTION_LINE = _COMMENTS + rb"[sfp][ \t]+[-+.\d][^,;\n]*(?:\n|\Z)"
_ANY_LINE = _COMMENTS + rb"(?:p[ \t]+\w+|[ansf])[ \t]+[-+.\d]"
_NOTHING_ELSE = rb"(?i)(?:\s*+c(?:[ \t\r].*)?(?:\n|\Z))*+\s*+\Z"
_MPS_COMMENTS = rb"(?:\s*+(?:\*|NAME\s).*+)++\s*+"

_STARTS: dict[Format, bytes] = {
    "lgf": rb"(?i)(?:\s*+#.*\n)*+\s*+@[a-z_]\w*+\s",
    "tntp": rb"(?i)(?:\s*+~.*\n)*+\s*+<(?:NUMBER OF|FIRST THRU|TOTAL OD|ORIGINAL HEADER)",
    "graphml": rb"\s*+<(?:\?xml\s|!--|!DOCTYPE graphml|(?:\w++:)?graphml\b)",
    "matrix_market": rb"(?i)\s*+%%?MatrixMarket\s",
    "mps": rb"(?i)(?:\s*+(?:\*|NAME\b|OBJNAME\s|OBJ|MAX|MIN).*\n)*+\s*+ROWS[ \t\r]*+\n",
}


def format_of(text: Text, reading: Reading) -> Format:
    """For a file that is of no format, gives the one whose reader can best say what is wrong."""
    if text.is_zip:
        return "xlsx"
    has_ends = "from" in reading.columns or "to" in reading.columns
    if re.match(_PROBLEM_LINE, text.start) or (
        not has_ends and re.match(_NOTHING_ELSE, text.start)
    ):
        return "dimacs"
    for format, start in _STARTS.items():
        if re.match(start, text.start):
            return format
    if text.is_long and re.fullmatch(_MPS_COMMENTS, text.start):
        return "mps"
    from mcfbench.solver._formats.tables import ARCS, find_header

    header = find_header(text, ARCS, reading)
    if has_ends or not ARCS.missing(header.cells, reading):
        return "csv"
    if re.match(_ANY_LINE, text.start) and not _is_list(text.start):
        return "dimacs"
    is_table = len(header.cells) > 1 and (header.separator != " " or _is_list(text.start))
    if is_table and b"\0" not in text.start:
        return "csv"
    if text.is_long and re.fullmatch(_COMMENTS + rb"(?:c.*)?", text.start):
        return "dimacs"
    found = "binary data" if b"\0" in text.start else quoted(text.start.lstrip().split(b"\n")[0])
    raise InputError(
        f"{text.name}: expected a DIMACS line 'p min NODES ARCS', a CSV header such as "
        f"'from,to,capacity,cost', or LEMON's '@nodes', found {found}; it is no workbook, TNTP, "
        "GraphML, Matrix Market or MPS either"
    )


def is_table_of_flows(text: Text) -> bool:
    if text.is_zip or re.match(_SOLUTION_LINE, text.start):
        return text.is_zip
    from mcfbench.solver._formats.tables import ARCS, find_header

    return not ARCS.missing(find_header(text, ARCS, Reading()).cells, Reading())


def _is_list(start: bytes) -> bool:
    """Whether the lines have equally many words, some are numbers, and not all are of DIMACS."""
    lines = [line.split() for line in start.splitlines()[:100] if line[:1] not in b"#%"]
    lines = list(filter(None, lines))[:20]
    has_numbers = any(word[-1:].isdigit() for words in lines for word in words)
    is_dimacs = all(words[0].lower() in (b"a", b"c", b"f", b"n", b"p", b"s") for words in lines)
    return has_numbers and not is_dimacs and len(set(map(len, lines))) == 1
