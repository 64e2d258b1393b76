"""`mcfbench compare`."""

import math
import sys
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mcfbench.cli._common import Exit, print_json, printable, warn

if TYPE_CHECKING:
    from mcfbench.experiments._results import Change, Changes


def _finite(_context: click.Context, _option: click.Parameter, value: float | None) -> float | None:
    if value is not None and not math.isfinite(value):
        raise click.BadParameter(f"{value} is not a finite number.")
    return value


@click.command()
@click.argument("old", metavar="OLD_DIR", type=click.Path(path_type=Path))
@click.argument("new", metavar="NEW_DIR", type=click.Path(path_type=Path))
@click.option(
    "--fail-above",
    type=click.FloatRange(min=1),
    callback=_finite,
    metavar="RATIO",
    help="Exit with status 1 if a code is slower by more than this, such as 1.1, or if an answer "
    "differs.",
)
@click.option(
    "--drift",
    type=click.FloatRange(0, 100),
    callback=_finite,
    metavar="PERCENT",
    help="By how much the machine's speed may differ between the sweeps.  [default: 7]",
)
@click.option("--json", "as_json", is_flag=True, help="Print the result as one JSON object.")
def command(
    old: Path, new: Path, fail_above: float | None, drift: float | None, as_json: bool
) -> None:
    """Tell which codes became faster or slower between two sweeps.

    Each side is a result folder, or a file of runs such as the earlier-1.csv that a sweep sets
    aside after a rebuild. A ratio is new time over old, so one above 1 is slower.

    \b
      mcfbench compare out/before out/after --fail-above 1.1
      mcfbench compare out/mine/earlier-1.csv out/mine
    """
    from mcfbench.experiments._results import DRIFT, compare

    changes = compare(old, new, DRIFT if drift is None else drift / 100)
    (_print_json if as_json else _print_text)(changes)
    differences = [f"an answer differs: {line}" for line in changes.differences]
    for note in changes.notes + (differences if fail_above is None else []):
        warn(note)
    if fail_above is None:
        return
    slower = changes.slower_than(fail_above)
    faults = [f"{one.code} takes {one.estimate.ratio:.3g} times as long" for one in slower]
    for fault in differences + faults:
        click.secho(f"error: {printable(fault)}", fg="red", err=True)
    if differences or faults:
        sys.exit(Exit.FAILED_CHECK)


def _print_text(changes: "Changes") -> None:
    from mcfbench.cli._columns import print_prose, print_table
    from mcfbench.experiments._report import number
    from mcfbench.experiments._results import CONFIDENCE

    rows: list[Change] = []
    for whole in changes.codes:
        families = [one for one in changes.families if one.code == whole.code]
        rows += families if len(families) == 1 else [*families, whole]
    estimates = [row.estimate for row in rows]
    columns = {
        "family": [row.family or "all" for row in rows],
        "instances": [f"{row.instances:,}" for row in rows],
        "ratio": [number(one.ratio) for one in estimates],
        f"{CONFIDENCE:.0%} interval": [
            "" if math.isnan(one.low) else f"{number(one.low)}–{number(one.high)}"
            for one in estimates
        ],
    }
    verdicts = [one.verdict for one in estimates]
    print_table("New time ÷ old", columns, groups=[row.code for row in rows], remarks=verdicts)
    if any(one.estimate.verdict == "unclear" for one in changes.codes):
        print_prose("More instances or --repeats, or a quieter machine, narrow an interval.")


def _print_json(changes: "Changes") -> None:
    def record(change: "Change") -> dict[str, object]:
        names = {"code": change.code} | ({"family": change.family} if change.family else {})
        values = asdict(change.estimate)
        unknown = {key: None for key in ("ratio", "low", "high") if math.isnan(values[key])}
        return {**names, **values, **unknown, "instances": change.instances}

    print_json(
        {
            "codes": list(map(record, changes.codes)),
            "families": list(map(record, changes.families)),
            "differences": changes.differences,
            "notes": changes.notes,
        }
    )
