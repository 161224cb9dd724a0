"""The methods' own sheets through the renderers."""

import io
import re
import unicodedata
from collections import Counter
from xml.etree import ElementTree

import pytest
import typst
from pypdf import PdfReader

from calculations.methods import KEYS, get_method
from calculations.sheets.document import Sheet, Steps
from calculations.sheets.fonts import bundled_fonts
from calculations.sheets.html import render_html
from calculations.sheets.mathml import _converted, mathml
from calculations.sheets.pdf import render_pdf
from calculations.sheets.typst_math import typst_terms
from tests.sheets.samples import STEPS, TITLE_BLOCK


@pytest.fixture(scope="module", params=KEYS)
def sheets(request):
    method = get_method(request.param)
    members = [method.member(example.name, example.rows) for example in method.examples]
    return [method.sheet(member, method.analyse(member.rows)) for member in members]


def signs(text):
    """Without brackets and roots, which are built from several glyphs when they are tall."""
    plain = unicodedata.normalize("NFKC", text).replace("-", "−")
    return Counter(re.sub(r"[\s()\[\]|√\u239b-\u23b7\ufe00-\ufe0f]", "", plain))


def test_a_pdfs_formulas_have_the_same_signs_and_digits_as_the_pages(sheets):
    """Two converters that share no code, latex2mathml and tylax, check each other."""
    formulas = [f for sheet in (Sheet("", "", (Steps(STEPS),)), *sheets) for f in sheet.formulas()]
    by_form = {re.sub(r"[\d.]+", "0", latex): latex for latex in formulas if latex}
    source = "#pagebreak()".join(f"${' '.join(typst_terms(each))}$" for each in by_form.values())
    pdf = PdfReader(io.BytesIO(typst.compile(source.encode(), font_paths=bundled_fonts())))
    for latex, page in zip(by_form.values(), pdf.pages, strict=True):
        on_page = "".join(ElementTree.fromstring(mathml(latex)).itertext())
        assert signs(page.extract_text()) == signs(on_page), latex


def test_numbers_put_into_a_converted_formula_give_what_converting_it_whole_gives(sheets):
    awkward = [r"975310 + 975311.5 \times 2^{10}", r"x_12 \frac{1}{\mathrm{c0}} 0.5^\circ"]
    for latex in {*awkward, *(each for sheet in sheets for each in sheet.formulas() if each)}:
        assert mathml(latex, True) == _converted(latex, True)


def test_the_examples_render_with_every_character_in_the_fonts(sheets):
    sheets = sheets[:2]
    pdf = PdfReader(io.BytesIO(render_pdf(sheets, TITLE_BLOCK)))
    assert "[U+" not in pdf.pages[0].extract_text()  # the foot of every page would say so
    assert [item.title for item in pdf.outline[::2]] == [sheet.title for sheet in sheets]
    for sheet in sheets:
        assert render_html(sheet).count('class="plot"') == len(sheet.charts)
