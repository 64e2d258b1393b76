"""Reads the names with which users pick algorithms and codes."""

import re
from collections.abc import Iterable, Sequence

from mcfbench.experiments._peers import PROGRAM_PREFIX, Program, names
from mcfbench.solver import InputError
from mcfbench.solver._core import one_of


def algorithm_names(lists: Iterable[str]) -> list[str]:
    """Splits at commas. One in a program's command stays, unless another name follows it."""
    found: list[str] = []
    for words in (listed.split(",") for listed in lists):
        found.append(words[0].lstrip())
        for word in words[1:]:
            is_name = word.strip() in names() or Program.spelled(word.strip())
            if Program.spelled(found[-1]) and not is_name:
                found[-1] += f",{word}"
            else:
                found.append(word.lstrip())
    found = [name.rstrip() for name in found]
    commands: dict[str, str] = {}
    for name in found:
        if not (program := Program.spelled(name)):
            one_of("algorithm", name, [*names(), f"NAME={PROGRAM_PREFIX}COMMAND"])
        elif program.name in ["", *names()]:
            raise InputError(f"a program needs a name of its own, not {program.name!r}")
        elif not program.name.isprintable():
            raise InputError(f"{program.name!r} cannot be a name; use NAME=program:COMMAND")
        elif commands.setdefault(program.name, program.command) != program.command:
            raise InputError(f"two programs are named {program.name!r}")
    return found


def pick_codes(lists: Iterable[str], labels: Sequence[str]) -> list[str]:
    """The labels that are meant. Commas part the names, but a label may have some of its own."""
    picked: list[str] = []
    for pieces in (listed.split(",") for listed in lists):
        while pieces:
            spans = (_meant(",".join(pieces[:end]), labels) for end in range(len(pieces), 0, -1))
            left, meant = next(((k, found) for k, found in enumerate(spans) if found), (0, []))
            if not meant:
                raise InputError(f"no code is called {pieces[0]!r}; choose from {_listed(labels)}")
            picked += meant
            pieces = pieces[len(pieces) - left :]
    return list(dict.fromkeys(picked))


def pick_code(name: str, labels: Sequence[str]) -> str:
    first, *others = picked = pick_codes([name], labels)
    if others:
        raise InputError(f"{name!r} fits several codes; choose from {_listed(picked)}")
    return first


def _meant(name: str, labels: Sequence[str]) -> list[str]:
    """The label itself, or else all that have its words, such as `cost-scaling` or `alpha=4`."""
    name = program.name if (program := Program.spelled(name.strip())) else name.strip()
    words = set(re.sub(r"\balpha=", "α=", name).split())
    alike = [label for label in labels if words and words <= set(label.split())]
    return [name] if name in labels else alike


def _listed(labels: Sequence[str], most: int = 12) -> str:
    return ", ".join(map(repr, labels[:most])) + (", …" if len(labels) > most else "")
