"""Members' sheets as their pages show them. Wording one takes longer than the rest of its page."""

from __future__ import annotations

import hashlib
import zlib

from django.db import models
from django.urls import reverse
from django.utils.safestring import SafeString

from calculations.language import current_language
from calculations.models.project import Specimen
from calculations.models.run import Run
from calculations.sheets.document import Sheet
from calculations.sheets.html import render_html
from calculations.units import current_units

MAX_KEPT = 5000  # of about 25 kB each


class RenderedSheet(models.Model):
    """Only ever a copy: an upgrade deletes them all, and a backup leaves them out."""

    run = models.ForeignKey(Run, models.CASCADE, related_name="+")
    key = models.CharField(max_length=64)  # of all else that the HTML depends on
    packed = models.BinaryField()

    def __str__(self) -> str:
        return f"Sheet of {self.run_id}"

    @property
    def html(self) -> SafeString:
        return SafeString(zlib.decompress(self.packed).decode())

    @classmethod
    def of(cls, run: Run, specimen: Specimen, sheet: Sheet, *, editable: bool) -> RenderedSheet:
        """Unsaved, in the current language and units."""
        html = render_html(
            sheet,
            chart_url=lambda index: reverse("member_chart", args=[specimen.pk, index]),
            adopt_form="adopt" if editable else None,
            folded=True,
        )
        return cls(run=run, key=_key(specimen, editable), packed=zlib.compress(html.encode(), 1))

    @classmethod
    def stored(cls, specimen: Specimen, *, editable: bool) -> RenderedSheet | None:
        """That of the member's run, in the current language and units."""
        found = cls.objects.filter(run=specimen.run_id, key=_key(specimen, editable))
        return next(iter(found[:1]), None)

    @classmethod
    def prune(cls) -> None:
        """Delete those of inputs that have changed since, and all but the newest of the others."""
        cls.objects.filter(run__current_for=None).delete()
        for last in cls.objects.order_by("-pk").values_list("pk", flat=True)[MAX_KEPT:][:1]:
            cls.objects.filter(pk__lte=last).delete()


def _key(specimen: Specimen, editable: bool) -> str:
    shown = (specimen.name, current_language(), current_units(), editable)
    return hashlib.sha256(repr(shown).encode()).hexdigest()
