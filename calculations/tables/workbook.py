"""xlsx in. python-calamine reads the values; `survey` finds what it does not tell."""

import io
import posixpath
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from python_calamine import CalamineError, CalamineWorkbook

from calculations.tables.archive import Archive, damage_reported
from calculations.tables.grid import Cell, Grid, Line
from calculations.tables.limits import MEMBER_LIMITS, Limits
from calculations.tables.number_formats import Display, display
from calculations.tables.survey import Survey

_WORKBOOK, _LINKS, _STYLES = "xl/workbook.xml", "xl/_rels/workbook.xml.rels", "xl/styles.xml"
_STRINGS = "xl/sharedstrings.xml"
_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}  # ECMA-376 part 1, 18.8.30


class Workbook:
    """An xlsx file whose size has been checked."""

    def __init__(
        self, data: bytes, limits: Limits = MEMBER_LIMITS, archive: Archive | None = None
    ) -> None:
        self._archive, self._limits = archive or Archive(data, limits), limits
        self._data = data
        with damage_reported():
            if _STRINGS in self._archive:  # calamine sets aside room for as many as are declared
                declared = next(self._archive.elements(_STRINGS), ("", {}))[1]
                limits.check_cells(int(declared.get("uniqueCount", "0")))
            self._paths, self.visible, self._calculated = self._contents()
            self._formats = self._number_formats()
        self.names = tuple(self._paths)

    @cached_property
    def _book(self) -> CalamineWorkbook:
        """Opened only for `grid`, since calamine keeps several copies of the file."""
        return CalamineWorkbook.from_filelike(io.BytesIO(self._data))

    def grid(self, name: str) -> Grid:
        """The cells of one worksheet. Raises FileError past a limit."""
        with damage_reported(CalamineError):
            survey = Survey(set(self._formats), self._calculated, self._limits)
            with self._archive.open(self._paths[name]) as part:
                survey.read(part)
            sheet = self._book.get_sheet_by_name(name)
        return Grid(self._lines(sheet, survey), survey.merges, survey.hidden)

    def _lines(self, sheet: Any, survey: Survey) -> Iterator[Line]:
        # calamine's rows start at the first of the worksheet, but in its first filled column.
        margin: list[Cell] = [""] * (sheet.start[1] if sheet.start else 0)
        rows = iter(sheet.iter_rows() if sheet.start else ())
        with damage_reported(CalamineError):
            for number in range(1, survey.height + 1):
                row: list[Any] = next(rows, [])
                if row.count("") == len(row) and number not in survey.unusable:
                    continue
                cells = margin + [each if type(each) is float else _cell(each) for each in row]
                cells += [""] * (survey.width - len(cells))
                for column, style in survey.styled.get(number, {}).items():
                    if isinstance(value := cells[column], float):
                        cells[column] = self._formats[style](value)
                for column, reason in survey.unusable.get(number, {}).items():
                    cells[column] = reason
                if cells.count("") < len(cells):
                    yield number, cells

    def _contents(self) -> tuple[dict[str, str], tuple[str, ...], bool]:
        """Each worksheet's part, the visible ones, and whether formulas have been calculated."""
        links = {
            link["Id"]: posixpath.normpath(posixpath.join("/xl", link["Target"]))[1:].lower()
            for tag, link in self._archive.elements(_LINKS)
            if tag == "Relationship" and link["Type"].endswith("/worksheet")
        }
        paths, visible, calculated = {}, [], True
        for tag, attributes in self._archive.elements(_WORKBOOK):
            if tag == "sheet" and attributes["id"] in links:
                paths[attributes["name"]] = links[attributes["id"]]
                if attributes.get("state", "visible") == "visible":
                    visible.append(attributes["name"])
            elif tag == "calcPr":
                calculated = attributes.get("fullCalcOnLoad") not in ("1", "true")
        return paths, tuple(visible), calculated

    def _number_formats(self) -> dict[str, Display]:
        """The cell styles that add something to a number, by their index."""
        codes, styles, section = dict(_BUILT_IN_FORMATS), list[str](), ""
        for tag, attributes in self._archive.elements(_STYLES) if _STYLES in self._archive else ():
            if tag in ("numFmts", "cellStyleXfs", "cellXfs", "dxfs"):
                section = tag
            elif (section, tag) == ("numFmts", "numFmt"):
                codes[attributes["numFmtId"]] = attributes["formatCode"]
            elif (section, tag) == ("cellXfs", "xf"):
                styles.append(attributes.get("numFmtId", "0"))
        displays = {key: display(code) for key, code in codes.items()}
        return {str(i): found for i, key in enumerate(styles) if (found := displays.get(key))}


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return value if value.strip() else ""
    if isinstance(value, bool):
        return str(value).upper()
    return float(value) if isinstance(value, int) else value
