"""Cython's `include` is plain text, so these tests do for parts what imports do for modules."""

import ast
import re
from collections import Counter

import pytest

from support.parts import (
    KERNELS,
    NEEDS,
    PARTS,
    PRELUDE,
    code_of,
    defined_by,
    folder_of,
    included_by,
    needed_by,
    statement_of_needs,
)


def named(path):
    return f"{path.parent.name}/{path.name}"


@pytest.mark.parametrize("part", PARTS, ids=named)
def test_a_part_states_just_what_it_needs(part):
    assert "".join(NEEDS.findall(part.read_text(encoding="utf-8"))) == statement_of_needs(part)


def test_no_name_means_two_things():
    names = Counter(name for part in [*PARTS, *PRELUDE] for name in defined_by(part))
    assert {"Graph", "RoundedGraph", "push", "FAR", "BIAS"} <= set(names)
    assert [name for name, count in names.items() if count > 1] == []


@pytest.mark.parametrize("kernel", KERNELS, ids=named)
def test_a_kernel_includes_each_part_after_those_that_it_needs(kernel):
    parts = included_by(kernel)
    assert parts[0] in PRELUDE
    for place, part in enumerate(parts[1:], 1):
        assert set(needed_by(part)) <= set(parts[:place]), named(part)


@pytest.mark.parametrize("kernel", KERNELS, ids=named)
def test_a_kernel_takes_from_other_folders_only_what_their_interfaces_offer(kernel):
    for part in included_by(kernel):
        if folder_of(part) != kernel.parent:
            interface = (folder_of(part) / "__init__.py").read_text(encoding="utf-8")
            assert part.name in ast.get_docstring(ast.parse(interface))


@pytest.mark.parametrize("kernel", KERNELS, ids=named)
def test_the_stub_has_the_functions_of_the_kernel(kernel):
    code = "\n".join(map(code_of, [kernel, *included_by(kernel)]))
    compiled = {
        name: [word.split()[-1] for word in arguments.split(",") if word.strip()]
        for name, arguments in re.findall(r"^def (\w+)\(([^)]*)\)", code, re.MULTILINE)
    }
    stub = ast.parse(kernel.with_suffix(".pyi").read_text(encoding="utf-8"))
    assert compiled == {
        node.name: [argument.arg for argument in node.args.args]
        for node in stub.body
        if isinstance(node, ast.FunctionDef)
    }
