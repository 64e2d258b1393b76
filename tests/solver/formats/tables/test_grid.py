import pytest

from mcfbench.solver import InputError
from mcfbench.solver._formats import read_grid
from support.tables import workbook
from support.text import as_file


@pytest.mark.parametrize(
    "text",
    [
        ",x,y / p,1.5,inf / q,,2 / ,,",
        ";x;y; / p;1,5;∞; / q;;2;",
        "\tx\ty / p \t 1,5\tinf / q\t\t2",
        workbook(notes="by hand", costs=",x,y / p,1.5,∞ / q,,2"),
    ],
    ids=["commas", "semicolons", "tabs", "workbook"],
)
def test_cells_and_their_numbers(text):
    grid = read_grid(as_file(text))
    assert (grid.cells[0], [row[0] for row in grid.cells]) == (["", "x", "y"], ["", "p", "q"])
    block = grid.numbers([1, 2], [1, 2])
    assert block.decimals.floats.tolist() == [1.5, 0, 0, 2]
    assert (block.infinite.nonzero()[0].tolist(), block.empty.nonzero()[0].tolist()) == ([1], [2])
    with pytest.raises(InputError, match="row 2, column 1: expected a number, found 'p'"):
        grid.numbers([1, 2], [0, 1])


@pytest.mark.parametrize("text", ["1,5;2,5 / 3;4", "1.5 2.5 /  3   4 ", "1.5, 2.5 / 3, 4"])
def test_the_separator_of_bare_numbers(text):
    assert read_grid(as_file(text)).numbers([0, 1], [0, 1]).decimals.floats.tolist() == [
        1.5,
        2.5,
        3,
        4,
    ]


def test_the_year_in_a_title_does_not_make_blanks_the_separator():
    assert read_grid(as_file("Costs of 2024 /  / ,x,y / p,4,6 / q,3,")).cells[3] == ["p", "4", "6"]
