"""Pages and sheets in Chinese have no English left in them, such as a string never marked."""

import html
import re

import pytest
from django.urls import reverse
from django.utils.html import strip_tags

from calculations.language import use_language
from calculations.methods import KEYS, get_method
from calculations.sheets.html import render_html
from tests.web import builders, routes, world
from tests.web.builders import submit

# What rightly stays English: the test's own data, commands, and the titles of cited works.
OWN_WORDS = re.compile(
    r"Secret tower|Team of \w+|Test \w+|\S+@example\S*|Shear check|Spare|Gone|Good|Script|English|"
    r"Letter|<code>.*?</code>|<(script|math|style)\b.*?</\1>|“[^”]*”",
    re.DOTALL,
)
NAMES = "Wang Jianping Zhang Chuan Zhong Shusheng Huang Cuenca Vecchio Collins Model Code"
NAMES += " xlsx Asvx Asvy Vlim cfst sfrc biaxial structuralcodes calla"
NAMES += " major minor bottom span"  # the subscripts of a column's moments
SYMBOLS_AND_NAMES = re.compile(rf"\w*[_\d]\w*|\.scfst|\b(?:{NAMES.replace(' ', '|')})\b", re.ASCII)
RUN_ID = re.compile(r"[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}")  # a group can be all letters


def english(markup):
    kept = OWN_WORDS.sub(" ", RUN_ID.sub(" ", markup))
    labels = re.findall(r'(?:aria-label|placeholder|title)="([^"]*)"', kept)
    text = html.unescape(" ".join([strip_tags(kept.replace("<", " <")), *labels]))
    return set(re.findall(r"\b[A-Za-z][a-z]{3,}\b", SYMBOLS_AND_NAMES.sub(" ", text), re.ASCII))


def test_the_check_notices_english():
    assert english('<a aria-label="Close">保存 Save</a> b_mm') == {"Close", "Save"}
    assert english("04976fa5-ceda-4158-a035-dccec270d141 faced") == {"faced"}


def test_every_page_is_in_chinese(settings):
    settings.OPEN_SIGN_UP = True
    w = world.build(language="zh")
    client = builders.client_of(w.people["owner"])
    client.post(reverse("language"), {"language": "zh"})
    left = {}
    for name, page in routes.pages(w).items():
        if page.get:
            response = client.get(reverse(name, args=page.arguments))
            if "html" in response["Content-Type"] and (words := english(response.text)):
                left[name] = words
    assert left == {}


@pytest.mark.parametrize("key", KEYS)
def test_every_sheet_is_in_chinese(key):
    method = get_method(key)
    with use_language("zh"):
        sheets = [method.validation()] if method.validation else []
        for example in method.examples:
            rows = [{**row, "load_case": f"工况{i}"} for i, row in enumerate(example.rows)]
            member = method.member("柱", rows)
            sheets.append(method.sheet(member, method.analyse(member.rows)))
        charts = [chart for sheet in sheets for chart in sheet.charts]
        in_charts = [t for c in charts for t in (c.x.title, c.y.title, *(s.name for s in c.series))]
        assert english(" ".join([*map(render_html, sheets), *in_charts])) == set()


def test_a_visitor_gets_their_browsers_language_and_a_user_their_choice(visitor, client):
    chinese_browser = {"Accept-Language": "zh-CN,zh;q=0.9"}
    assert "登录" in visitor.get(reverse("login"), headers=chinese_browser).text
    assert "New project" in client.get("/", headers=chinese_browser).text


def test_a_message_about_an_input_is_in_chinese(client, specimen):
    client.post(reverse("language"), {"language": "zh"})
    response = submit(client, reverse("member_edit", args=[specimen.pk]), shear_span_mm="1")
    (error,) = response.context["form"].errors["shear_span_mm"]
    assert "剪跨" in error
    assert english(error) == set()


def test_a_report_keeps_the_language_that_it_was_saved_in(client, owner, specimen):
    report = builders.report(owner, specimen, language="zh")
    assert "破坏模式" in client.get(reverse("report_entry", args=[report.pk, 1])).text
