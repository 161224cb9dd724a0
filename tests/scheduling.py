"""How the tests share processes, and which of them `--quick` leaves out. conftest.py loads it."""

import hashlib
import os
import re
import subprocess
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
from xdist.scheduler import LoadFileScheduling

from tests.needs import ROOT

SLOW_FOLDERS = ("tests/system/", "tests/browser/")  # they start real servers
SLOW_LIST = ROOT / "tests" / "slow.txt"
SLOW_SECONDS = 0.5  # of processor time, for all the cases of a test function together
# Files that share a server, and so a process.
TOGETHER = re.compile(r"tests/system/faults/|tests/browser/(?!test_accessibility)")
MAX_PROCESSES = 6
WARM_UP = "import sys, calculations.methods as m; m.KEYS = (sys.argv[1],); m.warm_up()"


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the slow tests")
    parser.addoption("--record-slow", action="store_true", help="update tests/slow.txt")


def pytest_configure(config):
    if config.option.record_slow:
        config.pluginmanager.register(SlowRecorder())


def function_of(nodeid):
    return nodeid.partition("[")[0]


def listed_as_slow():
    return set(SLOW_LIST.read_text(encoding="utf-8").split())


class SlowRecorder:
    """Lists this run's slow tests, and keeps the entries of the tests that it did not run."""

    def __init__(self):
        self.seconds = Counter()

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_call(self, item):
        start = sum(os.times()[:4])  # with that of the processes that it waits for
        try:
            return (yield)
        finally:
            item.user_properties.append(("seconds", sum(os.times()[:4]) - start))

    def pytest_runtest_logreport(self, report):
        if report.when == "call" and not report.nodeid.startswith(SLOW_FOLDERS):
            self.seconds[function_of(report.nodeid)] += dict(report.user_properties)["seconds"]

    def pytest_terminal_summary(self, config):
        if hasattr(config, "workerinput"):
            return
        slow = {name for name, seconds in self.seconds.items() if seconds > SLOW_SECONDS}
        for name in listed_as_slow() - self.seconds.keys():
            file, _, function = name.partition("::")
            if (ROOT / file).exists() and function in (ROOT / file).read_text(encoding="utf-8"):
                slow.add(name)
        SLOW_LIST.write_text("".join(f"{name}\n" for name in sorted(slow)), encoding="utf-8")


def pytest_ignore_collect(collection_path, config):
    if config.option.quick and collection_path in [ROOT / name for name in SLOW_FOLDERS]:
        return True
    return None


@pytest.hookimpl(trylast=True)
def pytest_collection_modifyitems(config, items):
    """The servers' tests go first, so that no process is left alone with a long one at the end."""
    items.sort(key=lambda item: not item.nodeid.startswith(SLOW_FOLDERS))
    if config.option.quick:
        slow = listed_as_slow()
        config.hook.pytest_deselected(items=[i for i in items if function_of(i.nodeid) in slow])
        items[:] = [item for item in items if function_of(item.nodeid) not in slow]


def pytest_xdist_auto_num_workers(config):
    """Two more than there are cores, unless quick: tests of servers spend long waiting."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min((cores or 1) + 2 * (not config.option.quick), MAX_PROCESSES)


class BySharedServer(LoadFileScheduling):
    """A process takes a file at a time, but the tests of faults one stack at a time."""

    def _split_scope(self, nodeid):
        file, _, test = nodeid.partition("::")
        if file.endswith("test_accessibility.py"):  # two long tests that share nothing
            return nodeid
        stack = re.search(r"\b(team|embedded)\b", test) if "faults" in file else None
        shared = TOGETHER.match(file)
        return (shared[0] if shared else file) + (stack[0] if stack else "")


def pytest_xdist_make_scheduler(config, log):
    return BySharedServer(config, log) if config.option.dist == "loadfile" else None


@pytest.hookimpl(tryfirst=True)
def pytest_sessionstart(session):
    """Compile each changed solver once, before several processes would each do it at once."""
    config = session.config
    if hasattr(config, "workerinput") or not config.option.numprocesses:
        return
    from calculations.methods import KEYS

    sources = sorted((ROOT / "calculations" / "engine").rglob("*.py"))
    digest = hashlib.sha256(b"".join(file.read_bytes() for file in sources)).hexdigest()
    cache = getattr(config, "cache", None)
    if cache and cache.get("scfst/compiled", None) == digest:
        return

    def warm_up(key):
        """A method that fails here is left for its tests to report."""
        subprocess.run([sys.executable, "-c", WARM_UP, key], cwd=ROOT, capture_output=True)

    print("Compiling the solvers, which have changed since the last run.", flush=True)
    with ThreadPoolExecutor(config.option.numprocesses) as pool:
        pool.map(warm_up, KEYS)
    if cache:
        cache.set("scfst/compiled", digest)
