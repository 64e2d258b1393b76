"""MPS, in and out, against the linear programming of SciPy and GLPK."""

import io
import math
import random
import re
import shutil
import subprocess

import pytest
from scipy.optimize import Bounds, LinearConstraint, milp

from mcfbench.solver import InputError, read_dimacs, read_network, solve
from mcfbench.solver._core import ignored_of
from mcfbench.solver._formats import write_mps
from support.text import SAMPLE, read_any

pytestmark = pytest.mark.filterwarnings("error")
needs_glpk = pytest.mark.skipif(not shutil.which("glpsol"), reason="needs GLPK")

MPS = (
    "NAME t / ROWS /  N c /  L p /  G q / COLUMNS /  x c 2 p 1 /  x q 1 /  y c 5 p 1 /  y q 1 / "
    "RHS /  r p 9 q 4 / BOUNDS /  UP b x 3 / ENDATA"
)
FIXED = """NAME
ROWS
 N  all cost
 E  row 1
COLUMNS
    arc 1     all cost           5.5   row 1                1
RHS
              row 1                2
ENDATA"""


@pytest.mark.parametrize(
    "text",
    [
        MPS,
        FIXED,
        pytest.param("* from, to\n" * 20_000 + MPS, id="long comments"),
        "* a comment / " + MPS.replace(" / ", "\r\n\n").lower(),
        MPS.replace("NAME t / ", "").replace(" r p", " p").replace(" b x", " x"),
        MPS.replace("x c 2", "x c 0.2D1").replace("x 3", "x 3 /  UP b y 1e30"),
        MPS.replace("ROWS", "OBJSENSE /  MIN / ROWS"),
    ],
)
def test_the_forms(text):
    network = read_any(text)
    assert (solve(network).cost, ignored_of(network)) == (11, ())


def test_the_arcs_keep_the_names_of_their_columns():
    arcs = solve(read_any(MPS.replace(" L p", " N spare /  L p"))).arcs
    flows = dict(zip(arcs["variable"], arcs["flow"], strict=True))
    assert flows == {"x": 3, "y": 1, "slack of p": 5, "slack of q": 0}
    other = MPS.replace(" L p", " N spare /  L p").replace("BOUNDS", " r2 p 1 / BOUNDS")
    assert ignored_of(read_any(other)) == ("row spare", "RHS r2")


@pytest.mark.parametrize(
    ("old", "new", "cost", "words"),
    [
        ("ROWS", "OBJSENSE MAX / ROWS", -45, "maximizes, so the costs and their total are negated"),
        ("BOUNDS", " r c -100 / BOUNDS", 111, "the objective's right-hand side"),
        (" y c", " m 'MARKER' 'INTORG' /  y c", 11, "as 'y', is 0 or 1"),
    ],
)
def test_what_programs_read_in_different_ways(old, new, cost, words):
    with pytest.warns(UserWarning, match=words):
        assert solve(read_any(MPS.replace(old, new))).cost == cost


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("x q 1", "x q 2", "line 8: this is no network: the column 'x' has 2 in the row 'q'"),
        ("x q 1", "x q -1", "no network: however the rows are negated, the column 'y'"),
        ("COLUMNS", " E s / COLUMNS /  x s 1", "the column 'x' is in the rows 's', 'p', 'q'"),
        ("ENDATA", "QUADOBJ /  x x 2 / ENDATA", "no section 'QUADOBJ'"),
        ("UP b", "SC b", "expected UP, LO"),
        ("UP b x 3", "UI b x 2.5", "it has integer columns"),
        ("x 3", "x -3", "the lower bound 0 and the upper bound -3"),
        ("x 3", "z 3", "expected a column from COLUMNS"),
        ("x q 1", "x s 1", "expected a row from ROWS, found 's'"),
        ("x q 1", "x p 1", "each row of a column once"),
        ("q 4", "q four", "line 12: expected a number, found 'four'"),
        (" / ENDATA", "", "may be cut short"),
    ],
)
def test_a_refusal(old, new, words):
    with pytest.raises(InputError, match=words):
        read_any(MPS.replace(old, new))


def test_the_limit(monkeypatch):
    monkeypatch.setattr("mcfbench.solver._formats.mps.program.MOST_NAMES", 3)
    with pytest.raises(InputError, match="line 9: MPS has at most 3 rows and columns"):
        read_any(MPS)


def random_program(rng):
    """A feasible network with some rows negated, as MPS and as SciPy's arguments."""
    signs, point = rng.choices([1, -1], k=4), rng.choices(range(-3, 6), k=8)
    matrix, costs = [[0] * 8 for _ in signs], [rng.randint(-4, 9) / 2 for _ in point]
    lines = {section: [] for section in ("ROWS", "COLUMNS", "RHS", "RANGES", "BOUNDS")}
    bounds, sides = [], []
    for column, value in enumerate(point):
        lines["COLUMNS"].append(f"x{column} c {costs[column]}")
        for row, entry in zip(rng.sample(range(5), 2), (1, -1), strict=True):
            if row < 4:
                matrix[row][column] = entry * signs[row]
                lines["COLUMNS"].append(f"x{column} r{row} {matrix[row][column]}")
        low = rng.choice([value, value - 2, value - 4, -math.inf])
        high = rng.choice([value, value + 1, value + 3, math.inf])
        lines["BOUNDS"].append(f"MI b x{column}" if low == -math.inf else f"LO b x{column} {low}")
        lines["BOUNDS"] += [f"UP b x{column} {high}"] * (high < math.inf)
        bounds.append((low, high))
    for row, entries in enumerate(matrix):
        kind, span = rng.choice("ELG"), rng.choice([None, 2, -2])
        side = sum(entry * value for entry, value in zip(entries, point, strict=True))
        lines["ROWS"].append(f"{kind} r{row}")
        lines["RHS"].append(f"b r{row} {side}")
        lines["RANGES"] += [f"b r{row} {span}"] * bool(span)
        width = math.inf if span is None else 2
        reach = {"E": span or 0, "L": -width, "G": width}[kind]
        sides.append(sorted([side, side + reach]))
    lines["ROWS"].append("N c")
    text = "".join(name + "".join(f"\n {line}" for line in lines[name]) + "\n" for name in lines)
    constraints = LinearConstraint(matrix, *zip(*sides, strict=True))
    return text + "ENDATA", costs, Bounds(*zip(*bounds, strict=True)), constraints


@pytest.mark.parametrize("seed", range(40))
def test_a_program_has_the_optimum_that_scipy_finds(seed):
    text, costs, bounds, constraints = random_program(random.Random(seed))
    theirs, network = milp(costs, bounds=bounds, constraints=constraints), read_any(text)
    write_mps(network, file := io.BytesIO())
    for ours in solve(network), solve(read_any(file.getvalue())):
        if theirs.success:
            assert float(ours.cost) == pytest.approx(theirs.fun)
        else:
            assert ours.status == "unbounded"


@needs_glpk
@pytest.mark.parametrize("dialect", ["--mps", "--freemps"])
def test_glpk_reads_ours_and_we_read_glpks(dialect, tmp_path):
    network, ours, theirs = read_dimacs(SAMPLE), tmp_path / "ours.mps", tmp_path / "theirs.mps"
    write_mps(network, ours)
    command = ["glpsol", dialect, ours, dialect.replace("--", "--w"), theirs, "-o", "/dev/stdout"]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    cost = int(re.search(r"Objective: +cost = (\d+)", report)[1])
    assert cost == solve(network).cost == solve(read_network(theirs)).cost
