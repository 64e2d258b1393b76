"""manifest.json: the folder's format, and the command and machine of each sweep into it."""

import json
import os
import platform
import warnings
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from importlib import metadata
from pathlib import Path
from typing import Any

from mcfbench.experiments._sweep import build
from mcfbench.solver import InputError
from mcfbench.solver._formats import whole_file

MANIFEST = "manifest.json"
FORMAT = 1


def read_manifest(folder: Path) -> dict[str, Any]:
    """The manifest, or an empty one if there is none. A newer format is refused."""
    path = folder / MANIFEST
    if not path.exists():
        return {"format": FORMAT, "sweeps": []}
    try:
        manifest = json.loads(path.read_bytes())
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path} is not valid JSON: {error}") from None
    version = manifest.get("format") if isinstance(manifest, dict) else None
    if isinstance(version, int) and version > FORMAT:
        raise InputError(
            f"{folder} is in result format {version}, and this mcfbench reads up to format "
            f"{FORMAT}; upgrade mcfbench"
        )
    if version != FORMAT or not isinstance(manifest.get("sweeps"), list):
        raise InputError(f"{path} is not the manifest of a sweep")
    return dict(manifest)


def sweeps_of(folder: Path) -> list[dict[str, Any]]:
    return [sweep for sweep in read_manifest(folder)["sweeps"] if isinstance(sweep, dict)]


def record_sweep(folder: Path, command: str, details: Mapping[str, object]) -> None:
    manifest = read_manifest(folder)
    started = datetime.now(UTC).isoformat(timespec="seconds")
    manifest["sweeps"].append({"command": command, "started": started, **machine(), **details})
    write_manifest(folder, manifest)


def amend_sweep(folder: Path, details: Mapping[str, object]) -> None:
    manifest = read_manifest(folder)
    manifest["sweeps"][-1] |= details
    write_manifest(folder, manifest)


def write_manifest(folder: Path, manifest: Mapping[str, object]) -> None:
    with whole_file(folder / MANIFEST) as file:
        file.write(json.dumps(manifest, indent=2).encode() + b"\n")


def processors(sweeps: Iterable[Mapping[str, Any]]) -> set[str]:
    """The kinds that did the runs. On a cluster they are the workers', not the client's."""
    hosts = [host for sweep in sweeps for host in sweep.get("workers", {0: sweep}).values()]
    return {str(host["processor"]) for host in hosts if "processor" in host}


def warn_of_other_processors(folder: Path, details: Mapping[str, object]) -> None:
    if others := processors(sweeps_of(folder)) - processors([{**machine(), **details}]):
        warnings.warn(
            f"{folder} holds runs made with the processor {min(others)}, "
            "which are reused; choose a new --out to time them again",
            stacklevel=1,
        )


def machine() -> dict[str, object]:
    """What a reader needs to know about this host and this build to judge a timing."""
    return {
        "version": metadata.version("mcfbench"),
        "host": platform.node(),
        "processor": _processor(),
        "cores": os.cpu_count(),
        "system": platform.platform(),
        "python": platform.python_version(),
        "compiler": build.COMPILER,
        "compiler_flags": build.FLAGS,
    }


def _processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    for line in cpuinfo.read_text().splitlines() if cpuinfo.exists() else []:
        if line.startswith("model name"):
            return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()
