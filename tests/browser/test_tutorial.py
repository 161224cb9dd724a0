"""The user guide's tutorial, step by step.

With TEST_PICTURES=yes it rewrites the pictures, for which it needs pdftoppm and pngquant.
"""

import os
import re
import subprocess
from functools import partial

from playwright.sync_api import expect

from tests.browser.conftest import click, create_account, watched_page
from tests.needs import ROOT
from tests.pdfs import page_texts

GUIDE = (ROOT / "docs/user-guide.md").read_text(encoding="utf-8")
TUTORIAL = " ".join(GUIDE.split("\n## ")[1].split())
SCREEN = {"width": 1228, "height": 800}
COMMENT = "Subject to a separate check of the joints."


def press(page, name):
    """Click what the tutorial names in bold."""
    assert f"**{name}**" in TUTORIAL
    click(page, name)


def picture(name, make):
    """The docs show this picture, which `make(path)` takes again if that was asked for."""
    assert name in GUIDE
    path = ROOT / "docs" / name
    if os.environ.get("TEST_PICTURES"):
        make(path)
        subprocess.run(["pngquant", "--force", "--nofs", "--output", path, "128", path], check=True)
    assert path.exists()


def photograph(page, name, last):
    """The page from its heading down to the element `last`."""
    page.mouse.move(0, 0)
    page.evaluate("scrollTo(0, 0)")
    top, box = page.locator("h1").bounding_box()["y"] - 12, page.locator(last).first.bounding_box()
    clip = {"x": 8, "y": top, "width": SCREEN["width"] - 16}
    clip["height"] = box["y"] + box["height"] + 4 - top
    picture(name, lambda path: page.screenshot(path=path, full_page=True, clip=clip))


def top_of_first_page(pdf, path):
    options = ["-png", "-singlefile", "-r", "100", "-H", "640"]
    subprocess.run(["pdftoppm", *options, pdf, path.with_suffix("")], check=True)


def import_forces(page):
    press(page, "New project")
    page.fill("[name=name]", "Office block")
    press(page, "Save")
    press(page, "Import forces or members")
    with page.expect_download() as download:
        press(page, "Download an example force table")
    page.check("[name=method][value=column]")
    table = {"name": download.value.suggested_filename, "mimeType": "text/csv"}
    page.set_input_files("[name=file]", table | {"buffer": download.value.path().read_bytes()})
    press(page, "Show the preview")
    expect(page.locator("main")).to_contain_text("Check the axes")
    press(page, "Import")
    expect(page.locator(".tally")).to_have_text(re.compile(r"Members 24\s+· Failing 2\s*$"))
    photograph(page, "tutorial/building.png", "table.members tbody tr:nth-child(4)")


def open_the_worst(page):
    page.locator("table.members tbody a").first.click()
    expect(page.locator("h1")).to_have_text("L1/C5")
    expect(page.locator(".answer .fail").first).to_be_visible()
    expect(page.locator(".plot .trace").first).to_be_attached()
    photograph(page, "result.png", ".sheet .drawing")
    press(page, "Working")
    expect(page.locator(".steps math").first).to_be_visible()
    page.go_back()


def resize(page):
    page.locator(".tally a").click()
    page.wait_for_url("**state=fail")
    page.check("#tick-all")
    press(page, "Size as a group")
    expect(page.locator("tbody tr")).to_have_count(2)
    photograph(page, "tutorial/sizing.png", "table")
    press(page, "Adopt for all of them")
    expect(page.locator("table.members .verdict.pass")).to_have_count(24)


def test_from_a_force_table_to_a_checked_report(browser, server):
    with (
        watched_page(browser, server.address, viewport=SCREEN) as page,
        watched_page(browser, server.address, viewport=SCREEN) as colleague,
    ):
        create_account(page, next(server.account_links), "Preparer")
        import_forces(page)
        open_the_worst(page)
        resize(page)

        press(page, "Reports")
        press(page, "New report")
        press(page, "Save the report")
        expect(page.get_by_text("Download the PDF as prepared")).to_be_visible()
        report = page.url
        press(page, "See who is in the team")
        press(page, "Create a link")
        create_account(colleague, page.input_value("#link"), "Checker")
        page.goto(report)
        page.select_option("[name=checker]", label="Checker")
        press(page, "Ask for a check")
        expect(page.locator(".facts")).to_contain_text("Asked to check")

        colleague.reload()
        colleague.locator(".waiting a").click()
        colleague.fill("[name=comment]", COMMENT)
        press(colleague, "Mark as checked")
        with colleague.expect_download() as download:
            press(colleague, "Download the checked PDF")

        pdf = download.value.path()
        texts = page_texts(pdf)
        assert COMMENT in texts[0]
        assert all("CHECKED" in text for text in texts)
        assert all(f"L{s}/C{c}" in " ".join(texts) for s in range(1, 5) for c in range(1, 7))
        picture("tutorial/report.png", partial(top_of_first_page, pdf))
