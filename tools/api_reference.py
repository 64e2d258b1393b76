"""Prints docs/api.md, from the docstrings of the public names."""

import inspect
import re

import mcfbench
import mcfbench.generators
import mcfbench.ortools

HEAD = """\
# API reference

`make docs` writes this page from the docstrings. [The Python library](library.md) is the guide.
Every name of `mcfbench` is in `mcfbench.solver` too. The examples assume those names.
"""
SECTION = re.compile(r"^(Args|Attributes|Returns|Raises):\n((?:    .*\n?)+)", re.MULTILINE)
EXAMPLE = re.compile(r"^>>> .*\n?(?:.+\n?)*", re.MULTILINE)


def as_list(section: re.Match[str]) -> str:
    text = re.sub(r"\n {8,}", " ", section[2])
    if section[1] == "Returns":
        return f"**Returns:** {' '.join(text.split())}\n"
    items = re.sub(r"(?m)^    (\*?\w+): ", r"- `\1`: ", text)
    return f"**{section[1].replace('Args', 'Arguments')}**\n\n{items}"


def described(thing: object) -> str:
    text = SECTION.sub(as_list, inspect.getdoc(thing) + "\n")
    return EXAMPLE.sub(lambda example: f"```pycon\n{example[0]}```\n", text)


def call_of(name: str, function: object) -> str:
    """The signature, without its types."""
    kept = [
        each.replace(annotation=each.empty)
        for each in inspect.signature(function).parameters.values()
        if each.name != "self" and not each.name.startswith("_")
    ]
    return f"`{name}{inspect.Signature(kept)}`\n"


def entry(name: str, thing: object) -> list[str]:
    is_made_by_hand = "Args:" in thing.__doc__ or inspect.isfunction(thing)
    call = [call_of(name, thing)] if is_made_by_hand else []
    parts = [f"### {name}\n", *call, described(thing)]
    for member, value in vars(thing).items() if inspect.isclass(thing) else ():
        is_property = isinstance(value, property)
        is_method = inspect.isfunction(value) or isinstance(value, classmethod)
        if (is_property or is_method) and value.__doc__ and not member.startswith("_"):
            whole = f"{name}.{member}"
            title = f"`{whole}`\n" if is_property else call_of(whole, getattr(thing, member))
            parts += [f"#### {title}", described(getattr(thing, member))]
    return parts


def main() -> None:
    parts = [HEAD]
    for module in mcfbench, mcfbench.generators, mcfbench.ortools:
        things = {name: getattr(module, name) for name in module.__all__}
        names = sorted((name for name in things if callable(things[name])), key=str.lower)
        links = ", ".join(f"[`{name}`](#{name.lower()})" for name in names)
        parts += [f"## {module.__name__}\n", f"{links}\n"]
        parts += [part for name in names for part in entry(name, things[name])]
    print("\n".join(parts), end="")


if __name__ == "__main__":
    main()
