"""Looks through a workbook's zip archive before the library does, to refuse a harmful one."""

import io
import re
import zipfile
from collections.abc import Iterator

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.text import Text

MOST_PACKED = 2**27  # bytes
MOST_UNPACKED = 2**30
MOST_SWELLING = 200  # real workbooks unpack to 5 to 30 times their size
_ALWAYS_FITS = 2**23
_CHUNK, _OVERLAP = 2**20, 2**8

# A formula that no value follows, or whose value is the 0 that some writers put for all.
_NO_VALUE = re.compile(
    rb"(?:f>|f [^<>]{0,200}/>)(?<!<f>)\s*+(?:</(?:\w+:)?c>|<(?:\w+:)?v ?(?:/>|></))"
)
_VALUE = re.compile(rb"f>\s*+<(?:\w+:)?v>(?!0<)")


class Archive:
    """The `content` of a workbook that is safe to open.

    Attributes:
        lacks_values: Some formula may have been saved without its value.
        is_uncalculated: The values of all formulas are placeholders.
    """

    def __init__(self, text: Text) -> None:
        self.content = _content(text)
        with zipfile.ZipFile(io.BytesIO(self.content)) as archive:
            _check_list(text.name, archive.infolist(), len(self.content))
            self.lacks_values = has_formulas = has_values = is_stale = False
            for member in archive.infolist():
                for chunk in _chunks(archive, member):
                    if b"<!DOCTYPE" in chunk or b"<!ENTITY" in chunk:
                        raise InputError(
                            f"{text.name}: its XML declares a document type or entities, which "
                            "no workbook needs"
                        )
                    is_stale |= b'fullCalcOnLoad="1"' in chunk
                    if b"<f" in chunk or b":f" in chunk:
                        has_formulas |= b"</f>" in chunk
                        has_values |= bool(_VALUE.search(chunk))
                        self.lacks_values |= bool(_NO_VALUE.search(chunk))
        self.is_uncalculated = is_stale and has_formulas and not has_values


def _content(text: Text) -> bytes:
    content = io.BytesIO()
    for chunk in text.chunks:
        if content.write(chunk) and content.tell() > MOST_PACKED:
            raise InputError(f"{text.name}: a workbook has at most {MOST_PACKED} bytes; use CSV")
    return content.getvalue()


def _check_list(name: str, members: list[zipfile.ZipInfo], packed: int) -> None:
    """`zipfile` reads no more of a member than the list declares, so the list can be trusted."""
    names = {member.filename for member in members}
    if "[Content_Types].xml" not in names:
        if "content.xml" in names:
            raise InputError(f"{name} is an OpenDocument file; save it as .xlsx or CSV")
        raise InputError(f"{name} is a zip archive; unpack it, or use gzip, bzip2 or xz")
    size = sum(member.file_size for member in members)
    if size > min(MOST_UNPACKED, max(_ALWAYS_FITS, MOST_SWELLING * packed)):
        raise InputError(
            f"{name} unpacks to {size} bytes; the limit is {MOST_SWELLING} times its own size, "
            f"and {MOST_UNPACKED} bytes"
        )
    if any(
        each.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in members
    ):
        raise InputError(f"{name} is packed in a way that no workbook is")


def _chunks(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> Iterator[bytes]:
    """They overlap, and lose their zero bytes, so that UTF-16 hides nothing from a search."""
    with archive.open(member) as file:
        end = b""
        while chunk := file.read(_CHUNK):
            chunk = end + chunk.replace(b"\0", b"")
            end = chunk[-_OVERLAP:]
            yield chunk
