import csv
import io
import random
from decimal import Decimal

import pytest

from mcfbench.solver import Network
from mcfbench.solver._formats import guard, unguard, write_arcs, write_supplies, write_table
from support.text import arcs_of, read_any, supplies_of

NAMES = ["=1+1", "+x", "-2", "@SUM(A1)", "'=x", "'s-Hertogenbosch", "a;=1", 'a\n"=1', "x,y", "NA"]


def test_names_come_back_as_they_were():
    nodes = range(len(NAMES))
    supply = [0.5, -0.5] + [0] * (len(NAMES) - 2)
    capacity = [None, *nodes[1:]]
    network = Network(nodes, nodes[::-1], capacity, nodes, supply, node_names=NAMES)
    write_arcs(network, arcs := io.BytesIO())
    write_supplies(network, supplies := io.BytesIO())
    again = read_any(arcs.getvalue(), supplies.getvalue())
    assert (arcs_of(again), supplies_of(again)) == (arcs_of(network), supplies_of(network))


@pytest.mark.parametrize("separator", ",;\t")
def test_no_text_is_a_formula_under_any_separator(separator):
    rng = random.Random(1)
    texts = ["".join(rng.choices("=+-@'\" ;,\t\n\ra", k=rng.randrange(7))) for _ in range(3000)]
    assert [unguard(guard(text)) for text in texts] == texts
    write_table(file := io.BytesIO(), ["=name", "n"], ([text, 1] for text in texts))
    rows = csv.reader(io.StringIO(file.getvalue().decode()), delimiter=separator)
    assert not [cell for row in rows for cell in row if cell.lstrip().startswith(tuple("=+-@"))]


def test_numbers_stay_numbers():
    write_table(file := io.BytesIO(), "abcd", [[-4, Decimal("-1E-7"), None, "-4"]])
    assert file.getvalue() == b"a,b,c,d\n-4,-0.0000001,,'-4\n"
