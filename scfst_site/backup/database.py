"""Writing the whole database to a backup, and reading one into an empty database."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import groupby
from typing import IO, Any

from django.core.management import call_command
from django.db import DataError, IntegrityError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from scfst_site import __version__
from scfst_site.backup import archive
from scfst_site.backup.archive import BackupError, Record
from scfst_site.backup.tables import Table, applied_migrations, current_tables

# A session's key is as good as a password, and a worker is a process of the old server.
# A rendered sheet is made again when it is needed.
LEFT_OUT = {"django_session", "calculations_worker", "calculations_renderedsheet"}
# What a server fills in before it has any account. It does not count as somebody's data.
BOOKKEEPING = {
    *LEFT_OUT,
    "accounts_attempt",
    "accounts_invitation",
    "auth_permission",
    "django_content_type",
    "django_migrations",
}


def back_up(file: IO[bytes]) -> None:
    """Write every table, as it is at one moment, to `file`."""
    with _snapshot():
        migrations = applied_migrations(MigrationLoader(connection))
        if not migrations:
            raise BackupError(
                "The database is empty, so there is nothing to back up. Check SCFST_DATA_DIR and "
                "DATABASE_URL."
            )
        header = {
            "release": __version__,
            "made": timezone.now().isoformat(timespec="seconds"),
            "migrations": migrations,
        }
        archive.write(file, header, _records())


@contextmanager
def _snapshot() -> Iterator[None]:
    """See the database as it is at one moment. `atomic` would hold SQLite's write lock."""
    mode = "DEFERRED" if connection.vendor == "sqlite" else "ISOLATION LEVEL REPEATABLE READ"
    with connection.cursor() as cursor:
        cursor.execute(f"BEGIN {mode}")
    try:
        yield
    finally:
        connection.rollback()


def _records() -> Iterator[Record]:
    for name, table in current_tables().items():
        if name not in LEFT_OUT:
            yield {"table": name, "columns": table.columns, "last_number": table.last_number()}
            yield from table.read()


def restore(file: IO[bytes]) -> dict[str, Any]:
    """Build the backup's own tables, fill them, and migrate them. Returns the backup's header.

    It is all one transaction, so a failure at any point changes nothing.
    """
    header = archive.verified_header(file)
    migrations = [(app, name) for app, name in header["migrations"]]
    if not set(migrations) <= MigrationLoader(None).graph.nodes.keys():
        raise BackupError(
            f"The backup was made by a newer SCFST ({header['release']}; this is {__version__}). "
            "Upgrade SCFST first."
        )
    # SQLite can alter tables inside a transaction only if its checks were turned off before.
    with connection.constraint_checks_disabled(), transaction.atomic():
        _drop_empty_tables()
        _migrate(migrations)
        _fill(current_tables(), file)
        _migrate(MigrationLoader(None).graph.leaf_nodes())
        call_command("migrate", interactive=False, verbosity=0)  # what Django adds after migrating
    return header


def _drop_empty_tables() -> None:
    ours = {*current_tables(), "django_migrations"}
    quote = connection.ops.quote_name
    with connection.cursor() as cursor:
        names = connection.introspection.table_names(cursor)

        def require_empty() -> None:
            for name in sorted(set(names) - BOOKKEEPING):
                cursor.execute(f"SELECT 1 FROM {quote(name)} LIMIT 1")
                if cursor.fetchone():
                    raise BackupError(
                        f"The database is not empty: its table {name} has rows. Restore into a new "
                        "data folder (SCFST_DATA_DIR) or a new database (DATABASE_URL)."
                    )

        require_empty()
        to_drop = [quote(name) for name in names if name in ours]
        if connection.vendor == "sqlite":
            for name in to_drop:
                cursor.execute(f"DROP TABLE {name}")
        elif to_drop:
            # Locked only now, so that a restore into a server in use by mistake holds nobody up.
            cursor.execute(f"LOCK TABLE {', '.join(to_drop)}")
            require_empty()
            cursor.execute(f"DROP TABLE {', '.join(to_drop)}")


def _migrate(targets: list[tuple[str, str]]) -> None:
    def check_deferred_constraints(action: str, *_: object) -> None:
        # PostgreSQL will not alter a table whose deferred checks are still pending.
        if action == "apply_success":
            connection.check_constraints()

    executor = MigrationExecutor(connection, check_deferred_constraints)
    graph = executor.loader.graph
    wanted = {key for target in targets for key in graph.forwards_plan(target)}
    plan = executor.migration_plan(graph.leaf_nodes())
    executor.migrate(
        targets, [step for step in plan if (step[0].app_label, step[0].name) in wanted]
    )


def _fill(tables: dict[str, Table], file: IO[bytes]) -> None:
    for table in tables.values():
        with connection.cursor() as cursor:  # the backup has whatever rows migrations have added
            cursor.execute(f"DELETE FROM {connection.ops.quote_name(table.name)}")
    for described, rows in groupby(archive.rows(file), key=lambda pair: pair[0]):
        name, columns = described["table"], described["columns"]
        if name not in tables or set(columns) != set(tables[name].columns):
            raise BackupError(f"The backup's table {name} is not one that this SCFST knows.")
        try:
            tables[name].insert(columns, (row for _, row in rows if row is not None))
        except (DataError, IntegrityError) as error:
            raise BackupError(f"This database refuses a row of {name}: {error}") from error
        tables[name].number_from(described["last_number"])
    try:
        connection.check_constraints()
    except IntegrityError as error:
        raise BackupError(f"A row of the backup refers to one that is missing: {error}") from error
