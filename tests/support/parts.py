"""Reads the kernels' parts: what each defines, and what it needs from the others."""

import re
import textwrap
from functools import cache
from pathlib import Path

SOLVER = Path(__file__).parents[2] / "solver"
INCLUDE_PATH = SOLVER / "_engines"
PRELUDE = {
    INCLUDE_PATH / "shared/run.pxi",
    INCLUDE_PATH / "shared/types.pxi",
    *SOLVER.glob("_core/*.pxi"),
}
PARTS = sorted(set(SOLVER.rglob("*.pxi")) - PRELUDE)
KERNELS = sorted(SOLVER.rglob("*kernel.pyx"))
NEEDS = re.compile(r"^# Needs\n(?:#   .*\n)+", re.MULTILINE)


@cache
def code_of(path):
    text = re.sub(r'(?s)""".*?"""', "", path.read_text(encoding="utf-8"))
    return re.sub(r'#.*|(?<!include )"[^"\n]*"$', "", text, flags=re.MULTILINE)


@cache
def defined_by(path):
    """The top-level names: types, functions and constants."""
    code = code_of(path)
    names = re.findall(r"^cdef (?:class|struct|enum) (\w+)", code, re.MULTILINE)
    names += re.findall(r"^(?:def |cdef (?!class )[\w* ]* )(\w+)\(", code, re.MULTILINE)
    names += re.findall(r"^(?:cdef \w+ )?([A-Z_]+) =", code, re.MULTILINE)
    for block in re.findall(r"^cdef (?:enum|extern).*:\n((?: .*\n|\n)+)", code, re.MULTILINE):
        names += re.findall(r"\b[A-Z][A-Z_]+\b", re.sub(r"=.*", "", block))
        names += re.findall(r"^ +\w+ (\w+)\(", block, re.MULTILINE)
    return set(names)


def included_by(kernel):
    names = re.findall(r'^include "(.*)"', kernel.read_text(encoding="utf-8"), re.MULTILINE)
    return [
        kernel.parent / name if (kernel.parent / name).exists() else INCLUDE_PATH / name
        for name in names
    ]


def needed_by(part):
    """The names that a part takes from each other part."""
    code = code_of(part)
    used = set(re.findall(r"(?<![.\w])[A-Z]\w+", code))
    used |= set(re.findall(r"(?<![.\w])([a-z_]+)\((?!\s*self[,)])", code))
    found = {other: used & defined_by(other) for other in PARTS if other != part}
    return {other: names for other, names in found.items() if names}


def statement_of_needs(part):
    """The comment with which a part should say what it needs."""
    rows = {_name(other, part): sorted(names) for other, names in needed_by(part).items()}
    rows = dict(sorted(rows.items()))
    code = code_of(part)
    roles = [role for role in ("AnyArc", "AnyGraph", "AnyScaling") if role in code]
    if "AnyScaling" in roles:
        members = sorted(set(re.findall(r"\bscaling\.(\w+)", code)))
        roles[-1] += f" (with {', '.join(members)})"
    if roles:
        rows["the kernel"] = roles
    width = max(map(len, rows), default=0)
    lines = [
        textwrap.fill(
            ", ".join(names),
            100,
            initial_indent=f"#   {source:{width}}  ",
            subsequent_indent=f"#   {'':{width}}  ",
        )
        for source, names in rows.items()
    ]
    return "\n".join(["# Needs", *lines, ""]) if lines else ""


def folder_of(part):
    """The folder whose interface a part stands behind."""
    return next(folder for folder in part.parents if (folder / "__init__.py").exists())


def _name(other, part):
    base = folder_of(part) if folder_of(other) == folder_of(part) else INCLUDE_PATH
    return other.relative_to(base if base in other.parents else SOLVER).as_posix()
