"""The networks that a sweep runs on, as small descriptions that can be sent to a worker."""

import hashlib
import io
import json
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import Any, BinaryIO, Self

from mcfbench.experiments._sweep.rearranging import rearranged
from mcfbench.generators import DEFAULT_SEEDS, FAMILIES, generate
from mcfbench.solver import InputError, Network, read_network
from mcfbench.solver._core import one_of

STANDARD = "netgen-standard"


@dataclass(frozen=True)
class Generated:
    """A member of a family: by `size` (the n asked for) and `seed`, or by `problem` number."""

    family: str
    size: int | None = None
    seed: int | None = None
    problem: int | None = None

    digest = ""

    def __post_init__(self) -> None:
        family = FAMILIES[one_of("family", self.family, list(FAMILIES))]
        family.parameters(self.size, seed=self.seed, problem=self.problem)  # refuses a bad request

    @property
    def name(self) -> str:
        parts = {"n": self.size, "s": self.seed, "p": self.problem}
        given = [f"{letter}{value}" for letter, value in parts.items() if value is not None]
        return "-".join([self.family, *given])

    def content(self) -> bytes:
        return b""

    def load(self, content: bytes) -> Network:
        return generate(self.family, self.size, seed=self.seed, problem=self.problem)


@dataclass(frozen=True)
class File:
    """A network's file. Its content travels to the worker, which need not see the same disk.

    `reading` holds keywords of `read_network`, and `nodes` the content of its tables of supplies.
    """

    path: str
    digest: str
    reading: Mapping[str, Any] = field(default_factory=dict, compare=False)
    family: str | None = field(default=None, compare=False)
    nodes: tuple[bytes, ...] = field(default=(), compare=False, repr=False)
    piped: bytes | None = field(default=None, compare=False, repr=False)  # cannot be read again

    size = seed = problem = None

    @classmethod
    def of(cls, source: str | BinaryIO, nodes: Sequence[str] = (), **reading: Any) -> Self:
        """Reads the file once, so that a bad one is refused before any run."""
        path = str(Path(source)) if isinstance(source, str) else "stdin"
        with Path(source).open("rb") if isinstance(source, str) else nullcontext(source) as stream:
            recorder = _Recorder(stream, path)
            network = read_network(io.BufferedReader(recorder), [*nodes] or None, **reading)
            content = b"".join([*recorder.chunks, stream.read()])
        if not (
            network.supply.any()
            or network.terminals
            or network.lower.any()
            or (network.cost < 0).any()
        ):
            warnings.warn(f"{path} has nothing to send; --nodes gives supplies", stacklevel=1)
        piped = None if isinstance(source, str) and Path(path).is_file() else content
        supplies = tuple(Path(table).read_bytes() for table in nodes)
        return cls(path, _digest(content, supplies, reading), reading, nodes=supplies, piped=piped)

    @property
    def name(self) -> str:
        return one_line(self.path)

    def content(self) -> bytes:
        content = Path(self.path).read_bytes() if self.piped is None else self.piped
        if _digest(content, self.nodes, self.reading) != self.digest:
            raise InputError(f"{self.path} changed during the sweep; run the command again")
        return content

    def load(self, content: bytes) -> Network:
        stream = io.BytesIO(content)
        stream.name = self.path
        with warnings.catch_warnings(action="ignore"):  # they were shown when the sweep began
            return read_network(stream, [*map(io.BytesIO, self.nodes)] or None, **self.reading)


@dataclass(frozen=True)
class Rearranged:
    """Another instance, shuffled or reversed or both. Its name and its family say so."""

    original: Generated | File
    shuffle: bool
    reverse: bool

    size = property(lambda self: self.original.size)
    seed = property(lambda self: self.original.seed)
    problem = property(lambda self: self.original.problem)

    @property
    def digest(self) -> str:
        digest = self.original.digest
        return digest and _digest(self._marked(digest).encode(), (), {})

    @property
    def name(self) -> str:
        return self._marked(self.original.name)

    @property
    def family(self) -> str | None:
        return self.original.family and self._marked(self.original.family)

    def content(self) -> bytes:
        return self.original.content()

    def load(self, content: bytes) -> Network:
        return rearranged(self.original.load(content), shuffle=self.shuffle, reverse=self.reverse)

    def _marked(self, name: str) -> str:
        return f"{name} ({', '.join(['shuffled'] * self.shuffle + ['reversed'] * self.reverse)})"


Instance = Generated | File | Rearranged


class _Recorder(io.RawIOBase):
    """Keeps what the reader takes, so that an endless stream of rubbish is still refused early."""

    def __init__(self, stream: BinaryIO, name: str) -> None:
        self._stream, self.name = stream, name
        self.chunks: list[bytes] = []

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        chunk = self._stream.read(len(buffer))
        buffer[: len(chunk)] = chunk
        self.chunks.append(chunk)
        return len(chunk)


def generated(
    families: Iterable[str], sizes: Iterable[int], seeds: Iterable[int]
) -> list[Generated]:
    """Families × sizes × seeds."""
    return [Generated(*choice) for choice in product(families, sizes, seeds)]


def standard_problems(problems: Iterable[int]) -> list[Generated]:
    """The NETGEN problems of Klingman et al. with these numbers."""
    return [Generated(STANDARD, problem=problem) for problem in problems]


def first_seeds(count: int) -> list[int]:
    """The default seeds, followed by 1, 2, 3 and so on."""
    return [*DEFAULT_SEEDS, *range(1, count)][:count]


def one_line(text: str) -> str:
    """Spells out line breaks, control characters and bytes that are not text."""
    return text if text.isprintable() else repr(text)[1:-1]


def _digest(content: bytes, nodes: Sequence[bytes], reading: Mapping[str, Any]) -> str:
    """Supplies, rounding or the choice of columns make another problem of the same bytes."""
    digest = hashlib.sha256(content)
    digest.update(b"\0".join(nodes))
    if reading.get("round_digits") is not None:
        digest.update(b"round %d" % reading["round_digits"])
    if others := {key: reading[key] for key in reading.keys() - {"lenient", "round_digits"}}:
        digest.update(json.dumps(others, sort_keys=True).encode())
    return digest.hexdigest()[:16]
