"""The rest of the tables that a network was read from, kept for its answers to show."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

TABLES = ("_arc_table", "_node_table")  # the notes of a network that hold them, as plain tuples


class UserTable(NamedTuple):
    """A table with a row for each arc, or for each node, in the network's order.

    Attributes:
        columns: The values under each heading, in the user's order: a list or an array of numpy or
            pandas. None stands for the network's own values, for a heading that has a role.
        roles: The heading of each column that was read: `from`, `cost`, `node`, `supply` and so on.
        index: The labels of the rows, such as a pandas index, or None to count them from 0.
    """

    columns: Mapping[Hashable, Any]
    roles: Mapping[str, Hashable]
    index: Any = None

    def without(self, roles: Iterable[str]) -> "UserTable":
        """Gives the table without its own values for these roles, which the network has changed."""
        stale = {self.roles[role]: None for role in roles if role in self.roles}
        return UserTable({**self.columns, **stale}, self.roles, self.index)
