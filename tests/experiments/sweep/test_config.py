from dataclasses import replace
from pathlib import Path

import pytest

from mcfbench.experiments._sweep import Experiment, pick_codes, read_config, save_recipe
from mcfbench.experiments._sweep.folder import open_results
from mcfbench.experiments._sweep.request import Request
from mcfbench.solver import InputError

TOML = """
algorithm = "auto"
time_limit = 5
baseline = "mine"

[programs]
mine = "./mine --name Köln {}"

[[sweep]]
family = "goto-8, netgen-hi"
n = [1000, "2^12"]

[[sweep]]
problem = ["1-3", 16]
time-limit = inf
"""


@pytest.fixture
def read(tmp_path):
    def run(text, encoding="utf-8"):
        (tmp_path / "e.toml").write_text(text, encoding)
        return read_config(tmp_path / "e.toml")

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_keys_above_the_tables_fill_their_gaps(read, encoding):
    shared = Request(algorithms=("auto", "mine=program:./mine --name Köln {}"), time_limit=5)
    assert read(TOML, encoding).requests == (
        replace(shared, families=("goto-8", "netgen-hi"), sizes=(1000, 4096)),
        replace(shared, problems=(1, 2, 3, 16), time_limit=float("inf")),
    )


def test_options_overrule_the_file(read):
    experiment = read("jobs = 2\n" + TOML).overruled({"repeats": 3, "scheduler": "there"})
    assert [request.repeats for request in experiment.requests] == [3, 3]
    assert (experiment.jobs, experiment.baseline) == (None, "mine")


def test_files_are_also_looked_for_beside_the_config(read, tmp_path):
    (tmp_path / "beside.min").touch()
    experiment = read('files = ["beside.min"]')
    assert experiment.directory == tmp_path
    [[typed]] = (request.files for request in experiment.overruled({"files": ["a.min"]}).requests)
    assert (tmp_path / typed).resolve() == Path("a.min").resolve()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "describes no experiment"),
        ("repeats = ", r"e\.toml: Invalid value"),
        ("repeets = 2", "unknown key 'repeets'"),
        ("repeats = 0", "repeats must be a whole number from 1 up, not 0"),
        ("repeats = true", "repeats must be"),
        ("seeds = [1, 2]", "seeds must be how many seeds"),
        ("n = 1.5", "n must be sizes"),
        ("n = 64\nsizes = 128", "n is given twice"),
        ("[[sweep]]\njobs = 2", "unknown key 'jobs'"),
        ("sweep = 3", "must be a table"),
        ("[programs]\nmine = './mine'\nrepeats = 2", r"move it above \[programs\]"),
    ],
)
def test_a_bad_file_is_refused_with_the_cause(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_folder_keeps_each_grid_once_with_the_latest_commands(tmp_path):
    first = Request(problems=(1,), algorithms=("mine=program:old",))
    second = Request(problems=(2,), algorithms=("mine=program:new",))
    (tmp_path / "experiment.toml").write_text("# my own")
    with open_results(tmp_path) as results:
        for request in first, second, replace(second, repeats=3), second:
            save_recipe(Experiment(requests=(request,)), results)
    saved = read_config(tmp_path / "experiment-as-run.toml").requests
    assert saved == (replace(second, problems=(1,)), replace(second, repeats=3))
    assert (tmp_path / "experiment.toml").read_text() == "# my own"


@pytest.mark.parametrize(
    ("names", "places"),
    [
        ("mine", [0]),
        ("mine=program:./mine {}", [0]),
        ("cost-scaling", [2, 3]),
        ("alpha=4, mine 2", [3, 1]),
        ("cost-scaling a,b α=2,mine", [2, 0]),
    ],
)
def test_a_code_is_picked_by_its_label_or_some_of_its_words(names, places):
    labels = ["mine", "mine 2", "cost-scaling a,b α=2", "cost-scaling a,b α=4"]
    assert pick_codes([names], labels) == [labels[place] for place in places]
