"""`scfst backup`, `restore` and `migrate`. What is expected is what the original database held."""

import gzip
import hashlib
import json
import os
import re
import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

from tests.needs import ROOT
from tests.system import forking, releases
from tests.system.server import environment, serving, wait_for
from tests.system.services import Postgres
from tests.system.shell import Client, run, scfst

NOT_KEPT = {"sessions.Session": [], "calculations.Worker": [], "calculations.RenderedSheet": []}


class Site:
    """One data folder and database, run by one release."""

    def __init__(self, folder, release, url=""):
        self.folder, self.release, self.url = folder, release, url
        self.database = folder / "data" / "scfst.sqlite3"
        self.variables = {
            "DATABASE_URL": url,
            "REDIS_URL": "",
            "DJANGO_SETTINGS_MODULE": "release",
            "PYTHONPATH": os.pathsep.join([str(ROOT), str(release)]),
        }
        self.environment = environment(folder / "data", **self.variables)

    def scfst(self, *arguments, code=0, **options):
        """In a fork, unless there are options for a new process."""
        runner = subprocess.run if options else forking.run
        return scfst(self.environment, *arguments, code=code, runner=runner, **options)

    def act(self, *arguments):
        command = [sys.executable, "-m", "tests.system.releases", *arguments]
        return run(command, self.environment, runner=forking.run).stdout

    def rows(self):
        return json.loads(self.act("show"))

    def sql(self):
        with closing(sqlite3.connect(self.database)) as database:
            return list(database.iterdump())


@pytest.fixture(scope="module")
def postgres(tmp_path_factory):
    with Postgres(tmp_path_factory.mktemp("postgres")) as service:
        yield service


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    folder = tmp_path_factory.mktemp("original")
    releases.write_first(folder / "release")
    site = Site(folder, folder / "release")
    site.act("fill")
    site.held, site.backup = site.rows(), folder / "all.backup"
    site.scfst("backup", site.backup)
    return site


@pytest.fixture(scope="module")
def later_release(original, tmp_path_factory):
    folder = shutil.copytree(original.release, tmp_path_factory.mktemp("later") / "release")
    releases.turn_into_second(folder)
    return folder


@pytest.fixture
def copy(original, tmp_path):
    """The original, to be changed."""
    shutil.copytree(original.folder / "data", tmp_path / "copy" / "data")
    return Site(tmp_path / "copy", original.release)


@pytest.fixture(params=["SQLite", "PostgreSQL"])
def url(request):
    """DATABASE_URL for an empty database."""
    return "" if request.param == "SQLite" else request.getfixturevalue("postgres").new_database()


def rewritten(backup, path, old, new):
    """A backup that says something else, with its checksum put right."""
    *lines, _checksum = gzip.decompress(backup.read_bytes()).splitlines(keepends=True)
    body = b"".join(lines)
    assert old in body
    body = body.replace(old, new)
    path.write_bytes(gzip.compress(body + b'{"sha256":"%s"}\n' % _sha256(body).encode()))
    return path


def _sha256(content):
    return hashlib.sha256(content).hexdigest()


def test_everything_survives_the_way_into_a_database_and_back_to_sqlite(original, url, tmp_path):
    assert len(original.held["calculations.ReportFile"]) == 2
    assert all(original.held[name] for name in NOT_KEPT)
    assert "123457" in original.held["ledger.Entry"][0]["touched"]
    expected = {**original.held, **NOT_KEPT}
    there = Site(tmp_path / "there", original.release, url)
    there.scfst("migrate")  # a server that has been started, but has no account, is still empty
    there.scfst("restore", original.backup)
    assert there.rows() == expected

    there.scfst("backup", tmp_path / "again.backup")
    back = Site(tmp_path / "back", original.release)
    back.scfst("restore", tmp_path / "again.backup")
    assert back.rows() == expected
    # The number of a deleted row is not given out again.
    assert int(there.act("add", "next")) == int(back.act("add", "next")) == releases.LAST_NUMBER + 1

    before = there.rows()
    assert "is not empty" in there.scfst("restore", original.backup, code=1).stderr
    assert there.rows() == before


def test_a_restored_server_has_the_same_logins_and_pdfs_and_finishes_what_was_queued(
    original, tmp_path
):
    site = Site(tmp_path, original.release)
    site.scfst("restore", original.backup)
    key = (original.folder / "data" / "secret-key").read_bytes().strip()
    assert key not in gzip.decompress(original.backup.read_bytes())
    with closing(sqlite3.connect(original.database)) as database:
        query = "SELECT pdf FROM calculations_reportfile ORDER BY stamped"
        pdfs = [pdf for (pdf,) in database.execute(query)]

    def key_of(row):
        return re.search(r"[0-9a-f-]{36}", row["id"])[0]

    report = key_of(original.held["calculations.Report"][0])
    queued = next(row for row in original.held["calculations.Specimen"] if row["name"] == "'C2'")
    with serving(tmp_path, "--workers", "1", **site.variables) as server:
        visitor = Client(int(server.address.rsplit(":")[-1]))
        visitor.log_in()
        served = [visitor.get(f"/reports/{report}/{name}.pdf") for name in ("report", "checked")]
        assert [response.content for response in served] == pdfs
        assert wait_for(lambda: visitor.result_of(f"/members/{key_of(queued)}/"))


def test_a_backup_is_of_one_moment_and_holds_nobody_up(original, url, tmp_path):
    site = Site(tmp_path, original.release, url)
    site.scfst("restore", original.backup)
    command = [sys.executable, "-m", "scfst_site", "backup", "-"]
    with subprocess.Popen(command, env=site.environment, stdout=subprocess.PIPE) as backup:
        try:
            # It stalls on the full pipe within the ledger's entries, before it reads their readers.
            content = backup.stdout.read(1000)
            change = "from ledger.models import Entry; Entry.objects.all().delete()"
            run([sys.executable, "-m", "django", "shell", "-c", change], site.environment)
            assert backup.poll() is None
            content += backup.stdout.read()
            assert backup.wait(60) == 0
        finally:
            backup.kill()
    restored = Site(tmp_path / "restored", original.release)
    command[-2] = "restore"
    subprocess.run(command, env=restored.environment, input=content, check=True, timeout=600)
    assert restored.rows() == {**original.held, **NOT_KEPT}


@pytest.mark.skipif(sys.platform != "linux", reason="peak memory is read from /proc")
def test_memory_does_not_grow_with_the_database(original, url, tmp_path):
    def peak_megabytes(site, *arguments):
        status = site.act("measure", *arguments)
        return int(re.search(r"VmHWM:\s*(\d+) kB", status)[1]) / 1024

    site, other = Site(tmp_path, original.release, url), Site(tmp_path / "other", original.release)
    small = peak_megabytes(site, "restore", original.backup)
    site.act("add", "large", "1", "100")
    assert peak_megabytes(site, "backup", tmp_path / "large.backup") < small + 50
    assert peak_megabytes(other, "restore", tmp_path / "large.backup") < small + 50
    assert other.database.stat().st_size > 100 * 2**20


def test_an_older_backup_goes_through_the_migrations(original, later_release, url, tmp_path):
    site = Site(tmp_path, later_release, url)
    site.scfst("migrate")
    site.scfst("restore", original.backup)
    rows = site.rows()
    entries = rows["ledger.Entry"]
    assert {entry["count"] for entry in entries} == {"7"}
    labels = [
        entry["label"].replace("plain", "migrated") for entry in original.held["ledger.Entry"]
    ]
    assert sorted(entry["title"] for entry in entries) == sorted(labels)
    assert rows["calculations.ReportFile"] == original.held["calculations.ReportFile"]


def test_the_embedded_default_copies_itself_before_it_migrates(copy, later_release, tmp_path):
    with closing(sqlite3.connect(copy.database)) as database, database:
        database.execute("DELETE FROM calculations_renderedsheet")  # as every `migrate` does
    before, backups = copy.sql(), copy.database.parent / "backups"
    copy.scfst("migrate")
    assert not backups.exists()  # there was nothing to migrate

    upgraded = Site(copy.folder, later_release)
    backups.touch()
    assert "was not upgraded" in upgraded.scfst("migrate", code=1).stderr
    assert copy.sql() == before

    backups.unlink()
    upgraded.scfst("backup", tmp_path / "before.backup")  # new code can back up old tables
    assert b'"label"' in gzip.decompress((tmp_path / "before.backup").read_bytes())
    said = upgraded.scfst("migrate").stderr
    (kept,) = backups.iterdir()
    assert kept.name in said
    with closing(sqlite3.connect(kept)) as database:
        assert list(database.iterdump()) == before != copy.sql()

    # The earlier release takes neither the upgraded database nor a backup of it.
    assert "upgraded by a newer SCFST" in copy.scfst("migrate", code=1).stderr
    upgraded.scfst("backup", tmp_path / "after.backup")
    earlier = Site(tmp_path / "earlier", copy.release)
    assert "by a newer SCFST" in earlier.scfst("restore", tmp_path / "after.backup", code=1).stderr
    assert earlier.sql() == ["BEGIN TRANSACTION;", "COMMIT;"]


def test_a_file_that_cannot_be_restored_changes_nothing(original, tmp_path):
    site = Site(tmp_path, original.release)
    site.scfst("migrate")
    before, whole, path = site.sql(), original.backup.read_bytes(), tmp_path / "bad.backup"
    text, middle = gzip.decompress(whole), len(whole) // 2
    newer = rewritten(original.backup, path, b'"scfst_backup":1', b'"scfst_backup":2').read_bytes()
    # Found only at the very end, when all the tables have been dropped, built and filled.
    dangling = rewritten(original.backup, path, b'\n[1,"plain"', b'\n[99,"plain"').read_bytes()
    for content, reason in [
        (b"name,b_mm\n", "not a backup"),
        (whole[:middle], "damaged"),
        (whole[:middle] + bytes([whole[middle] ^ 1]) + whole[middle + 1 :], "damaged"),
        (gzip.compress(text.replace(b"Test owner", b"Test other")), "damaged"),
        (newer, "has format 2"),
        (dangling, "refers to one that is missing"),
    ]:
        path.write_bytes(content)
        said = site.scfst("restore", path, code=1).stderr
        assert reason in said and "Nothing has been changed" in said
        assert site.sql() == before
    assert "cannot be read" in site.scfst("restore", tmp_path / "absent", code=1).stderr


def test_text_too_long_for_postgresql_is_refused_and_not_cut(original, postgres, tmp_path):
    path = rewritten(original.backup, tmp_path / "long", b'"plain"', b'"%s"' % (b"x" * 41))
    site = Site(tmp_path, original.release, postgres.new_database())
    assert "refuses a row of ledger_entry" in site.scfst("restore", path, code=1).stderr
    assert "The database is empty" in site.scfst("backup", tmp_path / "none", code=1).stderr
    assert not list(tmp_path.glob("*none*"))


@pytest.mark.skipif(os.name != "posix", reason="it needs POSIX permissions and limits")
def test_a_backup_is_private_and_replaces_only_a_backup_and_only_when_whole(copy, tmp_path):
    import resource

    folder = tmp_path / "backups"
    folder.mkdir()
    path = folder / "nightly"
    copy.scfst("backup", path, umask=0)
    assert path.stat().st_mode & 0o777 == 0o600
    first = path.read_bytes()
    copy.act("add", "since")

    def full_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(first) // 2, len(first) // 2))

    assert "cannot be written" in copy.scfst("backup", path, code=1, preexec_fn=full_disk).stderr
    assert list(folder.iterdir()) == [path] and path.read_bytes() == first
    copy.scfst("backup", path)
    assert b'"since"' in gzip.decompress(path.read_bytes())

    before = copy.sql()
    assert "is not a backup" in copy.scfst("backup", copy.database, code=1).stderr
    assert copy.sql() == before
