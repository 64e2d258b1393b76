"""What the writers share: where text goes, and how columns of numbers become lines."""

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO, cast

import numpy as np
from numpy.typing import NDArray

from mcfbench.solver._core import Integers, Network, plain, unscale
from mcfbench.solver._formats.files import PathLike, naming, whole_file
from mcfbench.solver._formats.text.formatter import format_rows

_ROWS_AT_ONCE = 2**13
_LONGEST_COMMENT = 78  # bytes after `c `; CS2 and others read a line into a small buffer


@dataclass(frozen=True)
class Field:
    """One column of output: values / 10**digits, or `inf` where `unlimited` is set."""

    values: Integers
    digits: int = 0
    unlimited: NDArray[np.bool_] | None = None

    def __getitem__(self, rows: slice) -> "Field":
        unlimited = None if self.unlimited is None else self.unlimited[rows]
        return Field(self.values[rows], self.digits, unlimited)

    def is_plain(self) -> bool:
        limited = self.unlimited is None or not self.unlimited.any()
        return limited and self.digits == 0 and self.values.dtype != object

    def texts(self) -> list[str]:
        texts = [plain(unscale(value, self.digits)) for value in self.values.tolist()]
        if self.unlimited is not None:
            for row in np.flatnonzero(self.unlimited):
                texts[row] = "inf"
        return texts


def ids(network: Network, nodes: Integers) -> Field:
    return Field(nodes + 1 if network.node_ids is None else network.node_ids[nodes])


def write_lines(file: BinaryIO, prefix: str, *fields: Field) -> None:
    for start in range(0, len(fields[0].values), _ROWS_AT_ONCE):
        block = [field[start : start + _ROWS_AT_ONCE] for field in fields]
        if all(field.is_plain() for field in block):
            table = np.stack([field.values for field in block], axis=1, dtype=np.int64)
            file.write(format_rows(prefix.encode(), table.tobytes(), len(block)))
        else:
            rows = zip(*(field.texts() for field in block), strict=True)
            file.write("".join(f"{prefix} {' '.join(row)}\n" for row in rows).encode())


def write_comments(file: BinaryIO, comments: Iterable[str]) -> None:
    """Every line of every comment gets its own `c`, so that none can be taken for data."""
    for comment in [comments] if isinstance(comments, str) else comments:
        for line in comment.splitlines() or [""]:
            for piece in _wrapped(line.rstrip().encode(errors="backslashreplace")):
                file.write((b"c " + piece).rstrip() + b"\n")


def _wrapped(text: bytes) -> Iterator[bytes]:
    """Breaks at a blank, or else between two characters."""
    while len(text) > _LONGEST_COMMENT:
        fitting = text[: _LONGEST_COMMENT + 1].rpartition(b" ")[0]
        if not fitting.strip():
            fitting = text[:_LONGEST_COMMENT].decode(errors="ignore").encode()
        yield fitting
        text = text[len(fitting) :].removeprefix(b" ")
    yield text


@contextmanager
def opened(target: PathLike | BinaryIO) -> Iterator[BinaryIO]:
    """An open file as it is; a path written whole, and compressed as its suffix says."""
    if not isinstance(target, str | os.PathLike):
        with naming(getattr(target, "name", None)):
            yield target
            target.flush()
        return
    with whole_file(target) as file, _compressing(file, Path(target).suffix.lower()) as packed:
        yield packed


def _compressing(file: BinaryIO, suffix: str) -> BinaryIO:
    if suffix == ".gz":
        import gzip

        # With no name and no date in the header, the same network gives the same bytes.
        return cast(BinaryIO, gzip.GzipFile("", "wb", compresslevel=4, fileobj=file, mtime=0))
    if suffix == ".bz2":
        import bz2

        return cast(BinaryIO, bz2.BZ2File(file, "wb"))
    if suffix == ".xz":
        import lzma

        return cast(BinaryIO, lzma.LZMAFile(file, "wb", preset=1))
    return file
