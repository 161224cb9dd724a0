"""axe on every kind of page, which must also fit a phone without scrolling sideways."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from django.urls import reverse
from playwright.sync_api import expect, sync_playwright

from calculations.actions.example import create_example_project
from calculations.models import Specimen
from tests.browser.conftest import watched_page
from tests.needs import chromium
from tests.web import builders, routes, world

PHONE = 390
# Contrast is nearly all of axe's work on a sheet. It cannot judge text in a drawing, and a sheet's
# thousands of cells and signs come in a few looks, so it is given the longest text of each look.
VIOLATIONS = """() => {
  const looks = new Map();
  const lookOf = (element) => {
    if (element && !looks.has(element)) {
      const { color, background, opacity, fontSize, fontWeight } = getComputedStyle(element);
      const own = [color, background, opacity, fontSize, fontWeight, element.className].join();
      const outer = lookOf(element.parentElement);
      looks.set(element, outer.endsWith(own) ? outer : outer + own);
    }
    return looks.get(element) ?? "";
  };
  const texts = [...document.querySelectorAll(".sheet :not(svg *)")]
    .filter((each) => [...each.childNodes].some((node) => node.wholeText?.trim()))
    .filter((each) => each.checkVisibility())
    .sort((one, other) => one.textContent.length - other.textContent.length);
  const samples = new Map(texts.map((each) => [each.localName + lookOf(each), each]));
  for (const sample of samples.values()) sample.dataset.sample = "";
  const selector = ":not(svg *, .sheet *), [data-sample]";
  axe.configure({rules: [{id: "color-contrast", selector: `html :is(${selector})`}]});
  return axe.run({resultTypes: ["violations"]})
    .then(({violations}) => violations.map((each) => [each.id, each.nodes[0].html]));
}"""
UNSETTLED = ".plot:not(.js-plotly-plot), #preview:empty, #swagger-ui:not(:has(.opblock))"


def addresses(w, client):
    """Every route that gives a page, and the sheets and forms of the other methods."""
    found = [reverse(name, args=page.arguments) for name, page in routes.pages(w).items()]
    found.append(reverse("study_new", args=[w.specimen.pk, "tube"]))
    for key in ("sfrc", "biaxial", "column"):
        specimen = Specimen.objects.filter(section__method=key).earliest("name")
        found += [specimen.get_absolute_url(), reverse("validation_method", args=[key])]
        found += [reverse("member_edit", args=[specimen.pk])]
        found += [reverse("section_edit", args=[specimen.section_id])]
    responses = {url: client.get(url) for url in found if not url.endswith(".pdf")}
    return [u for u, r in responses.items() if r.status_code == 200 and "html" in r["Content-Type"]]


@pytest.mark.parametrize(("language", "width"), [("en", 768), ("zh", 1280)])
def test_every_kind_of_page_passes_axe_and_fits(live_server, settings, language, width):
    settings.OPEN_SIGN_UP = True
    w, path = world.build(language=language), chromium()
    owner = w.people["owner"]
    create_example_project(owner, w.team)
    builders.work()
    client = builders.client_of(owner)
    client.post(reverse("language"), {"language": language})
    urls, faults = addresses(w, client), {}
    assert len(urls) > 40
    session = {"name": "sessionid", "value": client.session.session_key, "url": live_server.url}

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        viewport = {"width": width, "height": 1024}
        with watched_page(browser, live_server.url, viewport=viewport) as page:
            page.add_init_script(Axe().axe_script)
            for url in (reverse("login"), *urls):
                page.goto(url)
                page.context.add_cookies([session])
                page.evaluate("for (const f of document.querySelectorAll('.fold')) f.open = true")
                expect(page.locator(UNSETTLED)).to_have_count(0)
                found = page.evaluate(VIOLATIONS)
                for each in (PHONE, width):
                    page.set_viewport_size({**viewport, "width": each})
                    if page.evaluate("document.documentElement.scrollWidth") > each:
                        found.append(f"wider than a screen of {each}")
                if found:
                    faults[url] = found
    assert faults == {}
