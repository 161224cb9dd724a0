"""Two releases of a site with one more app, which the backup code has never heard of.

Run as a module, this acts on the database that the environment names.
"""

import json
import os
import sys
import zlib
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path

SETTINGS = """
from scfst_site.settings import *
INSTALLED_APPS = [*INSTALLED_APPS, "ledger"]
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
"""
MODELS = """
from django.db import models

class Entry(models.Model):
    label = models.CharField(max_length=40)
    touched = models.DateTimeField(auto_now=True)
    day = models.DateField(null=True)
    clock = models.TimeField(null=True)
    span = models.DurationField(null=True)
    price = models.DecimalField(max_digits=10, decimal_places=3, null=True)
    number = models.FloatField(null=True)
    blob = models.BinaryField(null=True)
    document = models.JSONField(null=True)
    readers = models.ManyToManyField("accounts.User")
"""
LATER_MIGRATION = """
from django.db import migrations, models

def mark(apps, schema_editor):
    apps.get_model("ledger", "Entry").objects.filter(title="plain").update(title="migrated")

class Migration(migrations.Migration):
    dependencies = [("ledger", "0001_initial")]
    operations = [
        migrations.RenameField("entry", "label", "title"),
        migrations.AddField("entry", "count", models.IntegerField(default=7)),
        migrations.RunPython(mark),
    ]
"""
LAST_NUMBER = 5000


def write_first(folder):
    (folder / "ledger").mkdir(parents=True)
    (folder / "release.py").write_text(SETTINGS, encoding="utf-8")
    (folder / "ledger/__init__.py").touch()
    (folder / "ledger/models.py").write_text(MODELS, encoding="utf-8")


def turn_into_second(folder):
    models = MODELS.replace("label =", "title =") + "    count = models.IntegerField(default=7)\n"
    (folder / "ledger/models.py").write_text(models, encoding="utf-8")
    (folder / "ledger/migrations/0002_later.py").write_text(LATER_MIGRATION, encoding="utf-8")


def fill():
    """A team with a checked report, a run still queued, and awkward values of every type."""
    from django.core.management import call_command
    from django.db.models import JSONField, Value

    from calculations.actions.reports import review_report
    from calculations.models import Review, Worker
    from scfst_site.accounts.models import ApiToken, Invitation, Role
    from tests.web import builders

    call_command("makemigrations", "ledger", verbosity=0)
    call_command("migrate", verbosity=0)
    owner = builders.user("owner")
    team = owner.memberships.get().team
    section = builders.section(owner, builders.project(owner, team, builders.AWKWARD_NAME))
    report = builders.report(owner, builders.calculated(builders.member(owner, section)))
    review_report(builders.user("checker", team, Role.EDITOR), report, Review.Verdict.CHECKED, "")
    builders.work()
    builders.member(owner, section, "C2")
    builders.client_of(owner)
    ApiToken.issue(owner, "a script")
    Invitation.objects.issue(team=team, invited_by=owner)
    Worker.objects.create(name="of the old server", seen=datetime.now(UTC))

    entries = _entries()
    entries.create(label="plain").readers.add(owner)
    entries.create(label="", blob=b"", document=Value(None, JSONField()))
    entries.create(
        label="%s ' \\ \n\u2028 柱 \U0001f600",
        day=date(2024, 2, 29),
        clock=time(23, 59, 59, 999999),
        span=timedelta(days=-3, microseconds=1),
        price=Decimal("1234567.891"),
        blob=bytes(range(256)) + os.urandom(500_000),
        document={"柱": [0.1 + 0.2, 600.0, 600, 2.5e-9, "%s \\ '", None, True]},
    )
    for number in (0.1 + 0.2, 1 / 3, 5e-324, 1.7976931348623157e308, float("-inf")):
        entries.create(label="a float", number=number)
    entries.update(touched=datetime(2001, 2, 3, 4, 5, 6, 123457, UTC))
    entries.create(pk=LAST_NUMBER, label="deleted").delete()


def show():
    """Every row, as the site's own models read it."""
    from django.apps import apps

    def exact(value):
        if isinstance(value, bytes | memoryview):
            return f"{len(value)} bytes, CRC {zlib.crc32(value)}"
        return json.dumps(value, sort_keys=True) if isinstance(value, dict | list) else repr(value)

    tables = {
        model._meta.label: sorted(
            ({name: exact(value) for name, value in row.items()} for row in model.objects.values()),
            key=str,
        )
        for model in apps.get_models(include_auto_created=True)
    }
    tables["JSON nulls"] = _entries().filter(document=None).count()
    print(json.dumps(tables))


def add(label, megabytes="0", count="1"):
    for _ in range(int(count)):
        entry = _entries().create(label=label, blob=bytes(int(megabytes) * 2**20))
    print(entry.pk)


def measure(*arguments):
    """Run an `scfst` command, and print what Linux knows of this process's memory."""
    from scfst_site.command import main

    assert main(arguments) == 0
    print(Path("/proc/self/status").read_text())


def _entries():
    from django.apps import apps

    return apps.get_model("ledger", "Entry").objects


if __name__ == "__main__":
    from scfst_site.command import set_up_django

    set_up_django()
    {"fill": fill, "show": show, "add": add, "measure": measure}[sys.argv[1]](*sys.argv[2:])
