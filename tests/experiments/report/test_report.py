import csv
from html.parser import HTMLParser
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments._report import write_report
from mcfbench.experiments._sweep import Grid, codes, generated
from mcfbench.solver._engines import heuristic_combinations
from support.runs import row, rows_of, write_runs


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.links, self.texts = set(), [], []
        self.feed(path.read_text("utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.links += [value for name, value in attributes if name in ("src", "href")]

    def handle_data(self, data):
        self.texts.append(data)


def labels(svg):
    return [text.text for text in ElementTree.parse(svg).findall(".//{*}text")]


def plots(paths):
    assert all(path.stat().st_size for path in paths)
    return {path.stem for path in paths if path.suffix == ".png"}


def power_law(run):
    work = run.instance.size * len(run.code.label)
    return {"seconds": work / 1e5, "pushes": 2 * work, "relabels": work}


def test_a_sweep_gives_plots_and_a_page_that_stands_alone(tmp_path):
    grid = Grid(generated(["goto-8"], [256, 512], [1, 2]), codes(alphas=[2, 10]))
    page, *files = write_report(write_runs(tmp_path, rows_of([grid], power_law)))
    assert plots(files) == {"seconds", "operations", "alpha", "profile"}
    assert {"nodes", "solve time (s)", "goto-8"} <= set(labels(tmp_path / "seconds.svg"))
    links = Page(page).links
    assert sum(link.startswith("data:") for link in links) == 4
    assert all(link.startswith(("data:", "#")) for link in links)


def test_a_single_run_is_drawn_the_same_every_time(tmp_path):
    write_runs(tmp_path, [row("a.min", "ssp", 0.5)])
    first = {path: path.read_bytes() for path in write_report(tmp_path, pdf=True)}
    assert first[tmp_path / "seconds.pdf"].startswith(b"%PDF")
    assert plots(first) == {"seconds"}
    assert {path: path.read_bytes() for path in write_report(tmp_path)} == first


def test_with_many_codes_few_are_named_and_a_heat_map_has_them_all(tmp_path):
    sets = heuristic_combinations()
    grid = Grid(generated(["goto-8"], [256, 512], [1]), codes(heuristics=sets))
    write_report(write_runs(tmp_path, rows_of([grid], power_law)))
    legend = [text.strip() for text in labels(tmp_path / "seconds.svg")]
    assert {"28 others", "cost-scaling none α=10"} <= set(legend)
    profiled = {text.strip() for text in labels(tmp_path / "profile.svg")}
    assert {code.label for code in grid.codes} <= profiled
    assert {code.label for code in grid.codes} <= set(labels(tmp_path / "ranking.svg"))


def test_a_profile_shows_all_instances_before_it_leaves_out_the_tiny_ones(tmp_path):
    times = {"x": 1e-4, "y": 1, "z": 2}
    write_report(write_runs(tmp_path, [row(f, c, t) for f, t in times.items() for c in "ab"]))
    assert {"all 3 instances", "the 2 that are not tiny"} <= set(labels(tmp_path / "profile.svg"))


def test_many_files_share_one_panel(tmp_path):
    rows = [row(f"{n}.min", "ssp", n / 100, n=n) for n in range(10, 50)]
    write_report(write_runs(tmp_path, rows))
    assert "files, pooled by size" in labels(tmp_path / "seconds.svg")


@pytest.mark.parametrize("status", ["time-limit", "crashed"])
def test_runs_without_an_answer_are_reported(tmp_path, status):
    rows = [row("a.min", code, "", status, n="") for code in ("ssp", "relaxation")]
    page, *_ = write_report(write_runs(tmp_path, rows))
    assert status in Page(page).texts


def test_the_page_says_what_was_timed_and_what_failed(tmp_path, no_plots):
    rows = [row(name, code, 1) for name in "xy" for code in ("ssp", "program:old")]
    rows += [row("x", "mine", 1, clock="reported", proof="cost", command="./mine", hops=1234)]
    rows += [row("y", "mine", "", "crashed", note=r"\x1b[31mno licence\x1b[0m")]
    (tmp_path / "manifest.json").write_text(r'{"format": 1, "sweeps": [{"command": "\udcff"}]}')
    text = " ".join(Page(write_report(write_runs(tmp_path, rows))[0]).texts)
    assert "Timed for program:old: the whole process, including its start and its reading" in text
    assert "Timed for mine: the time that the program itself reports" in text
    assert "its flow is not checked" in text and "1,234" in text
    assert "mine, y: 1 crashed (no licence)" in text


def test_panels_are_told_apart_by_title_and_by_scale(tmp_path):
    wide, narrow = (f"{'road-network-' * 3}{word}{'-of-the-year' * 3}.min" for word in ("17", "18"))
    rows = [
        row(r"\udcff.min", "a", 1),
        row(wide, "a", 1),
        row(wide, "b", 100),
        row(narrow, "a", 1),
        row(narrow, "b", 2),
    ]
    write_report(write_runs(tmp_path, rows))
    shown = labels(tmp_path / "seconds.svg")
    assert len({text for text in shown if text.startswith("road")}) == 2
    assert {"solve time (s), log scale", "solve time (s), linear scale"} <= set(shown)


def test_a_table_of_only_the_required_columns_is_enough(tmp_path):
    lines = ["instance,algorithm,status,seconds", "x,a,optimal,1", "x,b,optimal,0", "y,a,optimal,2"]
    (tmp_path / "runs.csv").write_text("\n".join(lines) + "\n")
    assert plots(write_report(tmp_path)) == {"seconds", "profile"}


@pytest.mark.filterwarnings("ignore:no installed font")
def test_names_stay_plain_text(tmp_path):
    names = ["<script>x</script>", r"$\frac$ & co", "=1+1", "日本\x1b[31m"]
    rows = [row(name, code, 1) for name in names for code in ("_mine", "<i>")]
    page = Page(write_report(write_runs(tmp_path, rows))[0])
    assert not page.tags & {"script", "i"}
    assert set(names[:3]) <= set(page.texts)
    shown = labels(tmp_path / "seconds.svg")
    assert {f"{name}, n = 10" for name in names[:3]} <= set(shown)
    assert r"日本\x1b[31m, n = 10" in shown
    assert " _mine" in labels(tmp_path / "profile.svg")
    with (tmp_path / "summary.csv").open(encoding="utf-8") as file:
        assert "'=1+1" in [line["network"] for line in csv.DictReader(file)]


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "has no runs.csv"), ("instance,algorithm,status,seconds\n", "holds no runs")],
)
def test_the_command_explains_a_folder_without_runs(tmp_path, content, message):
    if content:
        (tmp_path / "runs.csv").write_text(content)
    result = CliRunner().invoke(main, ["report", str(tmp_path)])
    assert result.exit_code == 2
    assert message in result.stderr
