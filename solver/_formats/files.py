"""Writing files so that a failure leaves what was there before."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

PathLike = str | os.PathLike[str]


@contextmanager
def whole_file(path: PathLike) -> Iterator[BinaryIO]:
    """A binary file that appears at `path` when the block ends, or not at all if the block raises.

    A device or a pipe cannot be replaced, so it is written directly.
    """
    path = Path(path)
    target = Path(os.path.realpath(path))
    draft = target.parent / f".{target.name[:40]}.{os.urandom(6).hex()}.part"
    try:
        if path.exists() and not path.is_file():
            with path.open("wb") as file:
                yield file
        else:
            with _replacing(target, draft) as file:
                yield file
    except OSError as error:
        if error.errno and error.filename in (None, str(draft), str(target)):
            raise OSError(error.errno, error.strerror, str(path)) from None
        raise


@contextmanager
def naming(name: object) -> Iterator[None]:
    """An error in writing to an open file says nothing of which. Makes it give this name."""
    try:
        yield
    except OSError as error:
        if error.errno and error.filename is None and isinstance(name, str):
            error.filename = name
        raise


@contextmanager
def _replacing(target: Path, draft: Path) -> Iterator[BinaryIO]:
    mode = None
    if target.exists():
        os.close(os.open(target, os.O_WRONLY))  # a read-only file stays protected
        mode = stat.S_IMODE(target.stat().st_mode)
    file = draft.open("xb")
    try:
        with file:
            if mode is not None:
                draft.chmod(mode)
            yield file
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
