"""Middleware: the order of requests, security policy, language, upload limit and htmx redirects."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import Resolver404, resolve, reverse
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django_htmx.http import HttpResponseClientRedirect

from calculations import tables
from calculations.actions import project_file
from calculations.language import use_language
from calculations.tables import forces

Handler = Callable[[HttpRequest], HttpResponse]

BUSY = 2  # requests at once; more only share one process's core
LONGEST_WAIT_SECONDS = 0.5
SLOW_SECONDS = 2  # a request that has run for longer, such as an upload, is not waited for

# Plotly styles its charts inline, and draws a map's cells as a data: image.
POLICY = (
    "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; object-src 'none'; base-uri 'none'; form-action 'self'; "
    "frame-ancestors 'none'"
)


def content_security_policy(get_response: Handler) -> Handler:
    def handle(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        response.headers.setdefault("Content-Security-Policy", POLICY)
        return response

    return handle


def pages_first(get_response: Handler) -> Handler:
    """In a busy process, live answers and polls wait, since their users can work on meanwhile."""
    turn, running = threading.Condition(), dict[int, float]()

    def has_room() -> bool:
        recently = time.monotonic() - SLOW_SECONDS
        return sum(start > recently for start in running.values()) < BUSY

    def handle(request: HttpRequest) -> HttpResponse:
        with turn:
            if "HX-Request" in request.headers:
                turn.wait_for(has_room, LONGEST_WAIT_SECONDS)
            running[id(request)] = time.monotonic()
        try:
            return get_response(request)
        finally:
            with turn:
                del running[id(request)]
                turn.notify()

    return handle


def language(get_response: Handler) -> Handler:
    """Use the account's language; for a visitor, the one that they chose or their browser's."""

    def handle(request: HttpRequest) -> HttpResponse:
        chosen = getattr(request.user, "language", "")
        code = chosen or translation.get_language_from_request(request)[:2]
        with translation.override("zh-hans" if code == "zh" else code), use_language(code):
            response = get_response(request)
        patch_vary_headers(response, ["Accept-Language"])
        return response

    return handle


def _brings_forces(request: HttpRequest) -> bool:
    """Whether it sends files to the page that takes force tables."""
    with suppress(Resolver404):
        page = resolve(request.path_info).url_name
        return page == "import" and request.content_type == "multipart/form-data"
    return False


def upload_limit(get_response: Handler) -> Handler:
    """Refuse an oversized request by its declared length, before any of it is parsed."""

    def handle(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH", "")
        if str(length).isdigit() and int(length) > settings.DATA_UPLOAD_MAX_MEMORY_SIZE:
            # A project file is spooled to disk, so it may be far larger than a form.
            is_project = request.user.is_authenticated and request.path == reverse("project_import")
            limit = project_file.MAX_BYTES if is_project else tables.MAX_BYTES
            room = 2**20  # for the form around it
            if request.user.is_authenticated and _brings_forces(request):
                limit, room = forces.LIMITS.file_bytes, room + tables.MAX_BYTES  # and a schedule
            if int(length) > limit + room:
                sizes = {"megabytes": int(length) // 2**20, "limit": limit // 2**20}
                return render(request, "413.html", {**sizes, "is_project": is_project}, status=413)
        return get_response(request)

    return handle


def whole_page_redirects(get_response: Handler) -> Handler:
    """Make htmx follow a redirect, such as to the login page, with the whole page."""

    def handle(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        if response.status_code == 302 and "HX-Request" in request.headers:
            return HttpResponseClientRedirect(response["Location"])
        return response

    return handle
