"""Every form of input that is read, against the clean file."""

import bz2
import codecs
import gzip
import io
import lzma
from decimal import Decimal

import pytest

from mcfbench.solver import read_dimacs, solve
from support.text import read, read_in_crumbs, written

pytestmark = pytest.mark.filterwarnings("error")

CLEAN = b"p min 3 3\nn 1 4\nn 3 -4\na 1 2 0 3 1\na 2 3 0 3 2\na 1 3 1 9 5\n"
COST = 14

SPELLINGS = {
    "comments": b"c first\n" + CLEAN.replace(b"\n", b"\nc\nc----\nC a 1 2 0 1 1\n"),
    "blank lines": b"\n \n" + CLEAN.replace(b"\n", b"\n\n\t\n"),
    "tabs": CLEAN.replace(b" ", b"\t"),
    "aligned": CLEAN.replace(b" ", b"    ").replace(b"\n", b"  \n  "),
    "CRLF": CLEAN.replace(b"\n", b"\r\n"),
    "CR": b"c old Mac\r" + CLEAN.replace(b"\n", b"\r"),
    "no last newline": CLEAN.rstrip(),
    "Ctrl-Z": CLEAN + b"\x1a",
    "BOM": codecs.BOM_UTF8 + CLEAN,
    **{
        encoding: ("c Bünnagel\n" + CLEAN.decode()).replace("\n", "\r\n").encode(encoding)
        for encoding in ["utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp850"]
    },
    "upper case": CLEAN.upper(),
    "gzip": gzip.compress(CLEAN),
    "gzip members": gzip.compress(CLEAN[:20]) + gzip.compress(CLEAN[20:]),
    "gzip of UTF-16": gzip.compress(CLEAN.decode().encode("utf-16")),
    "bzip2": bz2.compress(CLEAN),
    "xz": lzma.compress(CLEAN),
    "n lines last": CLEAN.replace(b"n 1 4\n", b"") + b"n 1 4\n",
    "zero supply": CLEAN + b"n 2 0\n",
    "123.0": CLEAN.replace(b"\n", b".0\n").replace(b"a 1 ", b"a 1.00 "),
    "+5": CLEAN.replace(b" 5", b" +5").replace(b" 4", b" +4"),
    "exponents": CLEAN.replace(b" 5", b" 0.5E+1").replace(b" 9", b" 900e-2"),
    "leading zeros": CLEAN.replace(b" 5", b" " + b"0" * 200 + b"5"),
    "zero to a vast power": CLEAN.replace(b" 0 ", b" 0e999999999 "),
    "c EOI and no changes": CLEAN + b"c EOI\nc EOS\n",
    "a comment about EOI": CLEAN.replace(b"n 1", b"c EOI ends it\nn 1"),
}


@pytest.fixture(params=["whole", "in crumbs"], autouse=True)
def pieces(request, monkeypatch):
    if request.param == "in crumbs":
        read_in_crumbs(monkeypatch, 3, 1)


def read_with_one_warning(text, message, **options):
    with pytest.warns(UserWarning, match=message) as caught:
        network = read(text, **options)
    assert len(caught) == 1
    return network


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_spelling_is_the_clean_file(spelling):
    assert written(read(SPELLINGS[spelling])) == CLEAN


def test_the_name_of_a_file_does_not_matter(tmp_path):
    for name, content in [("plain.gz", CLEAN), ("packed ü.min", gzip.compress(CLEAN))]:
        (tmp_path / name).write_bytes(content)
        assert solve(read_dimacs(tmp_path / name)).cost == COST


def test_a_pipe_may_give_one_byte_at_a_time():
    class Trickle(io.BytesIO):
        def read(self, size):
            return super().read(1)

    assert written(read_dimacs(Trickle(lzma.compress(CLEAN)))) == CLEAN


@pytest.mark.parametrize(
    ("arcs", "cost"),
    [
        ("a 1 2 0 1 3 / a 1 2 0 5 4", 7),  # parallel
        ("a 1 2 0 2 1 / a 1 1 0 5 -2", -8),  # a loop
        ("a 1 2 0 0 1 / a 1 2 0 2 4", 8),
        ("a 1 2 0 9 1 / a 2 1 3 9 1", 8),
        ("a 1 2 0 0 1 / a 2 1 -5 -1 3", -6),
        ("a 1 2 0 1.5 0.1 / a 1 2 0 2 0.2", Decimal("0.25")),
        ("a 1 2 0 2 1.07E-4 / a 1 2 0 2 1e2", Decimal("0.000214")),
        ("a 1 2 0 9223372036854775807 1 / a 1 2 1 2 1000000000000000000", 10**18 + 1),
        ("a 1 2 0 2 -9223372036854775808 / a 1 2 0 2 9223372036854775807", -(2**64)),
    ],
)
def test_awkward_arcs(arcs, cost):
    assert solve(read(f"p min 2 2 / n 1 2 / n 2 -2 / {arcs}")).cost == cost


@pytest.mark.parametrize("cost", [2**29, 2**30])
def test_totals_pass_32_bits(cost):
    network = read(f"p min 3 2 / n 1 2 / n 3 -2 / a 1 2 0 2 {cost} / a 2 3 0 2 {cost}")
    assert solve(network).cost == 4 * cost


def test_a_late_decimal_rescales_earlier_lines():
    network = read("p min 2 2 / a 1 2 1 300 7 / a 1 2 0 inf 0.25 / n 1 1.001 / n 2 -1.001")
    assert (network.flow_digits, network.cost_digits) == (3, 2)
    assert (network.lower[0], network.capacity[0], network.cost[0]) == (1000, 300_000, 700)
    assert solve(network).cost == Decimal("7.00025")


@pytest.mark.parametrize("bounds", ["0 inf", "-2 INF", "0 +Infinity", "0 -1", "3 -1", "0 -1.0"])
def test_unlimited_capacities(bounds):
    assert read(f"p min 2 1 / a 1 2 {bounds} 1").unlimited.tolist() == [True]


def test_minus_one_is_a_capacity_above_a_negative_lower_bound():
    network = read("p min 2 1 / a 1 2 -2 -1 1")
    assert (network.unlimited[0], network.capacity[0]) == (False, -1)


def test_maximum_flow():
    network = read("p max 4 4 / n 4 T / n 1 s / a 1 2 2.5 / a 2 4 inf / a 1 3 9 / a 3 4 1")
    assert network.terminals == (0, 3)
    assert solve(network).flow_value == Decimal("3.5")


def test_assignment():
    network = read("p asn 4 4 / n 1 / a 1 3 1 / a 1 4 2 / a 2 3 2 / a 2 4 9 / n 2")
    assert solve(network).flow.tolist() == [0, 1, 1, 0]


@pytest.mark.parametrize("ids", [(0, 1, 2), (7, 0, 3), (5, 2**40, 2**63), (10**50, 2, 1)])
def test_stray_ids_are_kept(ids):
    first, second, third = ids
    text = (
        f"p min 3 3\nn {first} 4\nn {third} -4\n"
        f"a {first} {second} 0 3 1\na {second} {third} 0 3 2\na {first} {third} 1 9 5\n"
    )
    network = read_with_one_warning(text, "outside the declared range, 1 to 3")
    assert sorted(written(network).decode().splitlines()) == sorted(text.splitlines())
    assert solve(network).cost == COST


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CLEAN.replace(b"3 3", b"3 1"), "declares 1 arcs, but the file has 3"),
        (CLEAN.replace(b"4\n", b"4 7\n").replace(b"5\n", b"5 x y\n"), "extra columns"),
        (CLEAN + b"c EOI\nx 1 2 0 3 9\nr 2\na 1 3 0 9 0\nc EOI\n", "after 'c EOI' on line 7"),
    ],
)
def test_oddities_warn_once(text, message):
    assert written(read_with_one_warning(text, message)) == CLEAN


def test_lenient_reads_fewer_arcs():
    network = read_with_one_warning(CLEAN.replace(b"3 3", b"3 5"), "has 3", lenient=True)
    assert written(network) == CLEAN


def test_rounding_goes_to_the_nearest_and_ties_to_even():
    costs = ["0.125", "0.135", "-0.125", "-0.126", "7", "0." + "3" * 40, "1e-500"]
    text = "p min 2 7 / " + " / ".join(f"a 1 2 0 0.001 {cost}" for cost in costs)
    network = read_with_one_warning(text, "6 of 7 costs were rounded to 2", round_digits=2)
    assert network.cost.tolist() == [12, 14, -12, -13, 700, 33, 0]
    assert (network.cost_digits, network.flow_digits) == (2, 3)


def test_rounding_that_changes_nothing_is_silent():
    assert written(read(CLEAN, round_digits=3)) == CLEAN


def test_nodes_follow_the_file_and_not_the_claim():
    assert read("p min 9 1 / a 1 2 0 1 1").n == 9
    network = read("p min 30000000 1 / a 5 29999999 0 1 1")
    assert network.node_ids.tolist() == [5, 29999999]
    assert read("p min 30000000 0").n == read("p min 0 0").n == 0
