"""Numbers as spreadsheets show them are read exactly, or refused if they could mean two things."""

import random
from fractions import Fraction

import pytest

from mcfbench.solver import InputError
from support.text import arcs_of, read_any, read_in_crumbs


def costs(cells, separator=","):
    rows = [["from", "to", "cost"], *(["a", "b", f'"{cell}"'] for cell in cells)]
    return [arc[-1] for arc in arcs_of(read_any("\n".join(map(separator.join, rows))))]


@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *[
            (cell, "1.5")
            for cell in ["1.5", "1,5", "+1.50", "15e-1", "1,5E+00", "\uff11.\uff15", " 1.5\n"]
        ],
        *[
            (cell, "1234.5")
            for cell in ["1,234.5", "1.234,5", "1 234,5", "1\u202f234,50", "1'234.5"]
        ],
        *[(cell, "-4") for cell in ["−4", "(4)", "4-", "-$4.00", "$ (4)", "-4,00 €"]],
        *[(cell, "1234567") for cell in ["1,234,567", "1.234.567", "12,34,567", "1 234 567"]],
        *[(cell, "0.125") for cell in ["0.125", "0,125", ".125", "1.250E-1"]],
        ("1234,567", "1234.567"),
        ("1 234.567", "1234.567"),
        ("1.000000000000000000000000", "1"),
        ("-9223372036854775808", "-9223372036854775808"),
    ],
)
def test_a_cell_with_one_meaning(cell, value, separator):
    assert costs([cell], separator) == [Fraction(value)]


@pytest.mark.parametrize(
    ("separator", "cells", "first"),
    [
        (",", ["1.234"], "1.234"),
        (",", ["1,234", "0.5"], "1234"),
        (",", ["1,234", "0,5"], "1.234"),
        (",", ["1,234", "1,000,000"], "1234"),
        (";", ["1.234", "0.5"], "1.234"),
        (";", ["1.234", "0,5"], "1234"),
        ("\t", ["-1.234 €", "2.000,5 €"], "-1234"),
    ],
)
def test_the_other_cells_settle_an_ambiguous_one(separator, cells, first):
    assert costs(cells, separator)[0] == Fraction(first)


@pytest.mark.parametrize(
    ("separator", "cells", "row"),
    [
        (",", ["7", "1,234"], 3),
        (";", ["7", "1.234"], 3),
        (";", ["5,678", "1.234"], 3),
        (";", ["1.234", "0,5", "0.5"], 2),
    ],
)
def test_or_else_it_is_refused(separator, cells, row):
    with pytest.raises(
        InputError, match=f"row {row}, column 'cost'.*ambiguous.*write 1234 or 1.2340"
    ):
        costs(cells, separator)


@pytest.mark.parametrize(("separator", "cell"), [(";", "1,234"), ("\t", "1.234")])
def test_the_usual_mark_is_taken_with_a_warning(separator, cell):
    with pytest.warns(UserWarning, match=f"row 2, column 'cost': in '{cell}', '.' was taken"):
        assert costs([cell], separator) == [Fraction("1.234")]


def test_a_late_cell_cannot_change_what_an_early_one_meant(monkeypatch):
    read_in_crumbs(monkeypatch, 100, 1)
    with pytest.raises(InputError, match=r"row 2, .*ambiguous"):
        costs(["1.234", "7", "0,5"])


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("", "found an empty cell; write 0"),
        ("inf", "only a capacity"),
        ("#DIV/0!", "a formula or its error"),
        ("12 kg", "a unit belongs in the heading"),
        ("5%", "a unit"),
        ("1e999999999", "at most 1000 digits"),
        ("7" * 10**5, "expected a number"),
        ("€5", r"an amount in \$"),
        *[
            (cell, "expected a number")
            for cell in [
                "NaN",
                "1 2",
                "1,2,3",
                "1.2.2020",
                "2²",
                "-",
                "$",
                "1$2",
                "(-4)",
                "1_0",
                "e5",
                "1\0002",
            ]
        ],
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_a_cell_that_is_no_number(cell, words):
    with pytest.raises(InputError, match=f"row 3, column 'cost'.*{words}") as refusal:
        costs(["$1", cell])
    assert len(str(refusal.value)) < 200


@pytest.mark.parametrize("cell", ["", " ", "inf", "Infinity", "∞", "unlimited"])
def test_no_limit(cell):
    assert read_any(f"from,to,capacity\na,b,{cell}\na,b,0").unlimited.tolist() == [True, False]


@pytest.mark.filterwarnings("ignore:.*was taken to mark decimals")
@pytest.mark.parametrize("seed", range(60))
def test_a_locale_is_never_misread(seed):
    rng = random.Random(seed)
    separator, group, mark = rng.choice([",,.", ";.,", "; ,", ";'.", "\t,."])
    places, grouping = rng.randrange(5), rng.choice(["", ","])
    values = [
        Fraction(rng.randrange(-(10**8), 10**8) // 10 ** rng.randrange(8), 10**places)
        for _ in range(4)
    ]
    local = str.maketrans(",.", group + mark)
    cells = [f"{float(value):{grouping}.{places}f}".translate(local) for value in values]
    try:
        assert costs(cells, separator) == values
    except InputError as error:
        assert "ambiguous" in str(error)
        assert places in (0, 3)
