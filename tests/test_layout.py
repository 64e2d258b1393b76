"""The layout of the whole project: imports point down, and enter a folder only by its interface.

A folder's *interface* is its `__init__.py`, with the names in its `__all__`.
"""

import shutil
from pathlib import Path

import pytest

from support.layout import CODE, faults, sources

ROOT = Path(__file__).parents[1]


@pytest.fixture
def project(tmp_path):
    """A copy of the source, to put faults into."""
    for path in sources(ROOT, CODE):
        (tmp_path / path).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / path, tmp_path / path)
    return tmp_path


def test_the_project_keeps_to_its_layout():
    assert faults(ROOT) == []


@pytest.mark.parametrize(
    ("file", "line", "complaint"),
    [
        ("generators/new.py", "from mcfbench.cli import main", "points up"),
        ("solver/_core/new.pyi", "import mcfbench.solver._formats", "points up"),
        ("solver/_core/new.py", "from .._formats import read_dimacs", "points up"),
        ("solver/_formats/new.py", "from mcfbench.solver import Network", "points up"),
        ("solver/_engines/searches/new.pxi", "from ..relaxation import relaxation", "points up"),
        ("solver/_engines/relaxation/new.pyx", "from ..._strategy import (\n auto)", "points up"),
        ("solver/_proof/certificate.py", "from .._formats import read_dimacs", "the core alone"),
        ("benchmarks/new.py", "from mcfbench.cli._main import main", "behind the interface"),
        ("cli/new.py", "from mcfbench.experiments._sweep import worker", "does not list worker"),
        ("cli/new.py", "from mcfbench.solver._core import Network", "public name"),
        ("tests/cli/test_new.py", "import mcfbench.solver._core.network", "behind the interface"),
        ("cli/new.py", "network._check_consistency()", "touches _check_consistency"),
        (
            "generators/_kernels/new.pyx",
            "network._check_consistency()",
            "touches _check_consistency",
        ),
        ("solver/_formats/new/part.py", "", "no interface"),
        ("solver/_formats/new/__init__.py", "__all__ = []", "no docstring"),
        ("solver/_formats/new/__init__.py", '"""New."""', "no __all__"),
    ],
)
def test_a_fault_is_found(project, file, line, complaint):
    (project / file).parent.mkdir(parents=True, exist_ok=True)
    (project / file).write_text(line + "\n")
    assert [fault for fault in faults(project) if complaint in fault and fault.startswith(file)]


def test_two_algorithms_may_not_import_each_other(project):
    algorithms = project / "solver/_engines"
    (algorithms / "relaxation/new.py").write_text("from ..cost_scaling import cost_scaling")
    (algorithms / "cost_scaling/new.py").write_text("from ..relaxation import relaxation")
    assert [fault for fault in faults(project) if "cycle" in fault]


def test_a_test_is_inside_the_folder_that_it_mirrors(project):
    (project / "tests/solver/core").mkdir(parents=True)
    (project / "tests/solver/core/test_new.py").write_text("import mcfbench.solver._core.network")
    assert not [fault for fault in faults(project) if fault.startswith("tests")]
