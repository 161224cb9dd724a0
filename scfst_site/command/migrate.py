"""`scfst migrate`: bring the database up to date. `scfst serve` does this by itself."""

import sqlite3
import sys
from argparse import ArgumentParser, Namespace
from contextlib import closing

from django.conf import settings
from django.core.management import call_command
from django.db import OperationalError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.urls import reverse
from django.utils import timezone

from calculations.models import RenderedSheet
from scfst_site.accounts.models import Invitation, User
from scfst_site.backup.files import atomic_write
from scfst_site.command import CommandError

DEFAULT_ADDRESS = "http://127.0.0.1:8000"


def add_arguments(parser: ArgumentParser) -> None:
    """It takes none."""


def run(arguments: Namespace) -> int:
    upgrade()
    print("The database is up to date.")
    print_first_account_link(settings.PUBLIC_ADDRESS or DEFAULT_ADDRESS)
    return 0


def refuse_newer_database() -> None:
    """Raise CommandError if a newer release has migrated the database, which this could corrupt."""
    try:
        loader = MigrationLoader(connection)
    except OperationalError as error:
        raise CommandError(f"The database cannot be reached: {error}") from error
    if unknown := loader.applied_migrations.keys() - loader.disk_migrations.keys():
        raise CommandError(
            f"The database has been upgraded by a newer SCFST (to {'.'.join(max(unknown))}). "
            "Use that release, or restore a backup from before the upgrade."
        )


def _needs_migration() -> bool:
    refuse_newer_database()
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def require_tables() -> None:
    """Raise CommandError unless the database has had every migration."""
    if _needs_migration():
        raise CommandError(
            "The database is empty, or older than this version of SCFST. Check SCFST_DATA_DIR "
            "and DATABASE_URL, or run `scfst migrate`."
        )


def upgrade() -> None:
    """Migrate, copying a SQLite database first, and queue the results that are out of date."""
    # Slow to import, and `scfst backup` needs neither.
    from calculations.actions.members import recalculate_outdated
    from scfst_site.celery import prepare_broker

    if _needs_migration():
        if connection.vendor == "sqlite" and connection.introspection.table_names():
            _copy_database()
        call_command("migrate", interactive=False, verbosity=0)
    prepare_broker()
    RenderedSheet.objects.all().delete()  # this release may word them otherwise
    recalculate_outdated()


def _copy_database() -> None:
    copy = settings.DATA_DIR / "backups" / f"before-upgrade-{timezone.now():%Y%m%d-%H%M%S}.sqlite3"
    try:
        copy.parent.mkdir(mode=0o700, exist_ok=True)
        with atomic_write(copy) as draft, closing(sqlite3.connect(draft)) as target:
            connection.connection.backup(target)
    except (OSError, sqlite3.Error) as error:
        raise CommandError(
            f"The database was not upgraded, since it could not first be copied to {copy}: {error}"
        ) from error
    print(f"Upgrading the database. A copy of it is in {copy}", file=sys.stderr)


def print_first_account_link(address: str) -> None:
    """Print the link that creates the first account, unless there is an account."""
    if not User.objects.exists():
        link = address + reverse("join", args=[Invitation.objects.for_first_account()])
        print(f"Create the first account with this link, which works once:\n  {link}", flush=True)


offer_first_account = print_first_account_link  # its released name
