"""experiment.toml: the experiment that would make a result folder again."""

import json
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote

from mcfbench.experiments._sweep.config import KEYS, read_config
from mcfbench.experiments._sweep.experiment import GRID_FIELDS, Experiment
from mcfbench.experiments._sweep.folder import Results
from mcfbench.solver import InputError
from mcfbench.solver._formats import whole_file

_MARK = "# Written by mcfbench sweep. To run it again: mcfbench sweep --config THIS_FILE --out DIR"
_GAP = "# The folder also has runs from before this file. manifest.json has their commands."
_NAMES = "experiment.toml", "experiment-as-run.toml"  # the second, if the first is someone's own


def save_recipe(experiment: Experiment, results: Results) -> None:
    """Adds the experiment to what the folder's file already has."""
    path = _path(results.folder)
    earlier = read_config(path) if path.exists() else Experiment(requests=())
    has_gap = _GAP.encode() in path.read_bytes() if path.exists() else any(results)
    lines = [_MARK, *[_GAP] * has_gap, *_lines(experiment.after(earlier), results.folder)]
    with whole_file(path) as file:
        file.write("".join(f"{line}\n" for line in lines).encode())


def saved_baseline(folder: Path) -> str | None:
    with suppress(OSError, InputError):
        return read_config(_path(folder)).baseline
    return None


def _path(folder: Path) -> Path:
    first, second = (folder / name for name in _NAMES)
    is_foreign = first.exists() and _MARK.encode() not in first.read_bytes()
    return second if is_foreign else first


def _lines(experiment: Experiment, folder: Path) -> Iterator[str]:
    directory = os.path.relpath(experiment.directory.resolve(), folder.resolve())
    yield from _pairs(
        {"directory": directory, "baseline": experiment.baseline, "jobs": experiment.jobs}
        | {"pin": experiment.pin}
    )
    for request in experiment.requests:
        yield from ["", "[[sweep]]"] if len(experiment.requests) > 1 else []
        yield from _pairs({name: getattr(request, name) for name in GRID_FIELDS})


def _pairs(values: dict[str, object]) -> Iterator[str]:
    for name, key in KEYS.items():
        value = values.get(key.field)
        if value is not None and value is not False and value not in ((), []):
            yield f"{name} = {_toml(value)}"


def _toml(value: object) -> str:
    match value:
        case list() | tuple():
            items = list(map(_toml, value))
            line = f"[{', '.join(items)}]"
            return (
                line if len(line) < 70 else "[\n" + "".join(f"    {one},\n" for one in items) + "]"
            )
        case str() if not value.isprintable():
            return f'{{ escaped = "{quote(os.fsencode(value))}" }}'
        case float():
            return repr(value).removesuffix(".0")
    return json.dumps(value, ensure_ascii=False)
