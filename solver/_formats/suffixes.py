"""Tells from an output's name which format is wanted, and refuses one that we cannot write."""

import os
from collections.abc import Collection
from pathlib import Path

from mcfbench.solver._core import InputError

PACKED = (".gz", ".bz2", ".xz")
TABLES = (".csv", ".tsv", ".xlsx")
_FORMATS = (
    ".tsv .xlsx .mps .xls .xlsm .xlsb .ods .numbers .parquet .pq .feather .arrow .orc .avro .h5 "
    ".hdf5 .npy .npz .mat .pkl .pickle .rds .db .sqlite .json .jsonl .geojson .gpkg .shp .yaml "
    ".yml .xml .html .pdf .png .svg .docx .lgf .graphml .gml .gexf .dot .gv .tntp .mtx .lp .zip "
    ".zst .7z"
)


def unpacked(path: str) -> str:
    """Gives the name without its suffix of compression."""
    return path.rpartition(".")[0] if path.lower().endswith(PACKED) else path


def suffix_of(target: object, what: str, written: Collection[str], others: str) -> str:
    """Gives the suffix if it is among those `written`, and "" if it stands for no other format.

    Raises:
        InputError: It stands for another. `others` is a suffix of the format for all other names.
    """
    if not isinstance(target, str | os.PathLike):
        return ""
    path = os.fspath(target)
    suffix = Path(unpacked(path)).suffix.lower()
    if suffix == ".xlsx" and suffix in written and path != unpacked(path):
        raise InputError(f"{path}: a workbook is compressed already, so end the name in .xlsx")
    if suffix not in written and suffix in _FORMATS.split():
        *most, last = dict.fromkeys([others, *written])
        endings = " or ".join(filter(None, [", ".join(most), last]))
        raise InputError(f"{path}: {what} cannot be written as {suffix}; end the name in {endings}")
    return suffix if suffix in written else ""


def table_suffix(target: object) -> str:
    return suffix_of(target, "a table", TABLES, ".csv")
