"""The rules of the project's layout, and a checker of them."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

from support.source import Source

CODE = ["cli", "experiments", "generators", "solver"]
USERS = ["benchmarks", "fuzz", "tests"]

# The parts of a folder, from the top down. `*` stands for those that are not named. Without it,
# such a part may be anywhere. No parts of these folders may import each other in a cycle.
LAYERS = {
    "": "cli experiments generators solver",
    "experiments": "_report _figures _drawing _results _sweep _peers",
    "solver": (
        "__init__ _quickest _export _ends _networkx _matrices _steps _operations _solve "
        "_answers _proof _algorithms _formats _model"
    ),
    "solver/_algorithms": (
        "__init__ registry auto * maximise searches normal_form plain_form shared"
    ),
}
OPEN = [("experiments",), ("solver",)]  # each of their parts is a front for the whole project
FUZZED = ("solver", "_formats", "text")
# The checker's modules, which import no others but the model.
CHECKER = [("solver", "_proof", "certificate"), ("solver", "_proof", "one_pass")]


def sources(root, folders):
    found = (path for folder in folders for path in (root / folder).rglob("*.p[yx]*"))
    suffixes = ".py", ".pyi", ".pyx", ".pxi"
    return sorted(path.relative_to(root) for path in found if path.suffix in suffixes)


def faults(root):
    """A line for each breach of the rules, which starts with the file or folder at fault."""
    files = [Source(root, path) for path in sources(root, CODE + USERS)]
    code = [file for file in files if file.path.parts[0] in CODE]
    fronts = {file.folder: file for file in code if file.path.name == "__init__.py"}
    return [
        *_missing_fronts(code, fronts),
        *_upward_imports(code),
        *(fault for file in files for fault in _trespasses(file, _home(file, fronts), fronts)),
        *_foreign_attributes(files, code, fronts),
    ]


def _missing_fronts(code, fronts):
    """A folder of nothing but included kernel parts belongs to the folder above it."""
    for file in code:
        if file.path.suffix != ".pxi" and file.folder not in fronts:
            yield f"{file.path}: its folder has no front"
    for front in fronts.values():
        if not front.docstring:
            yield f"{front.path}: no docstring"
        if front.listed is None:
            yield f"{front.path}: no __all__"


def _upward_imports(code):
    needs = defaultdict(lambda: defaultdict(set))
    for file in code:
        for module, name in file.imports:
            target = (*module, name) if name and _is_part(file.root, module, name) else module
            in_checker = (*file.folder, file.path.stem) in CHECKER
            if in_checker and target not in CHECKER and target[:2] != ("solver", "_model"):
                yield f"{file.path}: it may import the model alone"
            shared = _shared(file.folder, target)
            folder = "/".join(file.folder[:shared])
            if folder in LAYERS:
                ours, theirs = (*file.folder, file.path.stem)[shared], (*target, "__init__")[shared]
                needs[folder][ours] |= {theirs} - {ours}
                if _is_above(theirs, ours, LAYERS[folder].split()):
                    yield f"{file.path}: the import of {'.'.join(target)} points up"
    for folder, graph in needs.items():
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            yield f"{folder}: a cycle of imports, {' ← '.join(error.args[1])}"


def _is_above(one, other, layers):
    one, other = (part if part in layers else "*" for part in (one, other))
    return {one, other} <= {*layers} and layers.index(one) < layers.index(other)


def _trespasses(file, home, fronts):
    for module, name in file.imports:
        if name and module in OPEN and _is_part(file.root, module, name):
            continue
        shared = _shared(home, module)
        if shared == len(module):
            continue
        dotted = ".".join(module)
        if len(module) > shared + 1 and module[:-1] not in OPEN:
            yield f"{file.path}: {dotted} lies behind the front of its folder"
        elif name and module in fronts and name not in (fronts[module].listed or ()):
            yield f"{file.path}: the front of {dotted} does not list {name}"
        elif shared == 0 and len(module) == 2 and name in (fronts[module[:1]].listed or ()):
            yield f"{file.path}: {name} is a public name, so take it from mcfbench.{module[0]}"


def _foreign_attributes(files, code, fronts):
    owners = defaultdict(set)
    for file in code:
        for name in file.private_definitions:
            owners[name].add(_home(file, fronts))
    for file in files:
        home = _home(file, fronts)
        for name in sorted(file.private_uses - file.private_definitions):
            if owners[name] and not any(home[: len(owner)] == owner for owner in owners[name]):
                yield f"{file.path}: it touches {name}, which belongs to another folder"


def _home(file, fronts):
    """The folder that a file counts as inside. tests/ mirrors the code, less the underscores."""
    if file.folder == ("fuzz",):
        return FUZZED
    home = ()
    for part in file.folder[file.folder[0] == "tests" :]:
        inner = [folder for folder in [(*home, part), (*home, f"_{part}")] if folder in fronts]
        if not inner:
            break
        home = inner[0]
    return home


def _is_part(root, module, name):
    """Whether `from module import name` names a file or a folder."""
    path = root.joinpath(*module, name)
    return path.is_dir() or any(path.with_suffix(end).exists() for end in (".py", ".pyx"))


def _shared(one, other):
    """The length of the start that two paths have in common."""
    return max(size for size in range(min(len(one), len(other)) + 1) if one[:size] == other[:size])
