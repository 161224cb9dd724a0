"""Fields written without templates. What is expected is what Django's templates give."""

import pytest
from django import forms
from django.forms.renderers import DjangoTemplates

from calculations.forms.rendering import Renderer
from tests.web.builders import AWKWARD_NAME

TEXT = f"{AWKWARD_NAME} <b> & \"quoted\" 'too'"
CHOICES = [("", "–"), (TEXT, TEXT), (1000, "A number"), (None, "None")]


@pytest.mark.parametrize("value", [None, "", TEXT, 1000, 0.5])
@pytest.mark.parametrize(
    "widget",
    [
        forms.TextInput(),
        forms.HiddenInput(),
        forms.Select(choices=CHOICES),
        forms.SelectMultiple(choices=CHOICES),
        forms.Select(choices=[("Group", CHOICES)]),
        forms.Select(),
    ],
)
def test_a_widget_is_written_as_django_writes_it(widget, value):
    attributes = {"title": TEXT, "required": True, "disabled": False, "maxlength": 2000}
    ours, theirs = (
        widget.render(TEXT, value, attributes, r()) for r in (Renderer, DjangoTemplates)
    )
    assert ours == theirs
