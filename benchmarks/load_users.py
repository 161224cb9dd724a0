"""A firm of simulated engineers, who browse and calculate through the site's own pages."""

import json
import random
import time
from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field

from benchmarks.building import COMBINATIONS, import_building
from benchmarks.memory import watching
from calculations.methods import all_methods
from calculations.methods.method import Example, Method
from tests.system.stack import Stack
from tests.system.visitor import HTMX, Page, Visitor, member_fields
from tests.tables.force_tables import etabs_csv

THINK_SECONDS = (1.0, 5.0)  # between one page and the next click, evenly spread
KEYSTROKES, KEYSTROKE_SECONDS = 3, 0.25  # each gets a live answer, as does the form's opening
PER_PROJECT = 5  # colleagues who work in one project
PATIENCE_SECONDS = 60  # for a result; after that, its run counts as lost


@dataclass
class Record:
    """What happened to all users. A save is timed with the page that it redirects to."""

    pages: list[float] = field(default_factory=list)
    background: list[float] = field(default_factory=list)  # polls and live answers
    results: list[float] = field(default_factory=list)  # from a save to its result on the page
    errors: list[str] = field(default_factory=list)
    imported: float | None = None  # seconds that the building took
    memory: dict[str, list[float]] = field(default_factory=dict)  # by process, in MB


def await_result(visitor: Visitor, page: Page, times: list[float]) -> Page:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while page.waiting:
        assert time.monotonic() < deadline, f"no result on {page.path}"
        time.sleep(0 if 'hx-trigger="load, every' in page.text else page.poll_seconds)
        page = visitor.request(page.path, headers=HTMX)
        assert page.status == 200, f"a poll of {page.path} gave {page.status}"
        times.append(page.seconds)
    assert ".pdf" in page.text, f"{page.path} has no result to download"
    return page


class Engineer:
    def __init__(self, visitor: Visitor, number: int, project: str, record: Record) -> None:
        self.visitor, self.number, self.record = visitor, number, record
        self.random = random.Random(number)
        self.project = f"/projects/{project}/"
        sections = visitor.api(f"{self.project}sections")
        self.sections = {section["name"]: section["id"] for section in sections}
        self.examples = [member["id"] for member in visitor.api(f"{self.project}members")]
        self.own: list[tuple[Page, Method, Example]] = []
        self.saves = 0

    def work(self, until: float) -> None:
        """Of ten things done, three are calculations, and now and then one is a report."""
        weights: dict[Callable[[], None], int] = {
            self.read_a_list: 33,
            self.read_a_result: 35,
            self.calculate: 30,
            self.issue_a_report: 2,
        }
        time.sleep(self.random.uniform(0, THINK_SECONDS[1]))
        while time.monotonic() < until:
            try:
                self.random.choices(list(weights), list(weights.values()))[0]()
            except Exception as error:
                self.record.errors.append(repr(error)[:200])
            self.think()

    def think(self) -> None:
        time.sleep(self.random.uniform(*THINK_SECONDS))

    def open(self, path: str) -> Page:
        page = self.visitor.get(path)
        self.record.pages.append(page.seconds)
        return page

    def save(self, form: Page, **fields: object) -> Page:
        page = self.visitor.send(form, **fields)
        self.record.pages.append(page.seconds)
        assert page.status == 200, f"saving {form.path} gave {page.status}"
        assert page.path != form.path, f"saving {form.path} was refused"
        return page

    def read_a_list(self) -> None:
        tabs = ("", "?sort=-utilisation", "sections/", "history/", "reports/")
        self.open(self.random.choice(["/", *(self.project + tab for tab in tabs)]))

    def read_a_result(self) -> None:
        self.open(f"/members/{self.random.choice(self.examples)}/")

    def calculate(self) -> None:
        """Add a member of any method, or change one's own."""
        if self.own and self.random.random() < 0.5:
            member, method, example = self.own.pop()
            form = self.open(f"{member.path}edit/")
        else:
            method = self.random.choice(all_methods())
            example = self.random.choice(method.examples)
            section = self.sections[example.section]
            form = self.open(f"{self.project}members/new/{method.key}/?section={section}")
        self.saves += 1
        name, section = f"M{self.number}-{self.saves}", self.sections[example.section]
        share, forces = self.random.uniform(0.8, 1), method.inputs.specs("case")
        rows = [  # no two members alike, or caches would do what they never could in an office
            {**row, "load_case": f"{name}/{i}"}
            | {n: round(float(row[n]) * share, 1) for n in row if n in forces and "_kN" in n}
            for i, row in enumerate(example.rows)
        ]
        shown = json.loads(form.hidden_fields()["section_opened"])
        shown["section_name"] = shown.pop("name")
        fields = shown | member_fields(method, name, section, rows)
        opening = fields if form.path.endswith("/edit/") else {**shown, "section": section}
        if "main-chart" in self.preview(form, opening).text:  # which follows once typing pauses
            self.preview(form, {**opening, "chart": 1})
        self.think()
        for _ in range(KEYSTROKES):
            self.preview(form, fields)
            time.sleep(KEYSTROKE_SECONDS)
        start = time.monotonic()
        page = self.save(form, **fields)
        page = await_result(self.visitor, page, self.record.background)
        self.record.results.append(time.monotonic() - start)
        assert f"{name}/0" in page.text, f"{page.path} shows the result of other inputs"
        self.own.append((page, method, example))

    def preview(self, form: Page, fields: dict[str, object]) -> Page:
        answer = self.visitor.send(form, f"{form.path}preview/", headers=HTMX, **fields)
        self.record.background.append(answer.seconds)
        assert answer.status == 200, f"a live answer gave {answer.status}"
        return answer

    def issue_a_report(self) -> None:
        run = self.visitor.api(f"/members/{self.random.choice(self.examples)}")["run_id"]
        form = self.open(f"{self.project}reports/new/?run={run}")
        self.think()
        page = self.save(form, title="Shear", language="en", paper="a4", runs=run)
        await_result(self.visitor, page, self.record.background)


def hire(site: Stack, owner: Visitor, people: int, record: Record) -> list[Engineer]:
    """One team, with a copy of the example project for every few people."""
    team, example = owner.api("/teams")[0]["id"], owner.api("/projects")[0]["id"]
    projects = [
        owner.submit(f"/projects/{example}/transfer/", team=team).id
        for _ in range(0, people, PER_PROJECT)
    ]

    def join(number: int) -> Engineer:
        visitor = Visitor(site.address)
        visitor.join(owner.invite(team), f"engineer{number}")
        return Engineer(visitor, number, projects[number // PER_PROJECT], record)

    with ThreadPoolExecutor(4) as pool:
        return list(pool.map(join, range(people)))


def working_day(
    site: Stack, people: int, seconds: float, processes: Mapping[str, int], columns: int = 0
) -> Record:
    """As it begins, one more user imports a building of so many columns, if any."""
    record, owner = Record(), site.first_user()
    engineers = hire(site, owner, people, record)
    table = etabs_csv(columns, COMBINATIONS)
    tower = owner.api("/projects", {"team_id": owner.api("/teams")[0]["id"], "name": "Tower"})["id"]
    site.wait_until_idle()
    until = time.monotonic() + seconds
    with ThreadPoolExecutor(people + 1) as pool:
        building = columns and pool.submit(import_building, owner, tower, "model.csv", table)
        with watching(processes) as record.memory:
            list(pool.map(lambda engineer: engineer.work(until), engineers))
    if building and (error := building.exception()):
        record.errors.append(f"the import: {error!r}"[:200])
    elif building:
        record.imported = building.result()
    return record
