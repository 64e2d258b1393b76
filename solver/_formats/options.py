"""What a user may say about how to read, and what the readers have to say in return."""

import warnings
from collections.abc import Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar

import numpy as np

from mcfbench.solver._core import InputError

ARC_ROLES = (
    "from",
    "to",
    "cost",
    "capacity",
    "lower",
    "reverse_cost",
    "reverse_capacity",
    "quadratic",
)
NODE_ROLES = ("node", "supply", "demand", "node_capacity", "node_cost")

Columns = Mapping[str, Hashable | list[Hashable]]

_is_command = ContextVar("is_command", default=False)


class Reading:
    """The options of one reading of a network, and what all its tables report.

    Attributes:
        columns: For each role, the headings that the user gave it. With none, no column has it.
        unmatched: Those pairs of a role and a heading that no table has had so far.
        sheets: The titles that the user gave.
        is_read: For each filled sheet of each workbook so far, whether it served.
        remarks: What was odd but clear, for warnings.
        ignored: The columns that went unused, and at the `finish` the sheets too.
    """

    def __init__(
        self,
        columns: Columns | None = None,
        sheet: str | Sequence[str] | None = None,
        undirected: bool = False,
        blank: object = None,
        lenient: bool = False,
    ) -> None:
        if not isinstance(undirected, int | np.bool_):
            raise InputError(
                "undirected must be True or False; for some of the arcs, give their mask to "
                "network.replace(undirected=)"
            )
        self.columns = _by_role({} if columns is None else columns)
        self.sheets = [] if sheet is None else list(map(str, _several(sheet, (list, tuple))))
        self.undirected, self.lenient = bool(undirected), lenient
        self.blank = None if blank is None else str(blank).strip()
        self.unmatched = [(role, one) for role, given in self.columns.items() for one in given]
        self.is_read: dict[tuple[str, str], bool] = {}
        self.remarks: list[str] = []
        self.ignored: list[str] = []

    def names_sheet(self, title: str) -> bool:
        return title.lower() in map(str.lower, self.sheets)

    def check_sheets(self, name: str) -> None:
        """Refuses a title that no workbook has, once all are open."""
        titles = list(dict.fromkeys(title for _, title in self.is_read))
        for wanted in self.sheets:
            if wanted.lower() not in map(str.lower, titles):
                found = ", ".join(map(repr, titles[:20])) or "no workbook"
                raise InputError(f"{name}: expected a filled sheet {wanted!r}, found {found}")

    def finish(self, name: str, stacklevel: int) -> list[str]:
        """Refuses a choice that had no effect, warns of the remarks, and gives what is unused."""
        self.check_sheets(name)
        for role, heading in self.unmatched[:1]:
            table = "no table of nodes" if role in NODE_ROLES else "no table of arcs"
            raise InputError(f"{name}: {column_option(role, heading)} has {table} to apply to")
        for (book, title), is_read in self.is_read.items():
            if not is_read:
                self.ignored.append(f"sheet {title}")
            if not is_read and self.names_sheet(title):
                self.remarks.append(f"{book}: the sheet {title!r} was ignored, as it is not needed")
        for remark in dict.fromkeys(self.remarks):
            warnings.warn(remark, stacklevel=stacklevel + 1)
        return list(dict.fromkeys(self.ignored))


@contextmanager
def advice_for_commands() -> Iterator[None]:
    """Has messages spell their advice as flags, and not as Python's keywords."""
    token = _is_command.set(True)
    try:
        yield
    finally:
        _is_command.reset(token)


def option(name: str, value: object) -> str:
    """Spells an option so that it can be pasted."""
    import shlex

    if not _is_command.get():
        return f"{name}={value!r}"
    return f"--{name}" if value is True else f"--{name} {shlex.quote(str(value))}"


def column_options(choices: Mapping[str, Hashable]) -> str:
    """Likewise, for a heading for each of some roles. None says that no column has the role."""
    if not _is_command.get():
        return option("columns", dict(choices))
    pairs = (f"{role}={'' if heading is None else heading}" for role, heading in choices.items())
    return " ".join(option("column", pair) for pair in pairs)


def column_option(role: str, heading: Hashable) -> str:
    return column_options({role: heading})


def _several(given: object, kinds: type | tuple[type, ...]) -> list[Hashable]:
    return list(given) if isinstance(given, kinds) else [given]  # type: ignore[call-overload]


def _by_role(columns: Columns) -> dict[str, list[Hashable]]:
    if not isinstance(columns, Mapping):
        raise InputError(f"columns must map roles to headings, not be a {type(columns).__name__}")
    roles = ARC_ROLES + NODE_ROLES
    for role, heading in columns.items():
        if role not in roles:
            is_swapped = isinstance(heading, str) and heading in roles
            raise InputError(
                f"the role comes first: {column_option(str(heading), role)}"
                if is_swapped
                else f"unknown role {role!r} for a column; choose from {', '.join(roles)}"
            )
    return {
        role: [one for one in _several(given, list) if one is not None and one != ""]
        for role, given in columns.items()
    }
