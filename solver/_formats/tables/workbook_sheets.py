"""Chooses among the sheets of a workbook, and gives the rows under their headers."""

from collections.abc import Iterator
from itertools import islice

from mcfbench.solver._core import InputError
from mcfbench.solver._formats.options import Reading, option
from mcfbench.solver._formats.tables.csv_sheet import title_remarks
from mcfbench.solver._formats.tables.header import TITLE_ROWS, Header, best_header
from mcfbench.solver._formats.tables.headings import Headings, listed
from mcfbench.solver._formats.tables.rows import WORKBOOK, Layout, Rows, batched, shown
from mcfbench.solver._formats.tables.spelling import is_number
from mcfbench.solver._formats.tables.words import tidy
from mcfbench.solver._formats.tables.workbook import Workbook, refuse_uncalculated
from mcfbench.solver._formats.text import Text


class Sheets:
    """A sheet would do for a table if it has the headings. Those that the user names come first."""

    def __init__(self, text: Text, reading: Reading) -> None:
        self.book, self._reading = Workbook(text), reading
        self._first_rows: dict[str, list[Header]] = {}
        self.unread = [title for title in self.book.titles if self._first(title)]
        for title in self.unread:
            reading.is_read.setdefault((self.book.name, title), False)

    @property
    def named(self) -> list[str]:
        return list(filter(self._reading.names_sheet, self.unread))

    def only(self, headings: Headings, what: str, but: Headings | None = None) -> "WorkbookSheet":
        """Gives the one sheet for this table. Others may have been named for the table `but`."""
        others = self._fitting(self.named, but) if but else []
        titles = self._fitting(self.named, headings)
        if not titles:
            among = [title for title in self.named if title not in others] or self.unread
            if not among:
                raise InputError(f"{self.book.name}: expected a sheet of {what}, found none filled")
            nearest = max(among, key=lambda title: self._likeness(title, headings))
            titles = self._fitting(among, headings) or [nearest]  # it will say what it lacks
        return self._taken(self.one_of(titles, what), headings)

    def several(self, headings: Headings, what: str) -> list["WorkbookSheet"]:
        """Gives the named sheets that would do, or else the one that would, if there is one."""
        titles = self._fitting(self.named, headings)
        if not titles and (titles := self._fitting(self.unread, headings)):
            titles = [self.one_of(titles, what)]
        return [self._taken(title, headings) for title in titles]

    def has_numbers(self, title: str) -> bool:
        return any(any(map(is_number, row.cells)) for row in self._first(title))

    def one_of(self, titles: list[str], what: str) -> str:
        if len(titles) > 1:
            raise InputError(
                f"{self.book.name}: the sheets {listed(titles)} could each hold the {what}; "
                f"choose with {option('sheet', titles[0])}"
                + ", which may name several"
                * (what == "nodes")
            )
        return titles[0]

    def _first(self, title: str) -> list[Header]:
        if title not in self._first_rows:
            rows = islice(self.book.rows(title), TITLE_ROWS + 1)
            self._first_rows[title] = [
                Header(list(map(tidy, cells)), WORKBOOK, number, number, number)
                for number, cells in rows
            ]
        return self._first_rows[title]

    def _header(self, title: str, headings: Headings) -> Header:
        return best_header([self._first(title)], headings, self._reading)

    def _likeness(self, title: str, headings: Headings) -> tuple[int, int]:
        cells = self._header(title, headings).cells
        return len(headings.candidates(cells, self._reading)), len(cells)

    def _fitting(self, titles: list[str], headings: Headings) -> list[str]:
        headers = {title: self._header(title, headings).cells for title in titles}
        return [title for title in titles if not headings.missing(headers[title], self._reading)]

    def _taken(self, title: str, headings: Headings) -> "WorkbookSheet":
        self.unread.remove(title)
        self._reading.is_read[self.book.name, title] = True
        header, name = self._header(title, headings), self.book.name_of(title)
        cells, first = header.cells, self._first(title)
        if header.is_made_up:
            self._reading.remarks += title_remarks(name, first, header)
        width = max((len(row.cells) for row in first if row.number >= header.number), default=0)
        cells = cells + [str(at + 1) * header.is_made_up for at in range(len(cells), width)]
        headings = headings.for_rows(row.cells for row in first if row.number > header.number)
        places = headings.places(cells, f"{name}, row {header.number}", self._reading)
        layout = Layout(name, "row", cells, places, WORKBOOK)
        return WorkbookSheet(layout, self.book.rows(title), header, self._reading)


class WorkbookSheet:
    """The rows under the header."""

    def __init__(
        self,
        layout: Layout,
        rows: Iterator[tuple[int, list[str]]],
        header: Header,
        reading: Reading,
    ) -> None:
        self.layout, self._rows, self._reading = layout, rows, reading
        self._start = header.number + (not header.is_made_up)

    def batches(self) -> Iterator[Rows]:
        return batched(self.layout, self._fitted())

    def _fitted(self) -> Iterator[tuple[int, list[str]]]:
        """Cells beyond the headings are remarks in the margin."""
        layout, width, beyond = self.layout, len(self.layout.headings), set[int]()
        for number, cells in self._rows:
            if number < self._start:
                continue
            if len(cells) != width:
                beyond.update(place for place in range(width, len(cells)) if cells[place])
                cells = cells[:width] + [""] * (width - len(cells))
            for place in layout.places.values():
                if cells[place][:1] == "=":
                    where = f"{layout.name}, row {number}, column {shown(layout.headings[place])}"
                    refuse_uncalculated(where, cells[place])
            yield number, cells
        self._reading.ignored += [f"column {place + 1}" for place in sorted(beyond)]
