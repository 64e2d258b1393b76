"""Runs an experiment and shows what it found, for `sweep` and for `reproduce kovacs`."""

from collections.abc import Sequence
from contextlib import chdir
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from mcfbench.cli._common import source
from mcfbench.cli._running import swept

if TYPE_CHECKING:
    from mcfbench.experiments._sweep import Experiment, Outcome


def run_experiment(
    experiment: "Experiment",
    out: Path,
    *,
    retry: bool,
    rerun: Sequence[str] = (),
    cpu: bool = False,
    latex: bool = False,
) -> None:
    """`out` is as seen from the experiment's directory."""
    from mcfbench.experiments._sweep import pick_code, pick_codes, save_recipe

    started_in = Path.cwd()
    with chdir(experiment.directory):
        grids = [request.grid(source) for request in experiment.requests]
        codes = {code.label: code for grid in grids for code in grid.codes}
        baseline = experiment.baseline and pick_code(experiment.baseline, list(codes))
        with swept(
            grids,
            out,
            jobs=experiment.jobs,
            scheduler=experiment.scheduler,
            pin=experiment.pin,
            spared=[codes[baseline]] if baseline else [],
            started_in=started_in,
            retry=retry,
            rerun=[codes[label] for label in pick_codes(rerun, list(codes))],
            on_start=partial(save_recipe, replace(experiment, baseline=baseline)),
        ) as outcome:
            _show(outcome, out, baseline, cpu=cpu, latex=latex)


def _show(outcome: "Outcome", out: Path, baseline: str | None, *, cpu: bool, latex: bool) -> None:
    from mcfbench.cli._columns import print_prose
    from mcfbench.cli._sweep_summary import print_answer, print_summary
    from mcfbench.experiments._report import write_report
    from mcfbench.experiments._results import as_frame, by_processor_time

    runs = as_frame(outcome.rows)
    runs = by_processor_time(runs) if cpu else runs
    print_summary(runs, baseline)
    page, *files = write_report(out, cpu=cpu, latex=latex)
    plots = ", ".join(file.name for file in files if file.suffix == ".png")
    new = len(outcome.rows) - outcome.reused
    print_prose(f"runs    {out / 'runs.csv'} ({new} new, {outcome.reused} reused)")
    for table in (file for file in files if file.stem.endswith("table")):
        print_prose(f"table   {table}")
    print_prose(f"plots   {plots or 'none'}")
    print_prose(f"report  {page}")
    print_answer(runs)
