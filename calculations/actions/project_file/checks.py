"""What the records of a project file must satisfy beyond their types. Each raises InputError."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from itertools import pairwise
from typing import Any

from latex2mathml.symbols_parser import convert_symbol
from pydantic import ValidationError

from calculations.actions.project_file.records import EntryRecord, MemberRecord, invalid
from calculations.language import message
from calculations.methods import get_method
from calculations.methods.inputs import NAME_LENGTH, Value
from calculations.methods.method import Method
from calculations.methods.studies import Map, Plan, Scale, Search
from calculations.methods.studies.plan import (
    MAX_CANDIDATES,
    MAX_CURVES,
    MAX_POINTS,
    MAX_STEPS,
    refusal_of,
    variables,
)
from calculations.models import Section
from calculations.problems import InputError, Problem
from calculations.sheets.document import Chart, Drawing, Sheet, Table, TitleBlock
from calculations.tables.grid import excerpt

# A formula has arithmetic and nothing else: no link, style or macro for the page's typesetter,
# and none of the characters that start code or a string in Typst.
_FORMULA = re.compile(r"(?:[\w .,;:!'|()\[\]{}^+\-*/=<>~°′·×−–≤≥]|\\[A-Za-z,;:! {}%|]){0,4000}")
_COMMAND = re.compile(r"\\[A-Za-z]+")
_LAYOUT = {
    f"\\{name}"
    for name in (
        *("frac", "dfrac", "tfrac", "sqrt", "left", "right", "mathrm", "bar", "hat", "overline"),
        *("min", "max", "sin", "cos", "tan", "cot", "sec", "arctan", "arcsin", "arccos"),
        *("ln", "log", "exp", "quad"),
    )
}
# Far above any real sheet, and low enough that drawing one cannot tie up the server.
_MAX_LATEX, _MAX_SHAPES, _MAX_PLOTTED = 200_000, 5000, 50_000


def _require(holds: object, field: str, value: Any) -> None:
    if not holds:
        raise invalid(field, value)


def check_member(member: MemberRecord, section: Section) -> None:
    """Each value is within its limits. Values may conflict, as after an edit of the section."""
    inputs = section.calculator.inputs
    for name in member.values:
        _require(name in inputs.specs("member"), "values", name)
    for case in member.cases or [{}]:
        for name in case:
            _require(name in inputs.case_specs(), "cases", name)
        row = {**section.values, **member.values, **case}
        try:
            inputs.model_validate(row)
        except ValidationError as error:
            name = str(error.errors()[0]["loc"][0])
            reason = inputs.specs()[name].refusal(name, row.get(name))
            raise InputError(Problem(name, reason)) from None


def check_plan(method: Method, plan: Plan, rows: Sequence[Mapping[str, Value]]) -> None:
    """It is one that the forms could have made, since it can be calculated again."""
    _require(0 < plan.size <= MAX_POINTS, "plan.size", plan.size)
    if isinstance(plan, Search):
        _require(plan.sizing in method.sizings, "plan.sizing", plan.sizing)
        _require(plan.size <= MAX_CANDIDATES, "plan.size", plan.size)
        fields = method.sizings[plan.sizing].fields
        for candidate in plan.candidates:
            _require(len(candidate) == len(fields), "plan.candidates", candidate)
            for name, value in zip(fields, candidate, strict=True):
                _check_scale(method, Scale(name, (value,)), 1)
        return
    _require(0 <= plan.case < len(rows), "plan.case", plan.case)
    if plan.y:
        _require(plan.y.key != plan.x.key, "plan.y.key", plan.y.key)
    if plan.y and not isinstance(plan, Map):
        _check_scale(method, plan.y, MAX_CURVES)
    for scale in (plan.x, plan.y) if isinstance(plan, Map) else (plan.x,):
        _check_scale(method, scale, MAX_STEPS)
        steps = [high - low for low, high in pairwise(scale.values)]
        even = steps and 0 < max(steps) <= min(steps) + 1e-10 * max(map(abs, scale.values))
        _require(even, scale.key, scale.values)


def _check_scale(method: Method, scale: Scale, most: int) -> None:
    _require(scale.key in variables(method), "plan", scale.key)
    within = not any(refusal_of(method, scale.key, value) for value in scale.values)
    _require(within and len(scale.values) <= most, scale.key, scale.values)


def check_title_block(block: TitleBlock) -> None:
    for name, text in asdict(block).items():
        _require(len(text) <= NAME_LENGTH, f"title_block.{name}", text)


def check_entry(entry: EntryRecord, position: int, leading: int = 1) -> None:
    """Its rows are not held to today's limits: a report stands as it was issued.

    The first `leading` entries have no member.
    """
    for name in ("member_id", "method", "rows"):
        _require(bool(getattr(entry, name)) == (position >= leading), name, getattr(entry, name))
    _require(
        not entry.in_schedule or (entry.rows and not entry.plan and not entry.sheet),
        "in_schedule",
        entry.in_schedule,
    )
    _require(bool(entry.study_id) == bool(entry.plan), "study_id", entry.study_id)
    if entry.plan:
        _require(entry.rows, "rows", entry.rows)
        check_plan(get_method(entry.method), entry.plan, entry.rows or ())
    if entry.sheet:
        _check_formulas(entry.sheet)
        _check_figures(entry.sheet)


def _check_formulas(sheet: Sheet) -> None:
    formulas = set(sheet.formulas())
    _require(sum(map(len, formulas)) <= _MAX_LATEX, "sheet", sheet.title)
    for latex in formulas:
        commands = set(_COMMAND.findall(latex)) - _LAYOUT
        if not _FORMULA.fullmatch(latex) or not all(map(convert_symbol, commands)):
            reason = message(
                "The formula “{formula}” has markup that SCFST does not write.",
                formula=excerpt(latex),
            )
            raise InputError(Problem("", reason))


def _check_figures(sheet: Sheet) -> None:
    shapes = sum(len(block.shapes) for block in sheet.blocks if isinstance(block, Drawing))
    _require(shapes <= _MAX_SHAPES, "sheet.shapes", shapes)
    points = sum(len(series.x) for chart in sheet.charts for series in chart.series)
    _require(points <= _MAX_PLOTTED, "sheet.points", points)
    for block in sheet.blocks:
        if isinstance(block, Table):
            whole = all(len(row) == len(block.columns) for row in block.rows)
            _require(whole, "sheet.table", block.caption)
        elif isinstance(block, Chart):
            whole = all(len(series.x) == len(series.y) for series in block.series)
            _require(whole, "sheet.chart", block.title)
