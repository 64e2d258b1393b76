"""Fonts for the letters of users' names that matplotlib's own font lacks."""

from contextlib import suppress
from functools import cache

from matplotlib import font_manager

DEFAULT = "DejaVu Sans"


def fonts_for(text: str) -> tuple[list[str], set[str]]:
    """The families to try in turn, and the letters that no installed font has."""
    letters = {char for char in text if char.isprintable()}
    families, missing = [DEFAULT], letters - _letters(font_manager.findfont(DEFAULT))
    for path in _installed() if missing else []:
        if found := missing & _letters(path):
            font_manager.fontManager.addfont(path)  # its list may be older than the font
            families.append(font_manager.get_font(path).family_name)
            missing -= found
        if not missing:
            break
    return families, missing


@cache
def _installed() -> list[str]:
    """Regular faces first."""
    paths = font_manager.findSystemFonts()
    return sorted(paths, key=lambda path: ("regular" not in path.lower(), len(path), path))


def _letters(path: str) -> set[str]:
    with suppress(OSError, RuntimeError):
        font = font_manager.get_font(path)
        if font.scalable and not font.family_name.startswith("Last Resort"):
            return set(map(chr, font.get_charmap()))
    return set()
