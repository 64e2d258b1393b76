"""A run belongs to the build that made it. This tells which rows no longer stand for their code."""

import warnings
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path

from mcfbench.experiments._peers import build_of, require
from mcfbench.experiments._sweep.grid import Code
from mcfbench.experiments._sweep.manifest import read_manifest, write_manifest
from mcfbench.experiments._sweep.rows import Row, code_of
from mcfbench.solver import InputError

Builds = dict[Code, str]


def builds_here(codes: Mapping[Code, bool]) -> Builds:
    """Of the codes that can run on this machine. Refuses any other that is marked as needed."""
    builds = {}
    for code, needed in codes.items():
        try:
            require(code.spelling)
            builds[code] = build_of(code.spelling)
        except InputError:
            if needed:
                raise
    return builds


def rebuilt(rows: Iterable[Row], builds: Builds, folder: Path) -> set[Code]:
    """The codes that have a row from another build."""
    assumed = _assumed_builds(folder)
    return {
        code
        for row in rows
        if (code := code_of(row)) in builds
        and (row.get("build") or assumed.get(code.label, builds[code])) != builds[code]
    }


def adopt(rows: Collection[Row], builds: Builds, folder: Path) -> None:
    """Takes rows that name no build for the present one's, so that the next rebuild is noticed."""
    unknown = [code for row in rows if not row.get("build") and (code := code_of(row)) in builds]
    if not unknown:
        return
    warnings.warn(
        f"{len(unknown):,} of the runs in {folder} name no build, and are reused as they are; "
        "--rerun CODE times a code again",
        stacklevel=1,
    )
    assumed = _assumed_builds(folder) | {code.label: builds[code] for code in unknown}
    write_manifest(folder, read_manifest(folder) | {"assumed_builds": assumed})


def _assumed_builds(folder: Path) -> dict[str, str]:
    assumed = read_manifest(folder).get("assumed_builds")
    return assumed if isinstance(assumed, dict) else {}
