"""One number as a spreadsheet shows it: $1,234.50, 1 234,5 €, (12) or 12-."""

import re
import unicodedata

from mcfbench.solver._formats.tables.words import tidy
from mcfbench.solver._formats.text import parse

# The typographic minus, and the full-width forms of East Asian keyboards.
_NARROW = {0x2212: "-", 0x2013: "-"} | {0xFEE0 + code: chr(code) for code in range(0x21, 0x7F)}
_SMALL_COINS = "¢\uffe0₥₰"  # beside a bare number, they are another unit
_WITH_UNIT = re.compile(r"[-+]?[\d.,]*\d ?[^\d\s.,]+")


def _number_with(mark: str, other: str) -> re.Pattern[str]:
    """India groups by twos above the thousands."""
    middle = r"(?:\d{3}(?P=gap))*|(?:\d{2}(?P=gap))*"
    grouped = rf"[1-9]\d{{0,2}}(?P<gap>[{other} '\u2019])(?:{middle})\d{{3}}"
    fraction = rf"(?:[{mark}]\d*)?"
    return re.compile(rf"[-+]?(?:{grouped}{fraction}|\d*{fraction}(?:[eE][-+]?\d+)?)", re.ASCII)


_NUMBERS = {".": _number_with(".", ","), ",": _number_with(",", ".")}
_LONGEST = 3000


def spelled_number(text: str, mark: str) -> tuple[int, int, str]:
    """(value, places, currency sign). `mark` is the decimal mark wherever the text allows it.

    Raises:
        ValueError: Its arguments are what was expected, and advice.
    """
    bare, currency = _without_currency(text[:_LONGEST])
    if currency and bare == "-":  # an accountant's zero
        return 0, 0, currency
    if bare.startswith("(") and bare.endswith(")"):
        bare = "-" + bare[1:-1]
    elif bare.endswith("-"):
        bare = "-" + bare[:-1]
    for each in (mark, *{*_NUMBERS} - {mark}):
        if len(text) <= _LONGEST and (match := _NUMBERS[each].fullmatch(bare)):
            digits = bare.replace(match["gap"] or " ", "").replace(each, ".")
            if digits.strip("+-."):
                return *parse(digits.encode()), currency
    raise ValueError("a number", _advice(text[:100]))


def is_number(cell: str) -> bool:
    """Whether the cell is a finite number, under either decimal mark."""
    try:
        spelled_number(number_text(cell), ".")
    except ValueError:
        return False
    return True


def number_text(cell: str) -> str:
    """The cell in the characters that the readers of numbers know, with single spaces."""
    return " ".join(tidy(cell).translate(_NARROW).split())


def _without_currency(text: str) -> tuple[str, str]:
    signs = [char for char in text if unicodedata.category(char) == "Sc"]
    if len(signs) != 1 or signs[0] in _SMALL_COINS:
        return text, ""
    before, sign, after = text.partition(signs[0])
    is_inside = before.strip(" (+-") and after.strip(" )-")
    return (text, "") if is_inside else (before.strip() + after.strip(), sign)


def _advice(text: str) -> str:
    if not text:
        return "write 0 if that is meant"
    if text.lower().lstrip("+-") in ("inf", "infinity", "∞"):
        return "only a capacity can be infinite, and only upward"
    if text.startswith(("#", "=")):
        return "the spreadsheet saved a formula or its error, not a value"
    if _WITH_UNIT.fullmatch(text):
        return "a unit belongs in the heading, in brackets"
    return ""
