"""What several pages answer with: a project's frame, a sheet, a download, a refusal."""

import re
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.safestring import SafeString

from calculations.access import can
from calculations.methods import KEYS, get_method
from calculations.methods.method import Method
from calculations.models import Project, Run, Worker
from calculations.problems import InputError
from calculations.sheets.document import Sheet
from calculations.sheets.html import render_html
from scfst_site.accounts.access import SignedIn
from scfst_site.accounts.models import Role

PAGE_SIZE = 100
NEW_RUN = timedelta(seconds=2)
HOLD_SECONDS = 0.2
_held = threading.BoundedSemaphore(2)  # of a web process's threads
SLOWEST_POLL_SECONDS = 5


def method_or_404(key: str) -> Method:
    if key not in KEYS:
        raise Http404
    return get_method(key)


def project_page(
    request: SignedIn, template: str, project: Project, status: int = 200, **context: Any
) -> HttpResponse:
    context |= {"project": project, "can_edit": can(request.user, project, Role.EDITOR)}
    return render(request, template, context, status=status)


def page_of(request: HttpRequest, items: Any) -> Page[Any]:
    return Paginator(items, PAGE_SIZE).get_page(request.GET.get("page"))


def progress(run: Run, request: HttpRequest | None = None) -> dict[str, Any]:
    """What parts/progress.html and parts/poll.html need.

    Given its `request`, the page of a new run asks again at once, and that poll is held briefly.
    """
    no_worker = run.unfinished and not Worker.objects.alive().exists()
    late = min(_lateness(run), SLOWEST_POLL_SECONDS)
    new = run.unfinished and timezone.now() - run.created < NEW_RUN and not (late or no_worker)
    at_once = bool(new and request and _await_briefly(request, run))
    every = late and f"{round(1000 * late)}ms"
    return {"run": run, "no_worker": no_worker, "every": every, "at_once": at_once}


def _lateness(run: Run) -> float:
    """How far the workers are behind with new jobs, in seconds, while this one waits; else 0.

    Pages that then kept asking as often would take the processor from the workers.
    """
    if not run.unfinished or run.part_count:
        return 0
    now = timezone.now()
    single = Run.objects.filter(
        state__in=Run.UNFINISHED, kind=Run.Kind.MEMBER, turn=0, parts_pending=0
    )
    first = single.order_by("created").values_list("created", flat=True).first() or now
    waited = (now - first).total_seconds()
    if now - run.created > NEW_RUN:
        waited = max(waited, (now - run.created).total_seconds() / 2)
    return waited if waited > 0.5 else 0


def _await_briefly(request: HttpRequest, run: Run) -> bool:
    """Hold a poll for a moment, until the run ends. Whether the page should ask again at once.

    Most runs take less time than lies between two polls. Only a few requests are ever held.
    """
    if "HX-Request" not in request.headers:
        return True  # the browser loads the page's scripts meanwhile
    if not _held.acquire(blocking=False):
        return False
    try:
        unfinished = Run.objects.filter(pk=run.pk, state__in=Run.UNFINISHED).values("pk")
        until = time.monotonic() + HOLD_SECONDS
        while unfinished.exists() and time.monotonic() < until:
            time.sleep(0.015)
    finally:
        _held.release()
    with suppress(Run.DoesNotExist):
        run.refresh_from_db()
    return True


@contextmanager
def telling_refusals(request: HttpRequest) -> Iterator[None]:
    """Show an action's InputError at the top of the next page."""
    try:
        yield
    except InputError as error:
        messages.error(request, str(error))


def file_name(name: str) -> str:
    """A name that every system saves whole: "Job 12/A.pdf" becomes "Job 12-A.pdf"."""
    return re.sub(r'[\x00-\x1f\x7f/\\:*?"<>|]', "-", name)


def download(data: bytes, name: str, content_type: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=file_name(name)) or ""
    return HttpResponse(data, content_type, headers={"Content-Disposition": disposition})


def sheet_html(sheet: Sheet, route: str, *arguments: object, **options: Any) -> SafeString:
    """The sheet of the page called `route`, whose charts' data are at `route`_chart."""
    return render_html(
        sheet, chart_url=lambda i: reverse(f"{route}_chart", args=[*arguments, i]), **options
    )
