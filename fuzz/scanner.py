"""Fuzzes the compiled scanner alone, which takes far more inputs a second than the whole reader.

Every number that it reads must be the one that Python's `Fraction` reads.
"""

import sys
from fractions import Fraction

import atheris

from mcfbench.solver._formats.text.scanner import MISSING, Table, has_lone_return, scan

TABLES = Table(b"a", 5, 3), Table(b"n", 2, 2), Table(b"c pi", 2, 1)


def check_and_clear(table: Table, lines: list[bytes]) -> None:
    for row in range(table.rows):
        words = lines[table.lines[row]].split()[len(table.keyword.split()) :]
        fields = zip(table.values[:, row].tolist(), table.places[:, row].tolist(), strict=True)
        for field, (value, places) in enumerate(fields):
            assert (places == MISSING) == (field >= len(words))
            if places >= 0:
                assert Fraction(value, 10**places) == Fraction(words[field].decode()), words
                assert places == 0 or value % 10, words
    table.clear()


def test_one_input(data: bytes) -> None:
    assert has_lone_return(data) == (data.count(b"\r") > data.count(b"\r\n"))
    text, lines, offset, line = data + b"\n", data.split(b"\n"), 0, 0
    while offset < len(text):
        offset, line = scan(text, offset, line, TABLES, b"c eoi")
        assert line == text.count(b"\n", 0, offset)
        for table in TABLES:
            check_and_clear(table, lines)
        offset, line = text.find(b"\n", offset) + 1 or len(text), line + 1


if __name__ == "__main__":
    atheris.Setup(sys.argv, test_one_input)
    atheris.Fuzz()
