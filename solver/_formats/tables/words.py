"""The text of a cell: as it is meant when read, and harmless to a spreadsheet when written."""

import re
import unicodedata

_INVISIBLE = " \t\n\r\f\v\0\u200b\u200e\u200f\ufeff"
_ODD_BLANK = re.compile(r"[^\S \t\n]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")

# A spreadsheet that expects another separator starts a cell after a semicolon, tab or line end too.
_CELL_START = r"(?:^|(?<=[;\t\r\n]))"
_PADDING = r"""['" \t\r\n]"""
_FORMULA = rf"(?={_PADDING}{{99}}|{_PADDING}*+[-=+@\uff0d\uff1d\uff0b\uff20])"  # in linear time
_UNGUARDED = re.compile(_CELL_START + _FORMULA)
_GUARDED = re.compile(_CELL_START + "'" + _FORMULA)

_TOTAL = re.compile(r"(grand )?(totals?|sum):?", re.IGNORECASE)


class Stored(str):
    """The text of a number that a workbook holds as a number, so that its point is not in doubt."""

    def without_mark(self) -> str:
        """The same number in a form that says nothing of how the cells of text mark decimals."""
        digits, _, exponent = self.partition("e")
        whole, _, fraction = digits.partition(".")
        return f"{whole}{fraction}e{int(exponent or 0) - len(fraction)}"


def is_total(name: str) -> bool:
    return bool(_TOTAL.fullmatch(name))


def guard(text: str) -> str:
    """Puts an apostrophe before whatever could be taken for a formula."""
    return _UNGUARDED.sub("'", text)


def unguard(text: str) -> str:
    """Undoes `guard`, and leaves other apostrophes, as in 's-Hertogenbosch."""
    return _GUARDED.sub("", text) if "'" in text else text


def decoded(data: bytes) -> str:
    """Bytes that are not UTF-8 are kept, for `legible` to read a cell at a time."""
    return data.decode(errors="surrogateescape")


def is_utf8(cell: str) -> bool:
    return cell.isascii() or not _STRAY_BYTE.search(cell)


def legible(cell: str) -> str:
    """UTF-8, or else Windows-1252. Equal bytes give equal text, wherever in the file they are."""
    if is_utf8(cell):
        return cell
    data = cell.encode(errors="surrogateescape")
    return "".join(bytes([byte]).decode("cp1252", "ignore") or chr(byte) for byte in data)


def tidy(cell: str) -> str:
    """Cells that look the same become the same."""
    if not cell.isascii():
        cell = _ODD_BLANK.sub(" ", unicodedata.normalize("NFC", legible(cell)))
    return cell.strip(_INVISIBLE)
