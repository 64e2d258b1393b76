"""The rules of the project's layout, and a checker of them."""

from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

from support.source import Source

CODE = ["package", "cli", "experiments", "generators", "solver"]
USERS = ["benchmarks", "fuzz", "tests"]

# The parts of a folder, from the top down. `*` stands for those that are not named. Without it,
# such a part may be anywhere. No parts of these folders may import each other in a cycle.
LAYERS = {
    "": "package cli experiments generators solver",
    "experiments": "_report _figures _drawing _results _stress _sweep _peers",
    "solver": (
        "__init__ _quickest _analysis _adapters _pipeline _strategy _presolve _engines _proof "
        "_formats _core"
    ),
    "solver/_engines": "__init__ blocked * searches shared",
}
# Each of their parts is an interface for the whole project.
OPEN = [("experiments",), ("solver",), ("solver", "_adapters")]
# The methods of Network and Solution may import from above, inside their bodies.
MAY_LOOK_UP = [("solver", "_core", "network"), ("solver", "_core", "solution")]
FUZZED = ("solver", "_formats", "text")
# The checker's modules, which import no others but the core.
CHECKER = [
    ("solver", "_proof", name)
    for name in (
        "certificate",
        "goals",
        "one_pass",
        "passages",
        "matrices",
        "matrix_floats",
        "matrix_ties",
        "matrix_audit",
    )
]


def sources(root, folders):
    found = (path for folder in folders for path in (root / folder).rglob("*.p[yx]*"))
    suffixes = ".py", ".pyi", ".pyx", ".pxi"
    return sorted(path.relative_to(root) for path in found if path.suffix in suffixes)


def faults(root):
    """A line for each breach of the rules, which starts with the file or folder at fault."""
    files = [Source(root, path) for path in sources(root, CODE + USERS)]
    code = [file for file in files if file.path.parts[0] in CODE]
    interfaces = {file.folder: file for file in code if file.path.name == "__init__.py"}
    return [
        *_missing_interfaces(code, interfaces),
        *_upward_imports(code),
        *(
            fault
            for file in files
            for fault in _trespasses(file, _home(file, interfaces), interfaces)
        ),
        *_foreign_attributes(files, code, interfaces),
    ]


def _missing_interfaces(code, interfaces):
    """A folder of nothing but included kernel parts belongs to the folder above it."""
    for file in code:
        if file.path.suffix != ".pxi" and file.folder not in interfaces:
            yield f"{file.path}: its folder has no interface"
    for interface in interfaces.values():
        if not interface.docstring:
            yield f"{interface.path}: no docstring"
        if interface.listed is None and interface.folder != ("package",):
            yield f"{interface.path}: no __all__"


def _upward_imports(code):
    needs = defaultdict(lambda: defaultdict(set))
    for file in code:
        may_look_up = (*file.folder, file.path.stem) in MAY_LOOK_UP
        for module, name in file.top_imports if may_look_up else file.imports:
            target = (*module, name) if name and _is_part(file.root, module, name) else module
            in_checker = (*file.folder, file.path.stem) in CHECKER
            if in_checker and target not in CHECKER and target[:2] != ("solver", "_core"):
                yield f"{file.path}: it may import the core alone"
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


def _trespasses(file, home, interfaces):
    for module, name in file.imports:
        if name and module in OPEN and _is_part(file.root, module, name):
            continue
        shared = _shared(home, module)
        if shared == len(module) or name == "*":
            continue
        dotted = ".".join(module)
        if len(module) > shared + 1 and module[:-1] not in OPEN:
            yield f"{file.path}: {dotted} lies behind the interface of its folder"
        elif name and module in interfaces and name not in (interfaces[module].listed or ()):
            yield f"{file.path}: the interface of {dotted} does not list {name}"
        elif shared == 0 and len(module) == 2 and name in (interfaces[module[:1]].listed or ()):
            yield f"{file.path}: {name} is a public name, so take it from mcfbench.{module[0]}"


def _foreign_attributes(files, code, interfaces):
    owners = defaultdict(set)
    for file in code:
        for name in file.private_definitions:
            owners[name].add(_home(file, interfaces))
    for file in files:
        home = _home(file, interfaces)
        for name in sorted(file.private_uses - file.private_definitions):
            if owners[name] and not any(home[: len(owner)] == owner for owner in owners[name]):
                yield f"{file.path}: it touches {name}, which belongs to another folder"


def _home(file, interfaces):
    """The folder that a file counts as inside. tests/ mirrors the code, less the underscores."""
    if file.folder == ("fuzz",):
        return FUZZED
    home = ()
    for part in file.folder[file.folder[0] == "tests" :]:
        inner = [folder for folder in [(*home, part), (*home, f"_{part}")] if folder in interfaces]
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
