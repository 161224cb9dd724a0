import os
import sys

import pytest
from hypothesis import settings

from calculations.processes import settle

# Or each of the hundreds of processes that the tests start would compile the source again.
sys.dont_write_bytecode = False
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # its idle threads spin as each one starts
if hasattr(os, "nice"):
    os.nice(19)  # as a team's workers are, which other tests would otherwise starve

pytest.register_assert_rewrite("tests.system.trial", "tests.system.visitor")
pytest_plugins = ["tests.scheduling"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::calculations.methods.working.FormulaMismatch")


@pytest.fixture(scope="session", autouse=True)
def _cheap_garbage_collection():
    """As in a server. It would otherwise take a seventh of the tests' time."""
    settle()


@pytest.fixture
def released_database(tmp_path, django_db_blocker):
    """The site's database is the released one, as the release left it: not even migrated."""
    from tests.release import opening

    opening.unpack_database(tmp_path)
    with opening.database_in(tmp_path, django_db_blocker):
        yield


@pytest.fixture
def released(released_database):
    """The same, upgraded as `scfst serve` does it, and calculated. See `opening.contents`."""
    from scfst_site.command.migrate import upgrade
    from tests.release import opening
    from tests.web import builders

    upgrade()
    builders.work()
    return opening.contents()
