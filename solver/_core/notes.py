"""Private attributes that stay out of `vars`, so that `cls(**vars(instance))` makes a copy."""

from typing import Any, Generic, TypeVar

Value = TypeVar("Value")


class Noted:
    """A base for frozen classes. Its state is the fields, and the notes, whose names begin `_`."""

    __slots__ = ("_notes",)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | getattr(self, "_notes", {})

    def __setstate__(self, state: dict[str, Any]) -> None:
        notes = dict(getattr(self, "_notes", {}))
        for name, value in state.items():
            (notes if name.startswith("_") else vars(self))[name] = value
        object.__setattr__(self, "_notes", notes)


class Note(Generic[Value]):
    """An attribute of a `Noted` class, with its default."""

    def __init__(self, default: Value) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: Noted | None, owner: type) -> Value:
        value: Value = getattr(instance, "_notes", {}).get(self._name, self._default)
        return value
