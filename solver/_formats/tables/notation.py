"""Reads a column of cells as exact numbers, with a decimal point or a decimal comma.

Most cells say which they use: 1,5 and 1.234,5 have a decimal comma, and 0.125 and 1,234,567 do not.
A cell such as 1.234 does not say, so it follows the other cells of its file.
"""

import re
from functools import partial

import numpy as np

from mcfbench.solver._core import InputError, compact
from mcfbench.solver._formats.tables.rows import Cell, Rows, shown
from mcfbench.solver._formats.tables.spelling import spelled_number
from mcfbench.solver._formats.tables.words import tidy
from mcfbench.solver._formats.text import INFINITE, MISSING, Numbers, Table, scan

_AMBIGUOUS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}[.,]\d{3}(?![\d.,eE])")
_THREE_DIGITS = re.compile(r"[.,]\d{3}")  # a quicker search, which most columns fail
_NO_LIMIT = ("", "inf", "+inf", "infinity", "∞", "unlimited")
_USUAL_MARKS = {";": ","}  # by separator; with any other, the point is usual


def _signs_of(mark: str, other: str) -> re.Pattern[str]:
    """What shows that `mark` is the decimal mark."""
    mark, other = re.escape(mark), re.escape(other)
    return re.compile(
        rf"{mark}(?:\d{{1,2}}|\d{{4,}})(?![\d.,])"  # not three digits after it
        rf"|{mark}(?:(?<=\D0.)|(?<=\D.)|(?<=\d{{4}}.))\d"  # no group before it
        rf"|{mark}(?<=\d[{other} '\u2019]\d{{3}}.)\d"  # groups with another mark before it
        rf"|{other}\d{{2,3}}{other}\d{{3}}"  # the other mark twice
    )


_SIGNS = {".": _signs_of(".", ","), ",": _signs_of(",", ".")}


class Notation:
    """What the numbers of one file have shown so far."""

    def __init__(self, separator: str) -> None:
        self._separator = separator
        self._usual = _USUAL_MARKS.get(separator, ".")
        self._shown: set[str] = set()
        self._ambiguous: Cell | None = None  # the first such cell
        self._mark = self._usual  # once there is such a cell, it must not change
        self._currencies: dict[str, str] = {}

    def read(self, rows: Rows, *roles: str) -> dict[str, Numbers]:
        """The columns that the table has. A capacity may be infinite, and a cost must be given."""
        texts = {role: _lines(rows.column(role)) for role in roles if rows.has(role)}
        self._settle_mark(rows, texts)
        return {role: self._numbers(rows, role, text) for role, text in texts.items()}

    def remarks(self) -> list[str]:
        """Beside a comma, the point goes without saying."""
        if (cell := self._ambiguous) is None or self._shown or self._separator == ",":
            return []
        return [f"{cell.where}: in {shown(cell.text)}, {self._mark!r} was taken to mark decimals"]

    def _settle_mark(self, rows: Rows, texts: dict[str, str]) -> None:
        marked = {role: text for role, text in texts.items() if "." in text or "," in text}
        for text in marked.values():
            self._shown |= {mark for mark in {*_SIGNS} - self._shown if _SIGNS[mark].search(text)}
        if self._ambiguous is None:
            self._mark = min(self._shown, default=self._usual)
        for role, text in marked.items():
            if (self._ambiguous is None or not self._shown) and _THREE_DIGITS.search(text):
                self._check_ambiguous(rows, role, text)
        if self._ambiguous and self._shown - {self._mark}:
            raise _unclear(self._ambiguous)

    def _check_ambiguous(self, rows: Rows, role: str, text: str) -> None:
        """With nothing else to go by, only the usual mark is taken for a decimal mark."""
        for match in _AMBIGUOUS.finditer(text):
            is_clear = bool(self._shown) or self._usual in match[0]
            if self._ambiguous is None or not is_clear:
                cell = rows.cell(role, text.count("\n", 0, match.start()) - 1)
                if not is_clear:
                    raise _unclear(cell)
                self._ambiguous = cell

    def _numbers(self, rows: Rows, role: str, text: str) -> Numbers:
        """The compiled scanner reads the plain cells, and leaves the others to `spelled_number`."""
        plain = text if self._mark == "." else text.replace(".", "?").replace(",", ".")
        plain = plain.replace(" ", "?").replace("\n", "\nn ")[1:] + "\n"
        table = Table(b"n", 1, len(rows))
        scan(plain.encode(errors="replace"), 0, 0, (table,), b"")
        values, places = table.values[0], table.places[0]
        infinite = ((places == INFINITE) | (places == MISSING)) & (role == "capacity")
        unread = (places < 0) & ~infinite & ((places != MISSING) | (role in ("cost", "flow")))
        places = np.maximum(places, 0)
        if unread.any():
            values, cells = values.astype(object), text.split("\n")[1:]
            for row in np.flatnonzero(unread).tolist():
                if role == "capacity" and cells[row].lower() in _NO_LIMIT:
                    infinite[row] = True
                else:
                    values[row], places[row] = self._spelled(rows, role, row, cells[row])
            values = compact(values)
        return Numbers(partial(rows.cell, role), role, values, places, infinite)

    def _spelled(self, rows: Rows, role: str, row: int, text: str) -> tuple[int, int]:
        try:
            value, places, currency = spelled_number(text, self._mark)
        except ValueError as error:
            raise rows.cell(role, row).refusal(*error.args) from None
        if currency and self._currencies.setdefault(role, currency) != currency:
            raise rows.cell(role, row).refusal(f"an amount in {self._currencies[role]}, as above")
        return value, places


def _lines(cells: list[str]) -> str:
    """Each cell, tidied, after a newline. Only spaces are left as blanks."""
    text = "\n" + "\n".join(cells)
    if text.count("\n") == len(cells) and (flat := text.replace("\n", "")).isprintable():
        if flat.isascii() and " " not in flat:
            return text
        if flat.isascii():
            return "\n" + "\n".join(map(str.strip, cells))
    return "\n" + "\n".join([" ".join(tidy(cell).translate(_NARROW).split()) for cell in cells])


# The typographic minus, and the full-width forms of East Asian keyboards.
_NARROW = {0x2212: "-", 0x2013: "-"} | {0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)}


def _unclear(cell: Cell) -> InputError:
    match = _AMBIGUOUS.search(_lines([cell.text]))
    assert match
    whole, fraction = re.split("[.,]", number := match[0])
    return cell.refusal(
        "a number with one meaning",
        f"it is ambiguous whether {number[-4]!r} marks thousands or decimals, "
        f"so write {whole}{fraction} or {number}0",
    )
