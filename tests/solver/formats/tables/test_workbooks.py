"""Workbooks, in and out."""

import datetime
import io
import zipfile
from decimal import Decimal
from fractions import Fraction

import openpyxl
import pytest
import xlsxwriter

from mcfbench.solver import InputError, Network, read_network, solve
from mcfbench.solver._core import ignored_of
from mcfbench.solver._formats import write_network_workbook, write_table
from support.tables import workbook
from support.text import arcs_of, read_any, supplies_of

pytestmark = pytest.mark.filterwarnings("error")

ARCS, NODES = "from,to,cost,capacity / a,b,1,2 / a,b,4,9", "node,supply / a,3 / b,-3"
SHEET = "xl/worksheets/sheet1.xml"


def edited(book, member, change):
    with zipfile.ZipFile(io.BytesIO(book)) as old:
        with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as new:
            for name in old.namelist():
                new.writestr(name, change(old.read(name)) if name == member else old.read(name))
        return file.getvalue()


def with_formula(**value):
    """XlsxWriter saves the value that it is given, and otherwise a 0."""
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(2, 1, ["from", "to", "capacity"])
        sheet.write_row(3, 1, ["a", "b"])
        sheet.write_formula(3, 3, "=50*1.1", **value)
    return file.getvalue()


def test_the_sheet_that_would_do():
    book = workbook(notes="Made in May", lanes="Lanes 2020 / , / " + ARCS, empty=[])
    for sheet in None, "lanes", "LANES":
        network = read_any(book, sheet=sheet)
        assert solve(network, source="a", sink="b", amount=3).cost == 6
        assert ignored_of(network) == ("sheet notes",)


def test_remarks_in_the_margin_are_named():
    rows = ARCS + ",,,near" + " / a,b,1,1" * 120 + " / a,b,1,1,,,,,far / a,b,1,1,,,,between"
    assert {*ignored_of(read_any(workbook(arcs=rows)))} == {"column 7", "column 8", "column 9"}


def test_sheets_of_nodes():
    assert solve(read_any(workbook(nodes=NODES, arcs=ARCS))).cost == 6
    assert solve(read_any(ARCS, workbook(nodes=NODES))).cost == 6
    book = workbook(arcs=ARCS, plants="node,supply / a,3", markets="node,demand / b,3")
    assert solve(read_any(book, sheet=["plants", "markets"])).cost == 6
    network = read_any(book, "node,supply / a,1 / b,-1")
    assert (solve(network).cost, ignored_of(network)) == (1, ("sheet plants", "sheet markets"))


@pytest.mark.parametrize(
    ("sheets", "sheet", "words"),
    [
        (
            {"May": ARCS, "June": ARCS},
            None,
            "'May' and 'June' could each hold the arcs.*sheet='May'",
        ),
        ({"a": ARCS, "May": NODES, "June": NODES}, None, "could each hold the nodes"),
        ({"May": ARCS}, "June", "expected a filled sheet 'June', found 'May'"),
        ({"notes": "x,y", "a": ARCS}, "notes", "sheet 'notes', row 1: expected a column 'from'"),
        ({"empty": []}, None, "found none filled"),
        ({"a": ARCS + " / a,b,1,#DIV/0!"}, None, "row 4, column 'capacity'.*or its error"),
        ({"a": ARCS + " / a,b,1,=1+1"}, None, "row 4, .*'=1.1' was saved without its value"),
        ({"a": ARCS + " / =A2,b,1,1"}, None, "column 'from'.* without its value"),
        ({"a": [["u", "v", "cost"], ["a", "b", datetime.date(2020, 5, 1)]]}, None, "'2020-05-01'"),
    ],
)
def test_a_refusal(sheets, sheet, words):
    with pytest.raises(InputError, match=words):
        read_any(workbook(**sheets), sheet=sheet)


def test_a_formula_gives_its_saved_value():
    assert arcs_of(read_any(with_formula(value=50 * 1.1))) == [("a", "b", 0, 55, 0)]
    with pytest.raises(InputError, match=r"row 4, column 'capacity'.*without its value"):
        read_any(with_formula())
    number = b"><f>50*1.1</f><v>7</v>"
    empty = edited(
        with_formula(value=7), SHEET, lambda xml: xml.replace(number, b' t="str"><f>""</f><v></v>')
    )
    assert read_any(empty).unlimited.tolist() == [True]


def test_numbers_say_nothing_of_the_mark_in_texts():
    rows = [["from", "to", "cost"], [1, 2.0, 1.234], [1.5, "007", "0,5"], [1, 2, "1.500"]]
    assert arcs_of(read_any(workbook(arcs=rows))) == [
        ("1", "2", 0, None, Fraction("1.234")),
        ("1.5", "007", 0, None, 0.5),
        ("1", "2", 0, None, 1500),
    ]


@pytest.mark.parametrize(
    ("member", "change", "words"),
    [
        (SHEET, lambda xml: xml + b" " * 2**24, "unpacks to 167.* the limit is 200 times"),
        (SHEET, lambda xml: b'<!DOCTYPE w [<!ENTITY a "b">]>' + xml, "entities"),
        (SHEET, lambda xml: ("<!DOCTYPE w>" + xml.decode()).encode("utf-16"), "entities"),
        (SHEET, lambda xml: xml.replace(b'row r="3"', b'row r="99999999999"'), "at most 1048576"),
        (SHEET, lambda xml: xml[:-40], "no sound .xlsx workbook"),
        ("xl/workbook.xml", lambda xml: b"", "no sound .xlsx workbook"),
    ],
)
def test_a_harmful_or_damaged_workbook(member, change, words):
    with pytest.raises(InputError, match=words):
        read_any(edited(workbook(arcs=ARCS), member, change))


def test_other_archives():
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("arcs.csv", ARCS)
    for content, words in (file.getvalue(), "unpack it"), (workbook(a=ARCS)[:-99], "no sound"):
        with pytest.raises(InputError, match=words):
            read_any(content)


def test_a_network_comes_back_as_it_was(tmp_path):
    names = ["=1+1", "#N/A", "'=x", "007", "1e3"]
    costs = [Decimal("0.1"), Decimal("1234567890.1234567"), -3, 0, 0]
    network = Network(
        range(5),
        [1, 2, 3, 4, 0],
        [None, 2**60 + 1, 0, 1, 2],
        costs,
        [1, 0, 0, 0, -1],
        node_names=names,
    )
    write_network_workbook(network, path := tmp_path / "out.xlsx")
    again = read_network(path)
    assert (arcs_of(again), supplies_of(again)) == (arcs_of(network), supplies_of(network))
    first = openpyxl.load_workbook(path)["arcs"][2]
    assert [(cell.value, cell.data_type) for cell in first] == [
        ("=1+1", "s"),
        ("#N/A", "s"),
        ("inf", "s"),
        (0.1, "n"),
    ]


def test_what_a_sheet_cannot_hold(tmp_path):
    write_table(path := tmp_path / "out.xlsx", ["name"], [["a\0b"]])
    with pytest.raises(InputError, match="a cell 32767 characters"):
        write_table(path, ["name"], [["a" * 2**15]])
    assert list(openpyxl.load_workbook(path).active.values) == [("name",), (r"a\x00b",)]
