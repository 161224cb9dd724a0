"""The tables in a file, each with its title and its flattened header."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, groupby, islice

from calculations.language import Message
from calculations.tables.archive import Archive
from calculations.tables.columns import header_key, name_and_unit
from calculations.tables.files import OLD_OFFICE, ZIP, open_file
from calculations.tables.forces.table import LIMITS
from calculations.tables.grid import Cell, Line, Shown, cell_at, column_letter, is_numeric
from calculations.tables.header import TOP_LINES, Header, Title, flatten, unit_in
from calculations.tables.limits import HEADER_DEPTH, MAX_COLUMNS, too_many_rows
from calculations.tables.ods import CONTENT
from calculations.tables.units import find_unit

_HEAD = 2**18  # bytes that hold the top of any text table
_TITLE = "TABLE:"
_TYPES = ("text", "unitless", "yes/no")  # what SAP2000's row of units has under other columns


@dataclass(frozen=True, slots=True)
class Heading:
    """One column, or one part of a column such as Robot's Bar/Node/Case."""

    label: str  # unique in its table
    key: str  # its name without its unit, as `header_key` gives it
    index: int
    unit: str = ""
    part: tuple[int, int] | None = None  # which, from 0, and of how many

    def cell(self, cells: Sequence[Cell]) -> Cell:
        """Its cell in a row."""
        cell = cell_at(cells, self.index)
        return cell_at(str(cell).split("/", self.part[1] - 1), self.part[0]) if self.part else cell


@dataclass(frozen=True, slots=True)
class Table:
    """`lines` are the rows below the header, and can be gone through once."""

    sheet: str
    title: str  # what follows TABLE:
    headings: tuple[Heading, ...]
    top: Sequence[Line]  # the first of `lines`
    lines: Iterator[Line]

    def find(self, *keys: str) -> Heading | None:
        """The column with the first of these keys that any has."""
        return next((each for key in keys for each in self.headings if each.key == key), None)


def text_of(cell: Cell) -> str:
    """A cell as a name: frame 12 is not 12.0."""
    if isinstance(cell, Shown):
        return cell.text
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()


class Book:
    """A file of tables. With `peek`, a long text file is cut short."""

    def __init__(self, data: bytes, encoding: str | None, *, peek: bool = False) -> None:
        self.delimiter, self.notes = "", tuple[Message, ...]()
        self.share = 0.0  # of the table that is being gone through, as far as it has been read
        self._stacked = False
        self._lines: Callable[[str], Iterable[Line]]
        if data.startswith(ZIP) and len(data) <= LIMITS.file_bytes:
            archive = Archive(data, LIMITS)
            if CONTENT not in archive:
                from calculations.tables.forces.stream import StreamedWorkbook  # loads calamine

                book = StreamedWorkbook(data, LIMITS, archive)
                self.sheets, self.visible = book.names, book.visible
                self._lines = lambda name: book.lines(name, self._report)
                return
        self._length = 0
        if not data.startswith((ZIP, OLD_OFFICE)):
            titles = (data.count(_TITLE.encode(each)) for each in ("ascii", "utf-16-le"))
            self._stacked = max(titles) > 1
            self._length = data.count(b"\n") or data.count(b"\r")
            if self._length > LIMITS.rows + 2 * HEADER_DEPTH and not _has_blank_lines(data):
                raise too_many_rows(LIMITS.rows)
            if peek and not self._stacked and _HEAD < len(data) <= LIMITS.file_bytes:
                wide = b"\0" in data[:100]
                data = data[: _HEAD if wide else data.rfind(b"\n", 0, _HEAD) + 1 or _HEAD]
        file = open_file(data, _score, encoding=encoding, limits=LIMITS)
        self.sheets, self.visible = file.source.sheets, file.visible
        self.delimiter, self.notes = file.source.delimiter, file.notes
        self._lines = lambda name: self._plain(file.grid(name).lines)

    def tables(self, sheets: Iterable[str]) -> Iterator[Table]:
        """Each must be used before the next is asked for."""
        for sheet in sheets:
            lines = iter(self._lines(sheet))
            parts = (part for _n, part in groupby(lines, _Counter())) if self._stacked else [lines]
            for part in parts:
                top = list(islice(part, TOP_LINES))
                header = _exported_header(top) or flatten(top, (), _naming)
                above = top[: len(header.above) + 1] if header else top[:1]
                titles = [str(cells[0]) for _number, cells in above if _is_title(cells)]
                title = titles[0].partition(":")[2].strip(' "') if titles else ""
                body = top[header.length :] if header else []
                headings = _headings(header.titles, body) if header else ()
                yield Table(sheet, title, headings, body, chain(body, part))

    def _report(self, share: float) -> None:
        self.share = share

    def _plain(self, lines: Iterable[Line]) -> Iterator[Line]:
        for line in lines:
            if not self.delimiter:
                line = line[0], ["#N/A" if isinstance(c, Message) else c for c in line[1]]
            elif not line[0] % 256:
                self.share = line[0] / max(self._length, line[0])
            yield line


class _Counter:
    """Numbers the tables that follow each other in one text file."""

    count = 0

    def __call__(self, line: Line) -> int:
        self.count += _is_title(line[1])
        return self.count


def _has_blank_lines(data: bytes) -> bool:
    return bool(re.search(rb"\n[,;\t\r]*\n", data[:_HEAD] + b" " + data[-_HEAD:]))


def _is_title(cells: Sequence[Cell]) -> bool:
    return isinstance(cells[0], str) and cells[0].startswith(_TITLE)


def _exported_header(top: Sequence[Line]) -> Header | None:
    """ETABS and SAP2000 write a title, the names and the units, which may be empty."""
    if len(top) < 3 or not _is_title(top[0][1]) or _score(top[1][1]) < 2:
        return None
    names, below = top[1][1][:MAX_COLUMNS], top[2][1]
    has_units = not (_naming(below[0]) or any(map(is_numeric, below)))
    units = [text_of(cell) if has_units else "" for cell in below]
    titles = (Title(i, text_of(name), unit=str(cell_at(units, i))) for i, name in enumerate(names))
    return Header(top[1][0], top[:1], top[1 : 2 + has_units], tuple(titles))


def _naming(cell: Cell) -> str:
    """Any word may head a column here. N and T are units too."""
    if not isinstance(cell, str) or is_numeric(cell) or cell.strip().casefold() in _TYPES:
        return ""
    is_unit = all(map(unit_in, cell.split("-"))) or unit_in(cell)
    return "" if is_unit and cell.strip() not in ("N", "T") else cell.strip()


def _score(cells: Sequence[Cell]) -> int:
    return len(set(map(_naming, cells)) - {""})


def _name_and_unit(header: str) -> tuple[str, str]:
    """A lone letter at the end is a unit only in brackets: “Axial N” and “M_t” have none."""
    for name, unit in name_and_unit(header):
        if header.rstrip()[-1] in ")]）】" or (len(unit) > 1 and find_unit(unit)):
            return name, unit
    return header, ""


def _headings(titles: Sequence[Title], body: Sequence[Line]) -> tuple[Heading, ...]:
    titles = [title for title in titles if title.name]
    names = Counter(title.name for title in titles)
    labels = [" ".join((*t.groups[:1] * (names[t.name] > 1), t.name)) for t in titles]
    headings = []
    for title, label in zip(titles, labels, strict=True):
        name, unit = _name_and_unit(label)
        above = (_name_and_unit(group)[1] for group in title.groups)
        unit = title.unit or unit or next(filter(find_unit, above), "")
        if labels.count(label) > 1:
            label = f"{label} ({column_letter(title.index)})"
        headings.append(Heading(label, header_key(name), title.index, unit))
        parts = label.split("/")
        if len(parts) > 1 and body and str(cell_at(body[0][1], title.index)).count("/"):
            headings += (
                Heading(f"{label}#{n + 1}", header_key(part), title.index, part=(n, len(parts)))
                for n, part in enumerate(parts)
            )
    return tuple(headings)
