"""The networks of `peers.py`."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import product
from pathlib import Path

import numpy as np

from mcfbench.generators import FAMILIES
from mcfbench.solver import InputError, Network, read_dimacs
from mcfbench.solver._core import one_of

Sizes = dict[str, tuple[int, ...]]
"""By family."""

EIGHT = (
    *("goto-8", "goto-16", "grid-square", "grid-long", "grid-wide"),
    *("netgen-hi", "netgen-lo", "netgen-bkv"),
)
APPLIED: Sizes = {
    "transport": (2048,),  # two images of 32 × 32
    "image-grid": (65_536,),  # 256 × 256
    "unwrap": (360_001,),  # 600 × 600
    "tracking": (12_001,),  # a thousand frames
    "fleet": (4801,),  # 2400 trips
    "roads": (260_000,),
    "evacuation": (350_000,),  # 70 steps
}
FILES = "files"

# The peer to try first, by a word of the family's name. A wrong guess costs only time.
_FAVOURITES = {
    "lemon-cost-scaling": {"goto", "bkv", "long", "fleet"},
    "lemon-capacity-scaling": {"unwrap", "tracking", "roads"},
}


@dataclass(frozen=True)
class Case:
    group: str
    name: str
    load: Callable[[], Network]
    favourite: str | None = None


def generated_cases(sizes: Mapping[str, Sequence[int]], seeds: Sequence[int]) -> Iterator[Case]:
    for name in sizes:
        family = FAMILIES[one_of("family", name, list(FAMILIES))]
        group = "applied" if family.source == "mcfbench" else "dimacs"
        favourites = (peer for peer, words in _FAVOURITES.items() if words & {*name.split("-")})
        favourite = next(favourites, None)
        for size, seed in product(sizes[name], seeds):
            label = f"{name} {size}" if len(sizes[name]) > 1 else name
            label += f" seed {seed}" if len(seeds) > 1 else ""
            yield Case(group, label, family.parameters(size, seed=seed).generate, favourite)


def file_cases(paths: Iterable[Path]) -> Iterator[Case]:
    """Reads each file at once, so that a bad one is known before any run."""
    for given in paths:
        if given.is_dir():
            files = [path for path in sorted(given.iterdir()) if _holds_network(path)]
            if not files:
                raise InputError(f"{given} holds no network")
        else:
            read_dimacs(given)
            files = [given]
        for path in files:
            name = path.stem if path.suffix in (".gz", ".bz2", ".xz") else path.name
            yield Case(FILES, name, partial(read_dimacs, path))


def _holds_network(path: Path) -> bool:
    if not path.is_file():
        return False
    try:
        read_dimacs(path)
    except InputError as error:
        warnings.warn(f"passed over {error}", stacklevel=1)
        return False
    return True


def rearranged(network: Network, *, shuffle: bool, reverse: bool) -> Network:
    """A network with the same optimum. The shuffle is the same on every run."""
    if not (shuffle or reverse):
        return network
    order = np.random.RandomState(0).permutation if shuffle else np.arange
    new_number, arcs = order(network.n), order(network.m)
    way = -1 if reverse else 1
    tail, head = (new_number[network.tail[arcs]], new_number[network.head[arcs]])[::way]
    terminals = None
    if network.terminals:
        source, sink = new_number[list(network.terminals)].tolist()[::way]
        terminals = source, sink
    return Network(
        tail,
        head,
        network.capacity[arcs],
        network.cost[arcs],
        way * network.supply[np.argsort(new_number)],
        lower=network.lower[arcs],
        unlimited=network.unlimited[arcs],
        cost_digits=network.cost_digits,
        flow_digits=network.flow_digits,
        terminals=terminals,
    )
