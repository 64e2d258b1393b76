"""The columns of one data frame, by their roles."""

import math
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from functools import partial
from typing import Any, NoReturn

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mcfbench.solver._core import InputError, compact, numbers
from mcfbench.solver._formats.entries import entries_called
from mcfbench.solver._formats.options import Reading
from mcfbench.solver._formats.tables.headings import Headings, is_unnamed
from mcfbench.solver._formats.tables.nodes import without_spare_imbalance
from mcfbench.solver._formats.tables.notation import Notation
from mcfbench.solver._formats.tables.roles import LIMITS, NEVER_EMPTY
from mcfbench.solver._formats.tables.rows import Cell, Layout, Rows
from mcfbench.solver._formats.tables.unused import SAMPLE, report_unused
from mcfbench.solver._formats.text import Numbers


def as_pandas(title: str, frame: Any) -> pd.DataFrame:
    """Takes the frames of polars and the tables of pyarrow too."""
    if isinstance(frame, pd.DataFrame):
        return frame
    if hasattr(frame, "get_columns"):  # polars' own `to_pandas` needs pyarrow
        return pd.DataFrame({each.name: _polars_values(each) for each in frame.get_columns()})
    if hasattr(frame, "to_pandas") and hasattr(frame, "column_names"):
        return pd.DataFrame(frame.to_pandas(integer_object_nulls=True))
    kind = f"{type(frame).__module__.partition('.')[0]}.{type(frame).__name__}"
    advice = {"polars.LazyFrame": "; call its collect()", "pandas.Series": "; call its to_frame()"}
    raise InputError(
        f"{title} must be a pandas DataFrame, not {kind.removeprefix('builtins.')}"
        + advice.get(kind, "; one of polars will do too")
    )


def _polars_values(column: Any) -> Any:
    """A missing value must not turn integers into floats."""
    is_plain = column.dtype.is_float() or (column.dtype.is_integer() and not column.null_count())
    return column.to_numpy() if is_plain else pd.Series(column.to_list(), dtype=object)


class FrameTable:
    """The levels of the index that have names count as columns, after the others.

    Attributes:
        own_places: The places of the roles that columns have, and not the index.
        kept: The columns with no role, by place.
        noise: For each role that `numbers` has read, the precision of its floats.
    """

    def __init__(
        self,
        title: str,
        frame: pd.DataFrame,
        headings: Headings,
        reading: Reading,
        notations: list[Notation],
    ) -> None:
        self.index, self.headings = frame.index, list[Hashable](frame.columns)
        self._columns = [frame.iloc[:, place] for place in range(frame.shape[1])]
        self.all_headings, self._reading, self._known = list(self.headings), reading, headings
        self.is_by_row_numbers = False
        texts = [str(heading).strip() for heading in self.headings]
        own = headings.candidates(texts, reading)
        for level, name in enumerate(self.index.names):
            if (
                name is not None
                and str(name) not in texts
                and headings.role_of(str(name)) not in own
            ):
                self._add(name, self.index.get_level_values(level))
        texts = [str(heading).strip() for heading in self.all_headings]
        if headings.of_index and self._index_holds_names(texts):
            del self._columns[len(self.headings) :], self.all_headings[len(self.headings) :]
            self._add("node", self.index.to_flat_index())
            texts = [*texts[: len(self.headings)], "node"]
        places = headings.places(texts, title, reading)
        if (
            headings.of_index
            and is_unnamed(texts[places["node"]])
            and "node" not in reading.columns
        ):
            self.is_by_row_numbers = self._columns[places["node"]].dtype.kind in "iu"
        self.layout = without_spare_imbalance(Layout(title, "row", texts, places))
        used = self.layout.places.values()
        self.own_places = {r: at for r, at in self.layout.places.items() if at < len(self.headings)}
        self.kept = {
            at: self._columns[at].array.copy() for at in range(len(self.headings)) if at not in used
        }
        self.noise: dict[str, Any] = {}
        self._notation = Notation(",", notations, reading.blank)
        self._texts = {role: self._text_cells(role) for role in self.layout.number_roles}
        for role, (_, rows) in self._texts.items():
            self._notation.observe(rows, role)

    def entry(self, role: str, row: int) -> str:
        if role not in self.layout.places:
            return f"{role}[{row}]"
        heading = self.all_headings[self.layout.places[role]]
        return f"{self.layout.name}, row {self._label(row)!r}: {heading!r}"

    def cell(self, role: str, row: int) -> Cell:
        value = self._columns[self.layout.places[role]].iloc[row]
        return Cell(self.layout, self._label(row), role, "" if _is_missing(value) else str(value))

    def names(self, role: str) -> NDArray[np.object_]:
        column = self._columns[self.layout.places[role]]
        if (blank := column.isna().to_numpy()).any():
            raise InputError(
                f"{self.entry(role, int(blank.argmax()))} is blank; pandas reads names such as NA "
                "as blanks unless keep_default_na=False"
            )
        return column.astype(object).to_numpy()

    def numbers(self, role: str) -> Numbers:
        """Gives a column exactly. Its cells of text are read as those of a file are."""
        column = self._columns[self.layout.places[role]]
        values, empty = _plain(column), column.isna().to_numpy(copy=True)
        infinite = np.zeros(len(values), bool)
        if role in NEVER_EMPTY and empty.any() and values.dtype.kind not in "mM":
            raise InputError(f"{self.entry(role, int(empty.argmax()))} is blank")
        if values.dtype.kind not in "mM":
            values[empty] = 0
            if role in LIMITS:
                infinite = empty | _is_infinite(values)
                values[infinite] = 0
        at, rows = self._texts[role]
        if rows:
            values[at] = 0
        with entries_called(lambda _, row: self.entry(role, row)):
            exact = numbers("cost", values)
        whole, places = exact.values, exact.places.astype(np.int16)
        if rows:
            spelled = self._notation.read(rows, role)[role]
            whole = whole.astype(object)
            whole[at], places[at] = spelled.values.astype(object), spelled.places
            whole, infinite[at], empty[at] = compact(whole), spelled.infinite, spelled.empty
        self.noise[role] = exact.noise
        return Numbers(partial(self.cell, role), role, whole, places, infinite, empty)

    def report(self) -> None:
        used = self.layout.places.values()
        unused = (place for place in range(len(self._columns)) if place not in used)
        samples = {at: self._columns[at].dropna().iloc[:SAMPLE].tolist() for at in unused}
        self._reading.remarks += self._notation.remarks()
        report_unused(self.layout, samples, self._reading)

    def refuse_for_want_of_names(self) -> NoReturn:
        """For a frame whose index turned out to be mere row numbers."""
        texts = self.layout.headings[: len(self.headings)]
        replace(self._known, of_index=None).places(texts, self.layout.name, self._reading)
        raise AssertionError("a table with no column of names was accepted")

    def _add(self, heading: Hashable, values: "pd.Index[Any]") -> None:
        self.all_headings.append(heading)
        self._columns.append(pd.Series(values.array))

    def _index_holds_names(self, texts: list[str]) -> bool:
        """It does unless a column says so, or it has another role. Mere numbers come last."""
        found = self._known.candidates(texts, self._reading)
        is_numbers = self.index.name is None and self.index.dtype.kind in "iu"
        if any(place >= len(self.headings) for places in found.values() for place in places):
            return False
        if "node" in found:
            text = texts[found["node"][0]]
            is_sure = "node" in self._reading.columns or self._known.ranked(text) == (0, "node")
            return not (is_sure or is_numbers)
        self.is_by_row_numbers = is_numbers
        return True

    def _label(self, row: int) -> Hashable:
        label: Hashable = self.index[row : row + 1].tolist()[0]
        return label

    def _text_cells(self, role: str) -> tuple[list[int], Rows]:
        """Gives the places of a column's cells of text, and those cells."""
        place = self.layout.places[role]
        column = self._columns[place]
        rows = Rows(Layout(self.layout.name, "row", [self.layout.headings[place]], {role: 0}))
        values = [] if column.dtype.kind in "biufmM" else column.tolist()
        at = [row for row, value in enumerate(values) if isinstance(value, str)]
        rows.numbers, rows.cells = self.index[at].tolist(), [values[row] for row in at]
        return at, rows


def _plain(column: "pd.Series[Any]") -> NDArray[Any]:
    """Gives a copy in a type of numpy. Floats keep their precision, and integers stay exact."""
    dtype: Any = column.dtype
    if isinstance(dtype, np.dtype) and dtype.kind in "biufmM":
        return column.to_numpy(copy=True)
    dtype = dtype.categories.dtype if isinstance(dtype, pd.CategoricalDtype) else dtype
    dtype = getattr(dtype, "numpy_dtype", getattr(dtype, "subtype", dtype))
    if isinstance(dtype, np.dtype) and dtype.kind == "f":
        return column.to_numpy(dtype, copy=True, na_value=np.nan)
    return column.astype(object).to_numpy(copy=True)


def _is_infinite(values: NDArray[Any]) -> NDArray[np.bool_]:
    if values.dtype != object:
        return np.asarray(values == math.inf)
    kinds = float, np.floating, Decimal
    return np.array([isinstance(each, kinds) and each == math.inf for each in values], bool)


def _is_missing(value: Any) -> bool:
    with suppress(ValueError):
        return bool(pd.isna(value))
    return False
