"""A build is a digest of the files that a code is made of. It changes when they do."""

import hashlib
import os
import re
import shutil
import subprocess
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cache
from importlib import metadata
from importlib.machinery import EXTENSION_SUFFIXES
from itertools import pairwise
from pathlib import Path

import mcfbench.solver

_TIMED_PARTS = ("_core", "_engines", "_presolve", "_strategy", "_pipeline")  # of the solver
# A file that a command names may be its output, so only these and executables count as code.
_CODE_SUFFIX = re.compile(r"\.(class|dylib|jar|jl|js|lua|m|mjs|pl|py|pyz|r|rb|sh|so|wasm)", re.I)
_EXECUTABLE_STARTS = (b"#!", b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe")
_SYSTEM_FOLDERS = ("/bin/", "/lib", "/usr/bin/", "/usr/lib")
_LONGEST_SCRIPT = 1 << 16
_WORD = re.compile(r"[\w./+@-]+")
_IMPORT = re.compile(r"^\s*(?:from|import) +(\w[\w.]*)", re.MULTILINE)


def own_build() -> str:
    """One for all our algorithms, which call each other."""
    root = Path(mcfbench.solver.__file__).parent
    files = [file for part in _TIMED_PARTS for file in (root / part).rglob("*")]
    endings = (".py", EXTENSION_SUFFIXES[0])
    return _digest(_content(file) for file in sorted(files) if file.name.endswith(endings))


def library_build(package: str) -> str:
    """From its version, and the digests that its installer noted for its compiled files."""
    with suppress(metadata.PackageNotFoundError):
        found = metadata.distribution(package)
        lines = (found.read_text("RECORD") or "").splitlines()
        return _digest([found.version, *sorted(line for line in lines if ".so," in line)])
    return _digest([package])


def program_build(words: list[str]) -> str:
    """From the command, the code that it names, and all that this code is seen to call."""
    executable, *arguments = words
    files = [Path(shutil.which(executable) or executable)]
    files += _code_named([*arguments, *_WORD.findall(" ".join(arguments))], Path())
    for file in files:  # which grows meanwhile
        files += [called for called in _called_by(file) if called not in files]
    return _digest([*words, *sorted(set(map(_content, files)))])


def _called_by(file: Path) -> list[Path]:
    """What a shell script runs, what a Python script imports, or what a binary links to."""
    start = _start(file, _LONGEST_SCRIPT)
    if file.suffix == ".py" or re.match(rb"#!.*python", start):
        modules = (name.replace(".", "/") for name in _IMPORT.findall(os.fsdecode(start)))
        return [path for name in modules if _is_code(path := file.parent / f"{name}.py")]
    if file.suffix == ".sh" or re.match(rb"#!.*sh\b", start):
        return list(_code_named(_WORD.findall(os.fsdecode(start)), file.parent))
    return _libraries(file.absolute(), _version(file))


def _code_named(words: list[str], folder: Path) -> Iterator[Path]:
    """The code that these words may mean: here, in the folder, or among the user's own programs."""
    for previous, word in pairwise(["", *words]):
        places = [word, f"{folder}/{word}", shutil.which(word) or word, f"{word}.class"]
        places += [
            word.replace(".", "/") + end for end in (".py", "/__main__.py") if previous == "-m"
        ]
        for path in (os.path.abspath(place) for place in places):  # noqa: PTH100 (it drops `..`)
            if not path.startswith(_SYSTEM_FOLDERS) and _is_code(Path(path)):
                yield Path(path)


def _is_code(path: Path) -> bool:
    if _CODE_SUFFIX.fullmatch(path.suffix):
        return bool(_start(path, 1))
    return os.access(path, os.X_OK) and _start(path, 4).startswith(_EXECUTABLE_STARTS)


def _start(path: Path, size: int) -> bytes:
    """The first bytes, or none unless it is a regular file."""
    with suppress(OSError):  # a word can be too long for a path
        if path.is_file():
            with path.open("rb") as file:
                return file.read(size)
    return b""


@cache
def _libraries(path: Path, version: object) -> list[Path]:
    """Those that are not the system's, where `ldd` can tell."""
    with suppress(OSError, subprocess.SubprocessError):
        listing = subprocess.run(["ldd", path], capture_output=True, timeout=10).stdout
        found = re.findall(r"=> (.+) \(0x", os.fsdecode(listing))
        return [Path(library) for library in found if not library.startswith(_SYSTEM_FOLDERS)]
    return []


def _content(path: Path) -> str:
    return _file_digest(path.absolute(), _version(path))


@cache
def _file_digest(path: Path, version: object) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:  # a program may be executable and yet not readable
        return str(version)


def _version(path: Path) -> object:
    """Changes whenever the file does, and so spares reading it for each run."""
    with suppress(OSError):
        status = path.stat()
        return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    return None


def _digest(parts: Iterable[str]) -> str:
    """It starts with a letter, so that no spreadsheet takes it for a number."""
    return "b" + hashlib.sha256(os.fsencode("\0".join(parts))).hexdigest()[:11]
