"""What a row records, when the run goes well and when it does not."""

import json
import platform
import re
import resource
import subprocess
import sys
from dataclasses import replace

import pytest

from mcfbench.experiments._peers import build_of
from mcfbench.experiments._results import load_runs
from mcfbench.experiments._sweep.disputes import find_disputes
from mcfbench.experiments._sweep.grid import Code, Grid, Run, codes
from mcfbench.experiments._sweep.instances import File, Generated, generated, standard_problems
from mcfbench.experiments._sweep.measure import Bench
from mcfbench.experiments._sweep.sweep import run_sweep
from mcfbench.experiments._sweep.worker import Worker
from mcfbench.generators import generate
from mcfbench.solver import InputError, solve
from support.sweeps import (
    TINY,
    TINY_COST,
    linux_only,
    program,
    saved_rows,
    sweep_process,
    tiny_file,
)

THE_WORKER = "$(cut -d ' ' -f 4 /proc/$PPID/stat)"  # the parent of the program's launcher
KILL_THE_WORKER = f"kill -TERM {THE_WORKER}; sleep 60"


def statuses(rows):
    return [row["status"] for row in rows]


def test_a_row_holds_what_solve_reports(tmp_path):
    instances = [*generated(["grid-square"], [100], [5]), *standard_problems([1])]
    chosen = [Code.of(heuristics="goldberg", order="lifo"), Code.of("network-simplex")]
    steps = []
    run_sweep([Grid(instances, chosen)], tmp_path, progress=steps.append)

    networks = generate("grid-square", 100, seed=5), generate("netgen-standard", problem=1)
    for instance, network in zip(instances, networks, strict=True):
        for code in chosen:
            [row] = load_runs(tmp_path, [Grid([instance], [code])]).to_dict("records")
            solution = solve(network, code.algorithm, **code.options)
            assert (row["n"], row["m"], row["cost"]) == (network.n, network.m, str(solution.cost))
            assert {name: row[name] for name in solution.counts} == solution.counts
            assert all(row[f"seconds_{part}"] >= 0 for part in solution.parts)
            assert row["seconds"] > 0 and row["cpu_seconds"] >= 0
            assert row["host"] == platform.node()
    assert {row["size"] for row in saved_rows(tmp_path)} == {"100", ""}
    assert {(step.done, step.total) for step in steps} == {(done, 4) for done in range(4)}
    manifest = json.loads((tmp_path / "manifest.json").read_text())
    assert manifest["format"] == 1
    facts = ("command", "version", "processor", "compiler", "compiler_flags")
    assert all(manifest["sweeps"][0][fact] for fact in facts)


def test_every_kind_of_answer_is_exact(tmp_path):
    texts = {
        "huge": f"p min 2 1\nn 1 {2**62}\nn 2 -{2**62}\na 1 2 0 {2**62} -{2**40 + 1}\n",
        "decimal": "p min 2 1\nn 1 1\nn 2 -1\na 1 2 0 1 0.00000001\n",
        "infeasible": TINY.replace("n 3 -3", "n 3 -2"),
        "unbounded": "p min 2 2\na 1 2 0 inf -1\na 2 1 0 inf 0\n",
        "max": "p max 2 1\nn 1 s\nn 2 t\na 1 2 5\n",
    }
    files = [File.of(tiny_file(tmp_path, name, text)) for name, text in texts.items()]
    run_sweep([Grid(files, codes())], tmp_path)
    assert load_runs(tmp_path)[["status", "cost", "flow_value"]].to_numpy().tolist() == [
        ["optimal", str(-(2**102) - 2**62), ""],
        ["optimal", "0.00000001", ""],
        ["infeasible", "", ""],
        ["unbounded", "", ""],
        ["optimal", "0", "5"],
    ]


@linux_only
def test_peak_memory_is_that_of_each_run():
    large, small = generated(["grid-wide"], [2**14], [1]), standard_problems([1])
    worker, code = Worker(), Code.of("network-simplex")
    peaks = [
        float(worker.perform(Run(instance, code, 1, 60), build_of("auto"), b"")["peak_mb"])
        for instance in [*large, *large, *small]
    ]
    worker.close()
    assert min(peaks[:2]) > 1 > peaks[2]


@linux_only
def test_a_failure_is_a_row_and_the_sweep_goes_on(tmp_path):
    failures = {
        program("echo sorry >&2; exit 3"): "crashed",
        program("kill -TERM $PPID"): "crashed",
        program("echo std::bad_alloc >&2; kill -ABRT $$"): "out-of-memory",
        program(KILL_THE_WORKER): "crashed",
        program("echo s 8"): "wrong",
        program("sleep 60"): "time-limit",
        program(f"echo s {TINY_COST}"): "optimal",
    }
    grid = Grid([File.of(tiny_file(tmp_path))], list(failures), time_limit=1)
    outcome = run_sweep([grid], tmp_path)
    assert statuses(saved_rows(tmp_path)) == list(failures.values())
    assert "sorry" in outcome.rows[0]["note"]
    [dispute] = outcome.disputes
    assert "echo s 8" in dispute and "tiny.min" in dispute


def test_lack_of_memory_while_building_an_instance_is_a_row(monkeypatch):
    monkeypatch.setattr(Generated, "load", lambda *_: bytearray(2**60))
    told, run = [], Run(Generated("goto-8", 64, 1), Code.of(), 1, 60)
    Bench().perform(run, build_of("auto"), b"", lambda stage, results: told.append(results))
    assert told == [{"status": "out-of-memory"}]


def test_a_program_reports_its_time_and_counts(tmp_path):
    said = "c seconds 0.25; echo c count pushes 5; echo c count hops 1.5; echo c count cost 9"
    chosen = [program(f"echo {said}; echo s 7", "mine"), program("echo s 7", "plain"), Code.of()]
    run_sweep([Grid([File.of(tiny_file(tmp_path))], chosen)], tmp_path)
    mine, plain, ours = saved_rows(tmp_path)
    columns = "algorithm", "seconds", "pushes", "hops", "count_cost", "cost"
    assert [mine[column] for column in columns] == ["mine", "0.25", "5", "1.5", "9", "7"]
    assert plain["seconds"] == plain["process_seconds"] != ""
    assert [(row["clock"], row["proof"]) for row in (mine, plain, ours)] == [
        ("reported", "cost"),
        ("process", "cost"),
        ("solve", "flow"),
    ]


def test_a_program_that_is_never_called_has_solved_nothing(tmp_path):
    unbalanced = File.of(tiny_file(tmp_path, text=TINY.replace("n 3 -3", "n 3 -2")))
    outcome = run_sweep([Grid([unbalanced], [program("false")])], tmp_path)
    assert statuses(outcome.rows) == ["unsupported"] and outcome.has_failed()


@linux_only
def test_the_memory_limit_stops_a_program_until_it_is_raised(tmp_path):
    wait = f"os.path.exists('{tmp_path}/go') or time.sleep(60)"
    script = f"import os, time; x = b'x' * 60_000_000; {wait}"
    hungry = program(f'{sys.executable} -S -c "{script}"; echo s 7')
    grid = Grid([File.of(tiny_file(tmp_path))], [hungry, program("echo s 7")], memory_limit=40)
    greedy, modest = run_sweep([grid], tmp_path).rows
    assert (greedy["status"], modest["status"]) == ("out-of-memory", "optimal")
    assert "limit of 40 MB" in greedy["note"] and float(modest["peak_mb"]) < 20
    (tmp_path / "go").touch()
    outcome = run_sweep([replace(grid, memory_limit=200)], tmp_path)
    assert outcome.reused == 1 and 60 < float(outcome.rows[0]["peak_mb"]) < 100


@linux_only
def test_the_memory_limit_holds_for_our_own_algorithms(tmp_path):
    instances = generated(["grid-wide"], [64, 2**14], [1])
    grid = Grid(instances, codes(["network-simplex"]), memory_limit=1)
    assert statuses(run_sweep([grid], tmp_path).rows) == ["optimal", "out-of-memory"]


def test_a_temporary_folder_without_room_stops_the_sweep(tmp_path):
    """A limit on the size of files makes writing fail, as a full disk does."""
    arguments = "--family", "goto-8", "--n", 2048, "--algorithm", "program:true", "--out", tmp_path
    with sweep_process(
        *arguments, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))
    ) as sweep:
        _, errors = sweep.communicate(timeout=60)
    assert sweep.returncode == 2 and saved_rows(tmp_path) == []
    assert re.search(r"mcfbench-\w+\.min: File too large; set TMPDIR", errors)


def test_a_network_beyond_a_peer_is_unsupported(tmp_path):
    pytest.importorskip("pylmcf")
    file = File.of(tiny_file(tmp_path, text=TINY.replace("0 4 2", f"0 4 {2**62}")))
    outcome = run_sweep([Grid([file], codes(["lemon-simplex", "auto"]))], tmp_path)
    assert statuses(outcome.rows) == ["unsupported", "optimal"]
    assert not outcome.disputes


@linux_only
def test_a_code_that_ignores_the_limit_is_killed(tmp_path):
    frozen = program(f"kill -STOP {THE_WORKER}")
    grid = Grid([File.of(tiny_file(tmp_path))], [frozen], time_limit=0.05)
    [row] = run_sweep([grid], tmp_path).rows
    assert (row["status"], row["seconds"]) == ("time-limit", "0.05")


@pytest.mark.filterwarnings("ignore:3 jobs share")
@pytest.mark.parametrize("jobs", [1, 3])
def test_a_time_out_spares_the_larger_sizes_of_its_family_only(tmp_path, jobs):
    slow = Code.of(heuristics="none")
    gotos = generated(["goto-8"], [64, 128, 256], [1])
    grids = [
        Grid(gotos, [slow], time_limit=1e-6),
        Grid(gotos, [Code.of()]),
        Grid(generated(["grid-long"], [64, 128], [1]), [slow], time_limit=1e-6),
    ]
    run_sweep(grids, tmp_path, jobs=jobs)
    found = [load_runs(tmp_path, [grid]).sort_values("size")["status"].tolist() for grid in grids]
    assert found == [
        ["time-limit", "skipped", "skipped"],
        ["optimal"] * 3,
        ["time-limit", "skipped"],
    ]


def test_a_time_out_spares_other_seeds_and_repeats_but_not_other_problems(tmp_path):
    instances = [*standard_problems([1, 2]), *generated(["goto-8"], [64], [1, 2])]
    outcome = run_sweep([Grid(instances, codes(), repeats=2, time_limit=1e-6)], tmp_path)
    assert statuses(outcome.rows) == ["time-limit", "skipped"] * 3 + ["skipped"] * 2
    assert outcome.rows[-1]["note"] == "timed out on goto-8-n64-s1"


def test_jobs_run_side_by_side(tmp_path):
    meet = "touch {0}/{1}; until [ -e {0}/{2} ]; do sleep 0.01; done; echo s " + TINY_COST
    pair = [program(meet.format(tmp_path, *names)) for names in ("ab", "ba")]
    grid = Grid([File.of(tiny_file(tmp_path))], pair, time_limit=30)
    assert statuses(run_sweep([grid], tmp_path, jobs=2).rows) == ["optimal"] * 2


def test_a_missing_program_is_refused_before_any_run(tmp_path):
    grid = Grid(standard_problems([1]), [Code.of(), Code.of(f"program:{tmp_path}/absent")])
    with pytest.raises(InputError, match="not found"):
        run_sweep([grid], tmp_path)
    assert saved_rows(tmp_path) == []


def test_disagreement_is_between_answers_on_one_instance():
    def row(algorithm, status="optimal", cost="", instance="a", digest=""):
        where = {"instance": instance, "digest": digest}
        return {"algorithm": algorithm, "status": status, "cost": cost, **where}

    calm = [
        row("ssp", cost="7"),
        row("auto", cost="7"),
        row("ortools", "time-limit"),
        row("ssp", cost="8", instance="b"),
        row("ssp", cost="9", digest="changed"),
    ]
    assert find_disputes(calm) == []
    assert find_disputes(calm, earlier=[row("highs", "wrong")]) == []
    assert len(find_disputes(calm, earlier=[row("highs", cost="8")])) == 1
    assert find_disputes([*calm, row("highs", cost="8"), row("networkx", "infeasible")]) == [
        "the solvers disagree on a: ssp finds cost 7, highs finds cost 8, "
        "networkx finds it infeasible"
    ]


def test_a_worker_loads_nothing_heavy():
    script = "import sys, mcfbench.experiments._sweep.measure; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert "numpy" in loaded and not {"pandas", "matplotlib", "rich", "distributed"} & set(loaded)
