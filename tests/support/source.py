"""What a Python or Cython file imports, lists and touches, read without running it."""

import ast
import re
from functools import cache

_CYTHON_IMPORT = re.compile(r"^ *((?:from \S+ )?)c?import +(\([^)]*\)|.*)", re.MULTILINE)
_CYTHON_PROSE = re.compile(r'""".*?"""|#[^\n]*', re.DOTALL)
_PRIVATE = r"(_[a-zA-Z]\w*)"
_DEFINITION = re.compile(rf"def {_PRIVATE}\(\s*(?:self|cls)\b|self\.{_PRIVATE}|    {_PRIVATE}: ")


class Source:
    """`imports` has a (module, name) for each import from mcfbench. A module is a tuple of parts,
    without the first, and the name is None in a plain `import`."""

    def __init__(self, root, path):
        self.root, self.path, self.folder = root, path, path.parent.parts
        text = (root / path).read_text(encoding="utf-8")
        tree, statements, self.private_uses = _parse(text, path.suffix in (".pyx", ".pxi"))
        self.private_definitions = {"".join(found) for found in _DEFINITION.findall(text)}
        self.docstring = ast.get_docstring(tree)
        self.listed = _listed(tree)
        self.imports = self._from_mcfbench(statements)
        self.top_imports = self._from_mcfbench(each for each in statements if each in tree.body)

    def _from_mcfbench(self, statements):
        return [
            (tuple(module[1:]), name)
            for statement in statements
            for module, name in self._imported(statement)
            if module[0] == "mcfbench"
        ]

    def _imported(self, statement):
        if isinstance(statement, ast.Import):
            return [(alias.name.split("."), None) for alias in statement.names]
        package = ["mcfbench", *self.folder]
        module = package[: len(package) + 1 - statement.level] if statement.level else []
        module += statement.module.split(".") if statement.module else []
        return [(module, alias.name) for alias in statement.names]


@cache
def _parse(text, is_cython):
    """The tree, its imports, and the underscored attributes. Cython's tree has imports alone."""
    attributes = set()
    if is_cython:
        text = _CYTHON_PROSE.sub("", text)
        attributes = set(re.findall(rf"\.{_PRIVATE}", _CYTHON_IMPORT.sub("", text)))
        text = "\n".join(f"{start}import {names}" for start, names in _CYTHON_IMPORT.findall(text))
    tree = ast.parse(text)
    nodes = list(ast.walk(tree))
    attributes |= {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    imports = [node for node in nodes if isinstance(node, ast.Import | ast.ImportFrom)]
    return tree, imports, {name for name in attributes if re.fullmatch(_PRIVATE, name)}


def _listed(tree):
    for statement in tree.body:
        match statement:
            case ast.Assign([ast.Name("__all__")], names):
                return ast.literal_eval(names)
            case ast.AnnAssign(ast.Name("__all__"), _, names):
                return ast.literal_eval(names)
    return None
