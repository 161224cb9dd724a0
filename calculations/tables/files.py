"""Stage 1: a file's bytes as grids of cells, one for each worksheet, whatever its format."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from calculations.language import Message, message
from calculations.tables import delimited, encodings
from calculations.tables.archive import Archive
from calculations.tables.grid import Cell, Grid
from calculations.tables.limits import MEGABYTE, MEMBER_LIMITS, FileError, Limits
from calculations.tables.ods import CONTENT, OpenDocument

ZIP, OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_BINARY = re.compile("[\x01-\x08\x0e-\x19]")


@dataclass(frozen=True, slots=True)
class Source:
    """What kind of file it was."""

    format: Literal["text", "xlsx", "xls", "ods"]
    encoding: str = ""
    delimiter: str = ""
    sheet: str = ""
    sheets: tuple[str, ...] = ()  # all of the workbook's


@dataclass(frozen=True, slots=True)
class OpenFile:
    """A text file has one grid, whose name is empty."""

    source: Source
    visible: tuple[str, ...]  # the names of the grids that are not hidden
    grid: Callable[[str], Grid]  # by name; it, or its lines, raise FileError past a limit
    notes: tuple[Message, ...] = ()  # what was guessed


def open_file(
    data: bytes,
    score: Callable[[Sequence[Cell]], int],
    *,
    encoding: str | None = None,
    limits: Limits = MEMBER_LIMITS,
) -> OpenFile:
    """Open CSV, TSV, pasted cells, .xlsx, .xls or .ods, told apart by their content.

    `score` says how many known headers a row has, which finds a text file's separator.
    Raises FileError for a file that cannot be read or passes a limit.
    """
    if len(data) > limits.file_bytes:
        reason = message(
            "The file is larger than {limit} MB, which is the limit.",
            limit=str(limits.file_bytes // MEGABYTE),
        )
        raise FileError(reason)
    # The workbook libraries are imported where they are needed, so that CSV is read sooner.
    if data.startswith(OLD_OFFICE):
        from calculations.tables.xls import OldWorkbook

        old = OldWorkbook(data, limits)
        return OpenFile(Source("xls", sheets=old.names), old.visible, old.grid)
    if not data.startswith(ZIP):
        return _open_text(data, score, encoding, limits)
    archive = Archive(data, limits)
    if CONTENT in archive:
        document = OpenDocument(archive, limits)
        return OpenFile(Source("ods", sheets=document.names), document.visible, document.grid)
    from calculations.tables.workbook import Workbook

    book = Workbook(data, limits, archive)
    return OpenFile(Source("xlsx", sheets=book.names), book.visible, book.grid)


def _open_text(
    data: bytes, score: Callable[[Sequence[Cell]], int], encoding: str | None, limits: Limits
) -> OpenFile:
    text, found = encodings.decode(data, encoding)
    if _BINARY.search(text, 0, 4000):
        raise FileError(message("The file is neither text, such as CSV, nor a workbook."))
    text = text.replace("\0", "").rstrip("\x1a \r\n")  # padding, and DOS's end-of-file mark
    if not text:
        raise FileError(message("The file is empty."))
    delimiter = delimited.find_delimiter(text, score)
    guess = message(
        "The file is not UTF-8, and was read as {encoding}. If names look wrong, give its "
        "encoding.",
        encoding=found,
    )
    guessed = found in (encodings.CHINESE, encodings.WESTERN) and not encoding
    return OpenFile(
        Source("text", found, delimiter),
        ("",),
        lambda _name: Grid(delimited.read_lines(text, delimiter, limits)),
        (guess,) if guessed else (),
    )
