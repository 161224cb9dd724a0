"""A spreadsheet on its way into a project."""

from __future__ import annotations

import io
import uuid
import zlib
from datetime import timedelta
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from calculations.methods.inputs import NAME_LENGTH
from calculations.models.project import Project, Section
from calculations.models.run import Run
from scfst_site.accounts.models import Team, User

LIFETIME = timedelta(days=1)


class UploadQuerySet(models.QuerySet["Upload"]):
    def held_for(self, user: User) -> UploadQuerySet:
        return self.filter(user=user, created__gte=timezone.now() - LIFETIME)

    def expired(self) -> UploadQuerySet:
        return self.filter(created__lt=timezone.now() - LIFETIME)


class Upload(models.Model):
    """Held between its preview and its import, which different web processes may serve."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    project = models.ForeignKey(Project, models.CASCADE, related_name="uploads")
    user = models.ForeignKey(User, models.CASCADE, related_name="uploads")
    created = models.DateTimeField(default=timezone.now)
    method = models.CharField(max_length=20)
    name = models.CharField(max_length=255, blank=True)  # empty for pasted cells
    imported = models.BooleanField(default=False)  # the row stays, to answer a second click
    data = models.BinaryField()  # a table of members, or the schedule of a force table
    has_forces = models.BooleanField(default=False)  # a force table, which is in `pieces`
    schedule_name = models.CharField(max_length=255, blank=True)

    # What a worker is to do with it, and what that has come to.
    answers = models.JSONField(default=dict)
    job = models.OneToOneField(Run, models.SET_NULL, null=True, related_name="+")
    progress = models.FloatField(default=0)  # of the job, from 0 to 1
    staging = models.OneToOneField(Project, models.SET_NULL, null=True, related_name="staged_from")
    findings = models.JSONField(default=dict)

    objects = UploadQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("import_preview", args=[self.project_id, self.pk])

    def reading_options(self) -> dict[str, Any]:
        """The arguments of `read_table` that the user's answers about `data` came to."""
        options = self.answers.get("reading", {})
        return options | {"mapping": {int(i): to for i, to in options.get("mapping", {}).items()}}

    def force_table(self) -> bytes:
        """Read piece by piece, so that it is in memory only once."""
        whole = io.BytesIO()
        for pk in self.pieces.order_by("pk").values_list("pk", flat=True):
            for data, deflated in self.pieces.filter(pk=pk).values_list("data", "deflated"):
                whole.write(zlib.decompress(data) if deflated else data)
        return whole.getvalue()


class UploadPiece(models.Model):
    """Part of a file that is too large to write in one transaction."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="pieces")
    data = models.BinaryField()
    deflated = models.BooleanField(default=False)  # text is, which PostgreSQL stores slowly

    def __str__(self) -> str:
        return f"Piece of {self.upload_id}"


class Replacement(models.Model):
    """What an import has prepared for a section or a member that exists: its next values."""

    staging = models.ForeignKey(Project, models.CASCADE, related_name="replacements")
    subject_id = models.UUIDField()
    version = models.PositiveIntegerField()
    section = models.ForeignKey(Section, models.CASCADE, null=True, related_name="+")
    run = models.ForeignKey(Run, models.CASCADE, null=True, related_name="+")  # None: it stays
    values = models.JSONField()
    remarks = models.JSONField(default=list)
    table_values = models.JSONField(null=True)
    cases = models.JSONField(default=list)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["staging", "subject_id"], name="one_replacement")
        ]

    def __str__(self) -> str:
        return f"Replacement of {self.subject_id}"


class SavedMapping(models.Model):
    """A team's answers about one layout of force table: its columns, units, signs and axes."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4, editable=False)
    team = models.ForeignKey(Team, models.CASCADE, related_name="mappings")
    name = models.CharField(max_length=NAME_LENGTH)
    answers = models.JSONField()

    class Meta:
        ordering = ["name"]
        constraints = [models.UniqueConstraint(fields=["team", "name"], name="mapping_name")]

    def __str__(self) -> str:
        return self.name
