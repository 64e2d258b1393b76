"""Reads a column of cells as exact numbers, with a decimal point or a decimal comma.

Most cells say which they use: 1,5 and 1.234,5 have a decimal comma, and 0.125 and 1,234,567 do not.
A cell such as 1.234 does not say, so it follows the other cells of its table, or of its network.
"""

import re
from collections.abc import Iterable
from functools import partial

import numpy as np

from mcfbench.solver._core import InputError, compact
from mcfbench.solver._formats.tables.roles import BOUNDS, LIMITS, NEVER_EMPTY
from mcfbench.solver._formats.tables.rows import POINT_ONLY, WORKBOOK, Cell, Rows, shown
from mcfbench.solver._formats.tables.spelling import number_text, spelled_number
from mcfbench.solver._formats.tables.words import Stored, tidy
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
    """What the numbers of one table have shown so far.

    Args:
        others: The notations of the network's other tables, to which this one adds itself.
        blank: What stands for an empty cell in a bound.
    """

    def __init__(
        self, separator: str, others: "list[Notation] | None" = None, blank: str | None = None
    ) -> None:
        self._separator, self._blank = separator, blank
        self._all = [] if others is None else others
        self._all.append(self)
        self._shown: set[str] = {"."} if separator == POINT_ONLY else set()
        self._ambiguous: Cell | None = None  # the first such cell
        self._mark = self._usual  # once there is such a cell, it must not change
        self._currencies: dict[str, str] = {}

    def observe(self, rows: Rows, *roles: str) -> None:
        """Learns from cells that will be read later."""
        self._learn(self._text(rows, role) for role in roles)

    def read(self, rows: Rows, *roles: str) -> dict[str, Numbers]:
        """Gives the columns with these roles. A limit may be infinite, and a cost must be given."""
        texts = {role: self._text(rows, role) for role in roles}
        self._settle_mark(rows, texts)
        return {role: self._numbers(rows, role, text) for role, text in texts.items()}

    def remarks(self) -> list[str]:
        """Beside a comma, the point goes without saying, unless another table has the comma."""
        if (cell := self._ambiguous) is None or self._shown:
            return []
        if self._separator == "," and not any("," in other._shown for other in self._all):
            return []
        return [f"{cell.where}: in {shown(cell.text)}, {self._mark!r} was taken to mark decimals"]

    @property
    def _usual(self) -> str:
        """The mark to go by when no cell shows one: that of a table that was saved alike."""
        return self._borrowed or _USUAL_MARKS.get(self._separator, ".")

    @property
    def _borrowed(self) -> str | None:
        alike = (other._shown for other in self._all if other._separator == self._separator)
        marks = set().union(*alike)
        return min(marks) if len(marks) == 1 else None

    def _text(self, rows: Rows, role: str) -> str:
        cells = rows.column(role)
        if self._blank is not None and role in BOUNDS:
            cells = ["" if tidy(cell) == self._blank else cell for cell in cells]
        return _lines(cells, self._separator == WORKBOOK)

    def _learn(self, texts: Iterable[str]) -> None:
        for text in texts if self._separator != POINT_ONLY else ():
            unseen = (mark for mark in {*_SIGNS} - self._shown if "." in text or "," in text)
            self._shown |= {mark for mark in unseen if _SIGNS[mark].search(text)}

    def _settle_mark(self, rows: Rows, texts: dict[str, str]) -> None:
        marked = {role: text for role, text in texts.items() if "." in text or "," in text}
        self._learn(marked.values())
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
            is_clear = bool(self._shown or self._borrowed) or self._mark in match[0]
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
        empty = places == MISSING
        infinite = ((places == INFINITE) | empty) & (role in LIMITS)
        unread = (places < 0) & ~infinite & (~empty | (role in NEVER_EMPTY))
        places = np.maximum(places, 0)
        if unread.any():
            values, cells = values.astype(object), text.split("\n")[1:]
            for row in np.flatnonzero(unread).tolist():
                if role in LIMITS and cells[row].lower() in _NO_LIMIT:
                    infinite[row] = True
                else:
                    values[row], places[row] = self._spelled(rows, role, row, cells[row])
            values = compact(values)
        return Numbers(partial(rows.cell, role), role, values, places, infinite, empty)

    def _spelled(self, rows: Rows, role: str, row: int, text: str) -> tuple[int, int]:
        if self._separator == POINT_ONLY and "," in text:
            raise rows.cell(role, row).refusal("a number", "this format has no commas in numbers")
        try:
            value, places, currency = spelled_number(text, self._mark)
        except ValueError as error:
            raise rows.cell(role, row).refusal(*error.args) from None
        if currency and self._currencies.setdefault(role, currency) != currency:
            raise rows.cell(role, row).refusal(f"an amount in {self._currencies[role]}, as above")
        return value, places


def _lines(cells: list[str], has_stored: bool = False) -> str:
    """Each cell, tidied, after a newline. Only spaces are left as blanks."""
    text = "\n" + "\n".join(cells)
    if has_stored and "." in text:
        return _lines([cell.without_mark() if type(cell) is Stored else cell for cell in cells])
    if text.count("\n") == len(cells) and (flat := text.replace("\n", "")).isprintable():
        if flat.isascii() and " " not in flat:
            return text
        if flat.isascii():
            return "\n" + "\n".join(map(str.strip, cells))
    return "\n" + "\n".join(map(number_text, cells))


def _unclear(cell: Cell) -> InputError:
    match = _AMBIGUOUS.search(_lines([cell.text]))
    assert match
    whole, fraction = re.split("[.,]", number := match[0])
    return cell.refusal(
        "a number with one meaning",
        f"it is ambiguous whether {number[-4]!r} marks thousands or decimals, "
        f"so write {whole}{fraction} or {number}0",
    )
