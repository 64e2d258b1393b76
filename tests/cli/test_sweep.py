from pathlib import Path

import pytest
from click.testing import CliRunner

from mcfbench.cli import main
from mcfbench.experiments import _report
from mcfbench.generators import generate
from mcfbench.solver import solve
from mcfbench.solver._strategy import SKIPPABLE
from support.sweeps import TINY, TINY_COST, executable, program, saved_rows, tiny_file

SMALL = ("--family", "goto-8", "--n", "64", "--seeds", "1")


@pytest.fixture
def sweep(tmp_path, monkeypatch):
    """Runs the command in an empty folder. Drawing is slow, so it is done only on request."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, plots=False, **options):
        with monkeypatch.context() as patch:
            if not plots:
                patch.setattr(_report, "write_report", lambda out, **_: [out / "report.html"])
            command = ["sweep", "--out", "out", *arguments]
            result = CliRunner().invoke(main, command, catch_exceptions=False, **options)
        return result, saved_rows(tmp_path / "out")

    return run


def column(rows, name):
    return {row[name] for row in rows}


def test_it_ends_with_a_table_and_plots(sweep, tmp_path):
    result, rows = sweep(
        "--alpha", "2,10", "--n", "64,2^7", "--seeds", "2", "--baseline", "alpha=2", plots=True
    )
    assert result.exit_code == 0
    assert len(rows) == 3 * 2 * 2 * 2
    assert column(rows, "size") == {"64", "128"}
    assert column(rows, "algorithm") == {"cost-scaling"}
    for text in "goto-8", "α=2", "α=10", "pushes", "24 new", "seconds.png":
        assert text in result.stdout
    assert {"seconds.png", "operations.png"} <= {path.name for path in (tmp_path / "out").iterdir()}
    assert result.stdout.rpartition("report.html\n")[2].startswith(
        "\nOverall: cost-scaling tuned α="
    )
    assert "α=10: ratio" in (tmp_path / "out/table.md").read_text()


def test_alpha_alone_shows_a_papers_preset_beside_ours_and_says_which_is_which(sweep, monkeypatch):
    monkeypatch.setattr("mcfbench.experiments._sweep.request.DEFAULT_SIZES", (64,))
    result, rows = sweep("--alpha", "2,10")
    assert {(row["heuristics"], row["alpha"]) for row in rows} == {
        (preset, alpha) for preset in ("bkv", "tuned") for alpha in ("2", "10")
    }
    assert "“bkv” is the preset of the paper" in result.stdout
    assert "“tuned” is our own" in result.stdout
    assert "(0 new" in sweep("--config", "out/experiment.toml")[0].stdout


def test_alpha_on_chosen_networks_tells_how_to_get_a_papers(sweep):
    result, rows = sweep(*SMALL, "--alpha", "2,10")
    assert column(rows, "heuristics") == {"tuned"}
    assert "add --heuristics bkv" in result.stdout


def test_a_run_in_another_order_is_not_labelled_tuned(sweep):
    _, rows = sweep(*SMALL, "--order", "fifo,lifo")
    assert {(row["order"], row["heuristics"]) for row in rows} == {
        ("fifo", "tuned"),
        ("lifo", "set-relabel,price-refine,arc-fixing"),
    }


def test_first_trees_are_an_axis_of_the_simplex(sweep):
    result, rows = sweep(*SMALL, "--first-tree", "paths,artificial")
    assert column(rows, "first_tree") == {"paths", "artificial"}
    assert len(column(rows, "pivots")) == 2
    assert "network-simplex artificial" in result.stdout


def test_all_heuristics_are_36_and_do_not_multiply_other_algorithms(sweep):
    _, rows = sweep(*SMALL, "--heuristics", "all", "--algorithm", "cost-scaling,network-simplex")
    assert len(rows) == len(column(rows, "heuristics")) == 37
    assert len(column(rows, "cost")) == 1


def test_pivot_rules_on_standard_problems(sweep):
    _, rows = sweep("--problem", "1-2,4", "--pivot", "block,dantzig")
    assert len(rows) == 6
    assert column(rows, "problem") == {"1", "2", "4"}
    assert column(rows, "algorithm") == {"network-simplex"}


def test_the_table_tells_of_time_outs(sweep):
    result, _ = sweep("--family", "goto-8", "--n", "64,128", "--seeds", "1", "--time-limit", "1e-6")
    assert result.exit_code == 0
    assert "1 skipped (not run, since it timed out on goto-8-n64" in " ".join(result.stdout.split())


def test_a_wrong_optimum_is_status_1_also_when_resumed(sweep, tmp_path):
    right, wrong = program(f"echo a,b; echo s {TINY_COST}"), program("echo s 6")
    algorithms = f"{right.algorithm},auto,{wrong.algorithm}"
    for _ in range(2):
        result, rows = sweep(tiny_file(tmp_path), "--algorithm", algorithms, "--alpha", "3")
        assert result.exit_code == 1
        assert [row["status"] for row in rows] == ["optimal", "optimal", "wrong"]
        assert "gave a wrong answer" in result.stderr
        assert result.output.count("the optimum is 7") == 1
        assert "--alpha applies to none" in result.stderr


def test_a_sweep_in_which_every_run_fails_is_status_2(sweep):
    result, rows = sweep(*SMALL, "--algorithm", "program:false")
    assert (result.exit_code, column(rows, "status")) == (2, {"crashed"})
    assert "exited with status 1" in result.stdout and "no run gave an answer" in result.stderr


def test_a_folder_is_grouped_by_subfolder_and_fits_80_columns(sweep, tmp_path):
    for name in "set/roads", "set/rails/.hidden":
        (tmp_path / name).mkdir(parents=True)
    long = "set/roads/" + "the-whole-of-the-netherlands-" * 2 + "in-2019.min"
    for name in long, "set/top.min", "set/rails/.hidden/x.min", "set/\udce9.min":
        tiny_file(tmp_path, name)
    tiny_file(tmp_path, "set/README.md", "Some networks.")
    tiny_file(tmp_path, "set/rails/a.csv", "from,to,cost\nx,y,7\n")
    tiny_file(tmp_path, "set/rails/a-nodes.csv", "node,supply\nx,1\ny,-1\n")
    names = "lemon-simplex", "network-simplex", "my-solver-with-a-very-long-name" * 2
    algorithms = f"{names[0]},{names[1]},cost-scaling,{names[2]}=program:echo s 7"
    options = "--algorithm", algorithms, "--repeats", "2", "--baseline", "network-simplex"
    result, rows = sweep("set", *options, env={"COLUMNS": "80"})
    assert {(row["instance"], row["family"], row["cost"]) for row in rows} == {
        (long, "roads", "7"),
        ("set/rails/a.csv", "rails", "7"),
        ("set/top.min", "set", "7"),
        (r"set/\udce9.min", "set", "7"),
    }
    assert result.exit_code == 0 and "passed over set/README.md" in result.stderr
    assert max(map(len, result.stdout.splitlines())) <= 80
    for text in *names, long, "by family", "÷ baseline":
        assert text in result.stdout


def test_the_saved_experiment_makes_the_folder_again(sweep, tmp_path, monkeypatch):
    executable(tmp_path / "mine", "echo s 7")
    name = tiny_file(Path(), 'a "b" \udce9.min')
    sweep(name, "--algorithm", "mine=program:./mine {}", "--repeats", "2", "--baseline", "mine")
    _, rows = sweep(*SMALL, "--alpha", "2,4")
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path / "elsewhere")
    result, _ = sweep("--config", "../out/experiment.toml")
    assert result.exit_code == 0 and "The baseline is mine" in result.stdout

    def runs(rows):
        return sorted((r["instance"], r["algorithm"], r["alpha"], r["repeat"]) for r in rows)

    assert runs(saved_rows(tmp_path / "elsewhere/out")) == runs(rows) and len(rows) == 4


def test_file_names_stay_plain_and_standard_input_is_a_file(sweep, tmp_path):
    name = "=[bold]:smile:\x1b[31m.min"
    tiny_file(tmp_path, name)
    result, rows = sweep(name, "-", input=TINY, color=True)
    assert "=[bold]:smile:\\x1b[31m.min" in result.stdout and "\x1b" not in result.stdout
    assert column(rows, "instance") == {"'=[bold]:smile:\\x1b[31m.min", "stdin"}
    assert column(rows, "cost") == {TINY_COST}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("--alpha 2,x", "cannot read 'x'"),
        ("--alpha 1", "alpha must be"),
        ("--alpha nan", "alpha must be"),
        ("--algorithm simplx", "unknown algorithm 'simplx'"),
        ("--heuristics fast", "unknown heuristic 'fast'"),
        ("--family rails", "unknown family 'rails'"),
        ("--family goto-16 --n 32", "goto-16"),
        ("--n 2^40", "n for goto-8"),
        ("--problem 9-1", "cannot read '9-1'"),
        ("--problem 41", "41"),
        ("--seeds 1000000000", "the limit is"),
        ("--memory-limit 0", "memory limit"),
        ("--baseline ssp", "no code is called 'ssp'"),
        ("--alpha 2,4 --baseline cost-scaling", "fits several codes"),
        ("--rerun mine", "no code is called 'mine'"),
        ("--algorithm a=program:true,a=program:false", "two programs are named 'a'"),
        ("--algorithm auto=program:true", "name of its own"),
        ("--algorithm program:\x1b", "cannot be a name"),
        ("--config absent.toml", "absent.toml"),
        (".", "cut short"),
        ("--time-limit 0", "time limit"),
        ("--time-limit nan", "time limit"),
        ("--jobs 2 --scheduler 127.0.0.1:0", "--jobs is for local runs"),
        ("absent.min", "absent.min"),
        ("/dev/zero", "/dev/zero"),
        ("tiny.min cut.min", "cut short"),
        ("tiny.min --n 64", "need a --family"),
        ("tiny.min --out tiny.min", "not a folder"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(sweep, tmp_path, arguments, message):
    tiny_file(tmp_path)
    tiny_file(tmp_path, "cut.min", TINY.replace("p min 3 3", "p min 3 4"))
    result, _ = sweep(*arguments.split())
    assert result.exit_code == 2
    assert message in result.stderr
    assert not (tmp_path / "out").exists()


def test_each_rule_of_auto_can_be_skipped(sweep):
    result, rows = sweep(*SMALL, "--skip", "each", "--baseline", "auto")
    assert result.exit_code == 0
    assert column(rows, "skip") == {"", *SKIPPABLE}
    assert (column(rows, "algorithm"), column(rows, "status")) == ({"auto"}, {"optimal"})


def test_a_set_of_rules_is_one_code_in_any_order_and_reaches_the_solve(sweep):
    Path("rules.toml").write_text(f'skip = ["none", "{", ".join(SKIPPABLE)}"]')
    _, rows = sweep(*SMALL, "--config", "rules.toml")
    network = generate("goto-8", 64)
    for row in rows:
        counts = solve(network, skip=row["skip"]).counts
        assert counts == {name: int(row[name]) for name in counts}
    assert len(column(rows, "arc_scans")) == 2
    result, _ = sweep(*SMALL, "--skip", ",".join(reversed(SKIPPABLE)))
    assert "0 new, 1 reused" in result.stdout


def test_an_unknown_rule_is_refused_before_any_run(sweep):
    result, rows = sweep(*SMALL, "--skip", "tinny")
    assert (result.exit_code, rows) == (2, [])
    assert "tinny" in result.stderr


def test_a_constant_multiplies_only_the_codes_that_have_its_heuristic(sweep):
    presets = "--heuristics", "bkv", "--heuristics", "goldberg"
    result, rows = sweep(*SMALL, *presets, "--fixing-threshold", "0.01,1")
    assert sorted((row["heuristics"], row["fixing_threshold"]) for row in rows) == [
        ("bkv", ""),
        ("goldberg", ""),
        ("goldberg", "0.01"),
    ]
    assert len(column(rows, "pushes")) == 3 and "α=12 fixing-threshold=0.01" in result.stdout
    assert "0 new, 3 reused" in sweep("--config", "out/experiment.toml")[0].stdout
    result, _ = sweep(*SMALL, "--heuristics", "none", "--update-period", "2")
    assert "set-relabel, which none of these codes has" in result.stderr


def test_named_seeds_and_rearranged_networks_are_instances_of_their_own(sweep):
    grid = "--family", "goto-8", "--n", "64", "--seed", "7"
    sweep(*grid)
    _, rows = sweep(*grid, "--shuffle", "--reverse")
    assert column(rows, "instance") == {"goto-8-n64-s7", "goto-8-n64-s7 (shuffled, reversed)"}
    assert [len(column(rows, name)) for name in ("cost", "family", "pushes")] == [1, 2, 2]
    assert "0 new, 2 reused" in sweep("--config", "out/experiment.toml")[0].stdout
    assert "2 new" in sweep("--config", "out/experiment.toml", "--seeds", "1")[0].stdout
    assert "give only one" in sweep(*grid, "--seeds", "2")[0].stderr


def test_tables_are_read_as_in_solve_and_each_reading_is_another_instance(sweep):
    Path("roads.csv").write_text("a,b,km,minutes,capacity\nshop,mill,2,5,-1\n")
    Path("plants.csv").write_text("node,supply\nmill,3\n")
    Path("markets.csv").write_text("node,demand\nshop,3\n")
    given = (
        "roads.csv --nodes plants.csv --nodes markets.csv --undirected --blank=-1 --algorithm auto"
    )
    given += " --column from=a --column to=b --column"
    sweep(*given.split(), "cost=km")
    _, rows = sweep(*given.split(), "cost=minutes")
    assert [row["cost"] for row in rows] == ["6", "15"] and len(column(rows, "digest")) == 2
    assert "0 new, 2 reused" in sweep("--config", "out/experiment.toml")[0].stdout
