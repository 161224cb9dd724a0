"""The order in which a busy web process answers."""

import threading
from concurrent.futures import ThreadPoolExecutor, wait

import pytest

from scfst_site import middleware

LIVE = {"HX-Request": "true"}


@pytest.fixture
def busy(rf, monkeypatch):
    """Gives a way to send requests to a process that is full until `release` is set."""
    monkeypatch.setattr(middleware, "LONGEST_WAIT_SECONDS", 60)
    monkeypatch.setattr(middleware, "SLOW_SECONDS", 60)
    release, started = threading.Event(), threading.Semaphore(0)

    def view(request):
        if request.path == "/slow":
            started.release()
            release.wait(60)
            raise RuntimeError("a request that fails gives up its place too")
        return request.path

    handle = middleware.pages_first(view)
    with ThreadPoolExecutor(8) as pool:

        def send(path, headers=None):
            return pool.submit(handle, rf.get(path, headers=headers))

        for _ in range(middleware.BUSY):
            assert send("/quiet", LIVE).result(30) == "/quiet"
            send("/slow")
            assert started.acquire(timeout=30)
        yield send, release
        release.set()


def test_a_page_goes_by_live_answers_that_wait_for_a_place(busy):
    send, release = busy
    live = [send("/live", LIVE) for _ in range(3)]
    assert send("/page").result(30) == "/page"
    assert not wait(live, 0.05).done
    release.set()
    assert [each.result(30) for each in live] == ["/live"] * 3


@pytest.mark.parametrize("limit", ["LONGEST_WAIT_SECONDS", "SLOW_SECONDS"])
def test_a_live_answer_waits_only_so_long_and_not_for_an_upload(busy, monkeypatch, limit):
    monkeypatch.setattr(middleware, limit, 0)
    assert busy[0]("/live", LIVE).result(30) == "/live"
