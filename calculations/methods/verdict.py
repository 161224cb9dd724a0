"""A verdict on a sheet: its state, its named checks, what it leaves out, and its warnings.

`checks` is a method's labels by key, and `not_checked` its list of what it leaves out.
"""

from collections.abc import Callable, Mapping, Sequence

from calculations.checks import LIMIT, Check, State
from calculations.language import N_, Message, first_few
from calculations.language import gettext as _
from calculations.methods.layout import Entry, table
from calculations.methods.method import Member, Outcome, Row, case_name, governing
from calculations.rounding import utilisation_text
from calculations.sheets.document import (
    Answer,
    Bar,
    Block,
    Cell,
    Column,
    Figure,
    Notice,
    Table,
    Verdict,
)

STATES: dict[State, str] = {
    "pass": N_("Pass"),
    "fail": N_("Fail"),
    "not_covered": N_("Not covered"),
}
MAX_CASES_NAMED = 6  # in front of a warning


def state_cell(state: State | None) -> Cell:
    """Pass, Fail or Not covered; a dash where there is no demand."""
    if state is None:
        return "–"
    return Verdict(_(STATES[state]), state == "pass", covered=state != "not_covered")


def bar(utilisation: float | None) -> Cell:
    """A utilisation as a number with a bar."""
    if utilisation is None:
        return "–"
    return Bar(utilisation_text(utilisation), utilisation, utilisation <= LIMIT)


def check_label(check: Check | None, checks: Mapping[str, str]) -> str:
    """The check's name for a reader, or a dash."""
    return "–" if check is None else _(checks.get(check.key, check.key))


def not_checked_text(not_checked: Sequence[str]) -> str:
    """The list as one line."""
    return _("; ").join(map(_, not_checked))


def not_checked_notices(not_checked: Sequence[str]) -> list[Block]:
    """The list as it stands beside a verdict."""
    return [Notice(not_checked_text(not_checked), "not_checked")] if not_checked else []


def check_table(outcome: Outcome, checks: Mapping[str, str], caption: str = "") -> Table:
    """A bar for each check of one load case."""
    lines = [
        (check_label(check, checks), bar(check.utilisation), state_cell(check.state))
        for check in outcome.checks
    ]
    worst = outcome.governing_check
    highlight = outcome.checks.index(worst) if worst and len(lines) > 1 else None
    return table((_("Check"), _("Utilisation"), _("Verdict")), lines, caption, highlight)


def verdict_blocks(
    member: Member[Row],
    outcomes: Sequence[Outcome],
    checks: Mapping[str, str],
    not_checked: Sequence[str],
    figures: Sequence[Figure] = (),
) -> list[Block]:
    """How every sheet opens: the verdict with `figures`, its limits, its checks and warnings."""
    worst = governing(outcomes)
    outcome, case = outcomes[worst], case_name(member.rows, worst)
    under = _("under {case}").format(case=case) if len(outcomes) > 1 else ""
    if all(each.not_covered for each in outcomes):
        under = ""
    lead = []
    if state := outcome.state:
        lead.append(Figure(_("Verdict"), _(STATES[state]), "", under, state))
        if outcome.utilisation is not None:
            label = check_label(outcome.governing_check, checks) if outcome.checks else ""
            lead.append(Figure(_("Utilisation"), utilisation_text(outcome.utilisation), "", label))
    blocks: list[Block] = [Answer((*lead, *figures))] if lead or figures else []
    reasons = _by_case(member, outcomes, lambda each: each.not_covered)
    blocks += (Notice(text, "not_covered") for text in reasons)
    blocks += not_checked_notices(not_checked)
    if state and outcome.checks:
        caption = _("The checks of {case}, which governs").format(case=case) if under else ""
        blocks.append(check_table(outcome, checks, caption))
    return blocks + warning_notices(member, outcomes)


def case_table(
    member: Member[Row],
    outcomes: Sequence[Outcome],
    checks: Mapping[str, str],
    more: Mapping[str, Callable[[Outcome], Entry]] | None = None,
    *,
    ranked: bool = False,
) -> Table:
    """A line for each load case: its loads, the columns of `more`, its checks and its verdict.

    With `ranked` the worst comes first.
    """
    rows, more = member.rows, more or {}
    loads = {
        name: spec
        for name, spec in rows[0].specs().items()
        if (
            spec.scope == "case"
            and spec.limits
            and any(getattr(row, name) is not None for row in rows)
        )
        or (spec.varies and len({getattr(row, name) for row in rows}) > 1)
    }
    keys = [key for key in checks if any(c.key == key for each in outcomes for c in each.checks)]
    order = list(range(len(rows)))
    if ranked:
        order.sort(key=lambda index: outcomes[index].severity, reverse=True)

    def line(index: int) -> list[Entry]:
        row, outcome = rows[index], outcomes[index]
        found = {check.key: utilisation_text(check.utilisation) for check in outcome.checks}
        return [
            case_name(rows, index),
            *(row.quantity(name) or spec.show(getattr(row, name)) for name, spec in loads.items()),
            *(entry(outcome) for entry in more.values()),
            *(found.get(key) for key in keys if len(keys) > 1),
            bar(outcome.utilisation),
            state_cell(outcome.state),
        ]

    # Where there are many loads, their symbols leave room for the results.
    brief = len(loads) > 3
    columns: list[Column | str] = [
        _("Load case"),
        *(
            Column("", symbol=s.symbol) if brief and s.symbol else _(s.label)
            for s in loads.values()
        ),
        *more,
        *(Column(_(checks[key]), numeric=True) for key in keys if len(keys) > 1),
        Column(_("Utilisation"), numeric=True),
        _("Verdict"),
    ]
    highlight = order.index(governing(outcomes)) if len(rows) > 1 else None
    return table(columns, map(line, order), highlight=highlight)


def warning_notices(member: Member[Row], outcomes: Sequence[Outcome]) -> list[Block]:
    """Each warning once, led by its load cases unless it holds for all. Notes are left out."""
    return [Notice(text) for text in _by_case(member, outcomes, lambda o: o.serious_warnings)]


def note_notices(member: Member[Row], outcomes: Sequence[Outcome]) -> list[Block]:
    """The same for the notes."""
    return [Notice(text, "info") for text in _by_case(member, outcomes, lambda o: o.notes)]


def _by_case(
    member: Member[Row],
    outcomes: Sequence[Outcome],
    messages: Callable[[Outcome], Sequence[Message]],
) -> list[str]:
    """Messages that differ only in their numbers are given once, with those of the worst case."""
    kinds: dict[tuple[tuple[str, ...], int], dict[int, Message]] = {}
    for index, outcome in enumerate(outcomes):
        seen: list[tuple[str, ...]] = []
        for each in messages(outcome):
            kind = tuple(each.templates())
            kinds.setdefault((kind, seen.count(kind)), {})[index] = each
            seen.append(kind)
    texts = []
    for found in kinds.values():
        worst = max(found, key=lambda index: outcomes[index].severity)
        same = [index for index, each in found.items() if each == found[worst]]
        text = str(found[worst])
        if len(same) < len(outcomes):
            text = _("{field}: {reason}").format(field=_names(member, same), reason=text)
        if others := [index for index in found if index not in same]:
            likewise = _("{text} Likewise, with other numbers: {cases}.")
            text = likewise.format(text=text, cases=_names(member, others))
        texts.append(text)
    return texts


def _names(member: Member[Row], cases: Sequence[int]) -> str:
    return first_few([case_name(member.rows, index) for index in cases], MAX_CASES_NAMED)
