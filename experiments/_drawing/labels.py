"""Users' names, made to fit a plot."""

import os
import unicodedata
from collections import defaultdict
from collections.abc import Iterable

LETTER = 0.078  # the width of an average letter, in inches, with some to spare


def text_width(text: str) -> float:
    return LETTER * sum(map(_letters_wide, text))


def label(text: str, longest: int = 90) -> str:
    """A user's text on one line that fits, with control characters spelled out."""
    shown = _printable(text)
    room = longest * len(shown) // max(sum(map(_letters_wide, shown)), 1)
    return shown if len(shown) <= room else f"{shown[: room // 2 - 1]}…{shown[-(room // 2) :]}"


def labels(texts: Iterable[str], longest: int = 90) -> dict[str, str]:
    """A `label` for each. Those that would look alike keep the part in which they differ."""
    alike = defaultdict(list)
    for text in dict.fromkeys(texts):
        alike[label(text, longest)].append(text)
    found: dict[str, str] = {}
    for shown, group in alike.items():
        found |= {group[0]: shown} if len(group) == 1 else _told_apart(group, longest)
    if len(set(found.values())) < len(found):
        return {text: f"{place}. {found[text]}" for place, text in enumerate(found, 1)}
    return found


def _told_apart(texts: list[str], longest: int) -> dict[str, str]:
    """Most of the start and the end that they share gives way."""
    start = len(os.path.commonprefix(texts))  # noqa: RUF071 (these need not be paths)
    end = len(os.path.commonprefix([text[start:][::-1] for text in texts]))  # noqa: RUF071
    middles = {text: text[start : len(text) - end] for text in texts}
    own = labels(middles.values(), longest // 2) if longest > 8 else {}
    kept = max((longest - max(map(len, own.values()), default=1) - 2) // 4, 1)

    def shortened(shared: str) -> str:
        return shared if len(shared) <= 2 * kept else f"{shared[:kept]}…{shared[-kept:]}"

    head, tail = shortened(texts[0][:start]), shortened(texts[0][len(texts[0]) - end :])
    return {text: _printable(head + own.get(middles[text], "…") + tail) for text in texts}


def _printable(text: str) -> str:
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def _letters_wide(char: str) -> int:
    return 2 if unicodedata.east_asian_width(char) in "WF" else 1
