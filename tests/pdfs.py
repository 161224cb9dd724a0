"""The words of a PDF, as Chromium's reader finds them."""

from contextlib import closing

from pypdfium2 import PdfDocument


def page_texts(pdf):
    """Of each page, with single spaces between words. `pdf` is its bytes or its path."""
    with closing(PdfDocument(pdf)) as document:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in document]


def whole_text(pdf):
    return " ".join(page_texts(pdf))
