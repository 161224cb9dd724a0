"""How long a user waits for the pages, in Chromium against a real `scfst serve` and its workers.

Times are taken in the browser, from the click or the keystroke to the frame that shows the answer.
"""

import re
import tempfile
import time
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from statistics import median
from typing import Any

from playwright.sync_api import Page, sync_playwright
from python_calamine import CalamineWorkbook

from benchmarks.measurement import Measurement
from calculations.methods import all_methods, get_method
from calculations.methods.method import Method
from calculations.tables import write_rows
from tests.needs import chromium
from tests.system.server import serving

REPEATS = 5
# In session storage, so that it outlasts the navigation that a click starts.
STOPWATCH = """for (const kind of ["click", "input"])
  addEventListener(kind, () => sessionStorage.setItem("started", Date.now()), true);"""
SECONDS_UNTIL = """(selector) => new Promise((resolve, reject) => {
  const look = () => {
    const seconds = (Date.now() - sessionStorage.getItem("started")) / 1000;
    if (document.querySelector(selector)) resolve(seconds);
    else if (seconds > 300) reject(new Error(`${selector} did not appear`));
    else requestAnimationFrame(look);
  };
  look();
})"""
# A chart in a closed fold is drawn when that is opened.
SHOWN_PLOT = ".plot:not(details:not([open]) *)"
ALL_CHARTS_DRAWN = f"#live .sheet:has({SHOWN_PLOT}):not(:has({SHOWN_PLOT}:not(.js-plotly-plot)))"
ALL_CALCULATED = "#live:has(tbody tr):not(:has(progress))"


def _seconds_until(page: Page, selector: str) -> float:
    return page.evaluate(SECONDS_UNTIL, selector)


def _press(page: Page, button: str) -> None:
    with page.expect_navigation(wait_until="commit"):
        page.get_by_role("button", name=button, exact=True).click()


def _result(job: str, times: list[float], target: float | None) -> Measurement:
    measured = f"{median(times):.3g} s"
    if len(times) > 1:
        measured += f" (median of {len(times)}; slowest {max(times):.3g} s)"
    if target is None:
        return Measurement(job, measured)
    return Measurement(job, measured, f"{target:g} s", median(times) <= target)


def _open_example(page: Page, method: Method) -> str:
    page.goto("/")
    page.get_by_role("link", name="Example project").click()
    page.get_by_role("link", name=method.examples[0].name).click()
    page.wait_for_selector(ALL_CHARTS_DRAWN)
    return page.url


def _editing(page: Page, job: str, live_target: float) -> Iterator[Measurement]:
    """Change a force of the open member, watch the live answer, and save."""
    member, live, saved = page.url, [], []
    for _ in range(REPEATS):
        page.goto(f"{member}edit/")
        page.wait_for_selector("#preview table")
        force = page.locator("#cases input:is([name*=N_kN], [name*=V_demand])").first
        for _keystroke in range(3):
            page.evaluate("document.querySelector('#preview table').dataset.old = ''")
            force.fill(f"{float(force.input_value() or 0) + 1:g}")
            live.append(_seconds_until(page, "#preview table:not([data-old])"))
        _press(page, "Save and calculate")
        saved.append(_seconds_until(page, ALL_CHARTS_DRAWN))
    yield _result(f"live answer, {job}", live, live_target)
    yield _result(f"save to drawn result, {job}", saved, 0.5)


def _failure_map(page: Page, method: Method) -> Measurement:
    member, times = _open_example(page, method), []
    for _ in range(3):
        page.goto(f"{member}studies/new/map/")
        for axis in "xy":
            page.fill(f"[name={axis}_steps]", "100")
        _press(page, "Start the study")
        times.append(_seconds_until(page, f"{ALL_CHARTS_DRAWN} .heatmaplayer image"))
    target = 3 if method.key == "sfrc" else 1
    return _result(f"100 × 100 failure map, click to chart, {method.key}", times, target)


def _building(method: Method, size: int, cases: int | None) -> bytes:
    """The method's examples over and over, and no two sections alike.

    Each has its own load cases, or else `cases` of them, no two alike.
    """
    rows: list[dict[str, Any]] = []
    for number in range(size):
        given = method.examples[number % len(method.examples)].rows
        for case in range(cases or len(given)):
            row: dict[str, Any] = {**given[case % len(given)], "name": f"M{number}"}
            row["b_mm"] += number / 100
            if cases:
                loads = {name: row[name] for name in method.inputs.specs("case") if name in row}
                share = 1 - case / (2 * cases)
                row |= {n: round(v * share, 1) for n, v in loads.items() if not isinstance(v, str)}
                row["load_case"] = f"ULS {case + 1}"
            rows.append(row)
    columns = list(dict.fromkeys(name for row in rows for name in row))
    return write_rows([columns, *([row.get(name) for name in columns] for row in rows)], "csv")


def _import(page: Page, method: Method, size: int, cases: int | None = None) -> float:
    """Into a new project, whose page is left open. Seconds from confirming to the last result."""
    page.goto("/projects/new/")
    page.fill("[name=name]", f"{size} {method.key}")
    _press(page, "Save")
    project = page.url
    page.get_by_role("link", name="Import forces or members").click()
    page.check(f"[name=method][value={method.key}]")
    table = _building(method, size, cases)
    file: Any = {"name": "members.csv", "mimeType": "text/csv", "buffer": table}
    page.set_input_files("[name=file]", file)
    _press(page, "Show the preview")
    page.wait_for_load_state()
    if (sign := page.locator("[name=sign][value=positive]")).count():
        sign.click()
    _press(page, "Import")
    page.wait_for_url(project, wait_until="commit")  # a long import has its own page meanwhile
    seconds = _seconds_until(page, ALL_CALCULATED)
    tally = page.inner_text(".tally")
    if not re.search(rf"Members {size}\b", tally) or "Not calculated" in tally:
        raise RuntimeError(f"not every member has a result: {tally}")
    return seconds


def _project_page(page: Page) -> Measurement:
    """The open project, under each of several orders."""
    project, times = page.url, []
    for sort in ("name", "-utilisation", "state", "section", "capacity"):
        page.goto(f"{project}?sort={sort}")
        loaded = "performance.getEntriesByType('navigation')[0].domContentLoadedEventEnd"
        times.append(page.evaluate(loaded) / 1000)
    return _result("a project page with 5,000 members", times, 0.3)


def _export(page: Page, method: Method, rows: int) -> Measurement:
    """Of the open project."""
    address, times = f"{page.url.partition('?')[0]}results/{method.key}.xlsx", []
    for _ in range(3):
        start = time.perf_counter()
        workbook = page.request.get(address, timeout=120_000).body()
        times.append(time.perf_counter() - start)
    header, *found = (
        CalamineWorkbook.from_object(BytesIO(workbook)).get_sheet_by_index(0).to_python()
    )
    if sum(row[header.index("status")] == "ok" for row in found) != rows:
        raise RuntimeError(f"the export does not have {rows} results")
    return _result(f"xlsx export of {rows:,} rows", times, 6)


def _measurements(page: Page) -> Iterator[Measurement]:
    methods, tubes = all_methods(), get_method("cfst")
    for method in methods:
        _open_example(page, method)
        yield from _editing(page, method.key, 0.15 if method.key == "column" else 0.1)
    _import(page, get_method("column"), 1, cases=20)
    page.get_by_role("link", name="M0", exact=True).click()
    page.wait_for_selector(ALL_CHARTS_DRAWN)
    yield from _editing(page, "a column with 20 load cases", 0.15)
    for method in methods:
        yield _failure_map(page, method)
    for method in methods:
        job = f"1,000 members, confirmed import to all results, {method.key}"
        yield _result(job, [_import(page, method, 1000)], 10)
    _import(page, tubes, 5000, cases=8)
    yield _project_page(page)
    yield _export(page, tubes, 5000 * 8)


def measure() -> Iterator[Measurement]:
    with (
        tempfile.TemporaryDirectory() as folder,
        serving(Path(folder)) as server,
        sync_playwright() as playwright,
    ):
        browser = playwright.chromium.launch(executable_path=chromium(whole=True))
        page = browser.new_page(base_url=server.address)
        page.set_default_timeout(60_000)
        page.add_init_script(STOPWATCH)
        page.goto(server.first_account_link)
        page.fill("[name=name]", "Benchmark")
        page.fill("[name=email]", "benchmark@example.com")
        page.fill("[name=password]", "only for this benchmark")
        _press(page, "Create the account")
        yield from _measurements(page)
