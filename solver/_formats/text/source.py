"""From a file to chunks of text whose lines end in LF, however it was compressed and encoded."""

import codecs
import io
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.files import PathLike
from mcfbench.solver._formats.text.scanner import has_lone_return

CHUNK_BYTES = 2**19
_START_BYTES = 2**17
_SIGNATURE_BYTES = 8

_ZIP = b"PK\x03\x04"
_UNPACK = "unpack it, or use gzip, bzip2 or xz"
_UNREADABLE = {
    b"\xd0\xcf\x11\xe0": "a workbook; save the sheet as CSV, or as .xlsx with no password",
    b"PAR1\x15": "a Parquet file; read it with pandas, and pass it to Network.from_frame",
    b"\x28\xb5\x2f\xfd": f"a zstd archive; {_UNPACK}",
    b"7z\xbc\xaf": f"a 7z archive; {_UNPACK}",
}
_BYTE_ORDER_MARKS = {  # UTF-32 first, as one of its marks starts like one of UTF-16's
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


class Text:
    """The `chunks` of the file `name`. Their `start` can be looked at before they are read.

    A zip archive, which a workbook is, comes through as it is.
    """

    def __init__(self, name: str, file: BinaryIO) -> None:
        peeked = _Peeked(file)
        self.is_zip = peeked.ahead.startswith(_ZIP)
        chunks = _unpacked(name, peeked)
        if not self.is_zip:
            chunks = _with_plain_newlines(_decoded(chunks))
        ahead, size = [], 0
        while size <= _START_BYTES and (chunk := next(chunks, None)) is not None:
            ahead.append(chunk)
            size += len(chunk)
        self.name, self.chunks = name, chain(iter(ahead), chunks)
        self.start = b"".join([chunk[:_START_BYTES] for chunk in ahead])[:_START_BYTES]
        self.is_long = size > _START_BYTES


@contextmanager
def text_of(source: PathLike | BinaryIO) -> Iterator[Text]:
    if isinstance(source, str | os.PathLike):
        with Path(source).open("rb") as file:
            yield Text(os.fspath(source), file)
    elif isinstance(source, io.TextIOBase) or not hasattr(source, "read"):
        raise InputError(f"expected a path or a binary file, not {type(source).__name__}")
    else:
        name = getattr(source, "name", None)
        yield Text(name if name and isinstance(name, str) else "<input>", source)


class _Peeked:
    """A file whose first bytes can be looked at before they are read, even if it is a pipe."""

    def __init__(self, file: BinaryIO) -> None:
        self._file, self.ahead = file, b""
        while len(self.ahead) < _SIGNATURE_BYTES and (more := file.read(_SIGNATURE_BYTES)):
            self.ahead += more
        self._ended = len(self.ahead) < _SIGNATURE_BYTES  # a terminal says so only once

    def read(self, size: int) -> bytes:
        data, self.ahead = self.ahead[:size], self.ahead[size:]
        return (
            data if self._ended or len(data) == size else data + self._file.read(size - len(data))
        )


def _unpacked(name: str, file: _Peeked) -> Iterator[bytes]:
    for signature, kind in _UNREADABLE.items():
        if file.ahead.startswith(signature):
            raise InputError(f"{name} is {kind}")
    if file.ahead.startswith(b"\x1f\x8b"):
        import gzip
        import zlib

        return _archive(name, "gzip", gzip.open(file).read, zlib.error)  # type: ignore[call-overload]
    if file.ahead.startswith(b"BZh"):
        import bz2

        return _archive(name, "bzip2", bz2.open(file).read, OSError)  # type: ignore[call-overload]
    if file.ahead.startswith(b"\xfd7zXZ\x00"):
        import lzma

        return _archive(name, "xz", lzma.open(file).read, lzma.LZMAError)  # type: ignore[call-overload]
    return _chunks(file.read)


def _archive(
    name: str, kind: str, read: Callable[[int], bytes], damage: type[Exception]
) -> Iterator[bytes]:
    try:
        yield from _chunks(read)
    except EOFError:
        raise InputError(f"{name}: the {kind} archive is cut short") from None
    except (damage, OSError) as error:
        if getattr(error, "errno", None):  # the disk failed, not the archive
            raise
        raise InputError(f"{name}: the {kind} archive is damaged ({error})") from None


def _chunks(read: Callable[[int], bytes]) -> Iterator[bytes]:
    while chunk := read(CHUNK_BYTES):
        yield chunk


def _decoded(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The wide encodings become UTF-8. Any other keeps ASCII as it is, and so passes through."""
    start = b""
    while len(start) < _SIGNATURE_BYTES and (chunk := next(chunks, None)):
        start += chunk
    encoding = _wide_encoding(start)
    if encoding is None:
        yield start.removeprefix(codecs.BOM_UTF8)
        yield from chunks
        return
    decode = codecs.getincrementaldecoder(encoding)(errors="replace").decode
    yield decode(start).encode()
    for chunk in chunks:
        yield decode(chunk).encode()
    yield decode(b"", final=True).encode()


def _wide_encoding(start: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if start.startswith(mark):
            return encoding
    zeros = [byte == 0 for byte in start[:4]]  # with no mark, the zero bytes of ASCII tell
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    return "utf-16-be" if zeros == [True, False, True, False] else None


def _with_plain_newlines(chunks: Iterator[bytes]) -> Iterator[bytes]:
    """The scanner takes the CR of CRLF for a blank, so only a CR alone needs replacing."""
    after_return = False
    for chunk in filter(None, chunks):
        text = chunk.removeprefix(b"\n") if after_return else chunk
        after_return = chunk.endswith(b"\r")
        yield text.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if has_lone_return(text) else text
