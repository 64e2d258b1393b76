"""Each refusal names the line, what was expected and what was found."""

import bz2
import gzip
import io
import lzma
import tracemalloc

import pytest

from mcfbench.solver import InputError, read_dimacs
from mcfbench.solver._formats.dimacs import reader
from support.text import read, read_in_crumbs

pytestmark = pytest.mark.filterwarnings("error")

ONE_ARC = "p min 2 1 / c / "


@pytest.mark.parametrize("crumbs", [False, True])
@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        (ONE_ARC + "a 1 2 4 1", 3, "'a TAIL HEAD LOWER CAPACITY COST', found 'a 1 2 4 1'"),
        (ONE_ARC + "n 1", 3, "SUPPLY is missing"),
        (ONE_ARC + "a 1 2 5 4 1", 3, "CAPACITY of at least LOWER"),
        (ONE_ARC + "a 1 2 0.5 0.49 1", 3, "CAPACITY of at least LOWER"),
        (ONE_ARC + "a 1 2 0 -2 1", 3, "CAPACITY of at least LOWER"),
        (ONE_ARC + "a 1 2 0 4 1,5", 3, "found 'a 1 2 0 4 1,5'; write decimals with a point"),
        (ONE_ARC + "a 1 2 0 4 inf", 3, "only a capacity can be infinite"),
        (ONE_ARC + "a 1 2 0 4 −1", 3, "must be ASCII"),
        *[
            (ONE_ARC + f"a 1 2 0 {word} 1", 3, "a number for CAPACITY")
            for word in ["nan", "-inf", "0x10", "1_0", ".", "-", "1e", "e1", "1.2.3", "--1", "4x"]
        ],
        (ONE_ARC + "a -1 2 0 4 1", 3, "a whole number of 0 or more for TAIL"),
        (ONE_ARC + "a 1 2.5 0 4 1", 3, "a whole number of 0 or more for HEAD"),
        (ONE_ARC + "a 1 2 0 4 9223372036854775808", 3, "COST to fit in 64 bits"),
        (ONE_ARC + "a 1 2 0 4 -9223372036854775809", 3, "COST to fit in 64 bits"),
        (ONE_ARC + "a 1 2 0 1e30 1", 3, "write inf for no limit"),
        (ONE_ARC + "a 1 2 0 4 1e999999999", 3, "at most 1000 digits"),
        (ONE_ARC + "a 1 2 0 4 1e-999999999", 3, "at most 1000 digits"),
        (ONE_ARC + "a 1 2 0 4 1e-500", 3, "--round DIGITS"),
        (ONE_ARC + "a 1 2 0 4 100 / a 1 2 0 4 1e-18", 4, "COST on line 3 does not fit"),
        (ONE_ARC + "a 1 2 0 4 1e-18 / a 1 2 0 4 -100", 3, "--round DIGITS"),
        (ONE_ARC + "a 1 2 0 9223372036854775807 1 / n 1 0.5", 4, "write inf for no limit"),
        (ONE_ARC + "n 2 1 / a 1 2 0 4 1 / n 2 1", 5, "second 'n 2'; the first is on line 3"),
        (ONE_ARC + "p min 2 1", 3, "only one 'p' line"),
        (ONE_ARC + "e 1 2", 3, "starts with 'a', 'n' or 'c'"),
        (ONE_ARC + "a1 2 0 4 1", 3, "starts with 'a', 'n' or 'c'"),
        (ONE_ARC + "a 1 2 0 4 \0\0\0", 3, "binary data"),
        ("c\r\nc\rc\n\r\na 1 2 0 4 1", 5, "'p min NODES ARCS'"),
        ("p edge 2 1", 1, "found 'p edge 2 1'"),
        ("p min 2", 1, "'p min NODES ARCS'"),
        ("p min -2 1", 1, "a whole number of nodes"),
        ("p min 2 many", 1, "a whole number of arcs"),
        ("p min 2 4000000000", 1, "at most 268435456 arcs"),
        ("p min 4000000000 1", 1, "at most 33554432 nodes"),
        ("p min 2 2 / a 1 2 0 4 1", 1, "may be cut short; --lenient"),
        ("p max 2 0 / n 1 s / n 2 s", 3, "one 'n NODE s' and one 'n NODE t'"),
        ("p max 2 0 / n 1 s / n 1 t", 3, "second 'n 1'"),
        ("p max 2 1 / n 1 s / n 2 t / a 1 2 -3", 4, "CAPACITY of at least 0"),
        ("p asn 2 1 / n 1 / a 2 1 5", 3, "from a node with an 'n' line"),
        ("p asn 30000000 1 / n 1 / a 1 2 5", 1, "the others cannot be matched"),
    ],
)
def test_a_bad_line(text, line, words, crumbs, monkeypatch):
    if crumbs:
        read_in_crumbs(monkeypatch, 1, 1)
    with pytest.raises(InputError, match=f"^<input>, line {line}: ") as refusal:
        read(text)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no data at all"),
        ("c only a comment", "no data at all"),
        ("p max 2 0 / n 1 s", "names the sink"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "binary data"),
        (b"PK\x03\x04....", "zip archive"),
    ],
)
def test_a_bad_file(text, words):
    with pytest.raises(InputError, match=words):
        read(text)


@pytest.mark.parametrize("packer", [gzip, bz2, lzma])
def test_a_broken_archive(packer):
    packed = packer.compress(b"p min 2 1\na 1 2 0 4 1\n")
    for length in range(6, len(packed)):
        with pytest.raises(InputError, match="archive is cut short"):
            read(packed[:length])
    with pytest.raises(InputError, match="archive is damaged"):
        read(packed[:-8] + bytes(8))


def test_more_arcs_than_the_limit(monkeypatch):
    monkeypatch.setattr(reader, "MAX_ARCS", 2)
    with pytest.raises(InputError, match="line 4: expected at most 2 arcs"):
        read("p min 2 1" + " / a 1 2 0 1 1" * 3)


def test_an_endless_line_is_refused_unread():
    class Endless:
        def read(self, size):
            return b"c" * size

    with pytest.raises(InputError, match="line 1: expected a line of at most"):
        read_dimacs(Endless())


def test_a_million_digits_make_a_short_message():
    with pytest.raises(InputError, match="at most 1000 digits") as refusal:
        read(ONE_ARC + "a 1 2 0 4 " + "7" * 10**6)
    assert len(str(refusal.value)) < 200


def test_claims_take_no_memory():
    tracemalloc.start()
    with pytest.warns(UserWarning, match="declares 200000000 arcs"):
        read("p min 30000000 200000000 / a 1 2 0 1 1", lenient=True)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10**7


def test_bad_arguments():
    with pytest.raises(InputError, match="binary file, not StringIO"):
        read_dimacs(io.StringIO("p min 0 0"))
    with pytest.raises(InputError, match="digits to round to"):
        read("p min 0 0", round_digits=-1)
