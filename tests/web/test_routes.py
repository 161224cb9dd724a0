"""Every route, as every kind of person, by GET and POST. routes.py lists who may do what."""

import re
from contextlib import contextmanager
from functools import cache

import pytest
from django.db import connection, transaction
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.urls import URLResolver, get_resolver, reverse

from calculations.api import api
from calculations.sheets import pdf
from calculations.tasks.worker import ThisWorker
from tests.web import builders, routes, world
from tests.web.builders import SPAN
from tests.web.world import PEOPLE

WRITE = re.compile(r'(INSERT INTO|UPDATE|DELETE FROM) "(?!django_session|\w+_renderedsheet)')
TYPESET_ONCE = cache(pdf.typeset)  # everyone who is admitted gets the same few PDFs


@pytest.fixture
def w(settings, monkeypatch):
    monkeypatch.setattr(pdf, "typeset", TYPESET_ONCE)
    settings.OPEN_SIGN_UP = True
    ThisWorker().beat()
    return world.build()


@contextmanager
def undone():
    """Roll the block back, and afterwards give the statements by which it wrote."""
    writes = []
    with transaction.atomic(), CaptureQueriesContext(connection) as queries:
        yield writes
        writes += [query["sql"] for query in queries if WRITE.match(query["sql"])]
        transaction.set_rollback(True)


def route_names(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            inner = f"{pattern.namespace}:" if pattern.namespace else prefix
            yield from route_names(pattern.url_patterns, inner)
        else:
            yield f"{prefix}{pattern.name}"


def refusal(person, least):
    """The status that `person` must get, or None if they are admitted."""
    if PEOPLE.index(person) >= PEOPLE.index(least):
        return None
    return {"anonymous": 401, "stranger": 404, "removed": 404}.get(person, 403)


def test_every_route_is_listed(w):
    found = set(route_names(get_resolver().url_patterns))
    pages = {name for name in found if not name.startswith("api:") or "openapi" in name}
    assert pages == set(routes.pages(w))
    served = {
        (method, re.sub(r"\{\w+:", "{", path))
        for _prefix, router in api._routers
        for path, view in router.path_operations.items()
        for operation in view.operations
        for method in operation.methods
    }
    assert served == set(routes.operations(w))


@pytest.mark.parametrize("person", PEOPLE)
def test_every_page_admits_only_those_who_may(w, person):
    for name, page in routes.pages(w, person).items():
        for method, least in (("get", page.get), ("post", page.post)):
            client = builders.client_of(w.people[person]) if person in w.people else Client()
            with undone() as writes:
                send = getattr(client, method)
                response = send(reverse(name, args=page.arguments), page.data)
            what = f"{method} {name} as {person}"
            expected = refusal(person, least or page.post or page.get)
            if expected == 401:
                assert response.url.startswith(reverse("login")), what
            elif least is None:
                assert response.status_code == 405, what
            elif expected:
                assert response.status_code == (404 if name == "token_revoke" else expected), what
            else:
                assert response.status_code in (200, 302), what
            if expected or method == "get":
                assert writes == [], what
            elif page.writes:
                assert writes, what
            elif page.post != routes.ANYONE:
                assert writes == [], what
            if refusal(person, routes.VIEWER):
                assert b"Secret tower" not in response.getvalue(), what


@pytest.mark.parametrize("person", PEOPLE)
def test_the_api_admits_the_same_people(w, person):
    for (method, path), (least, pk, body) in routes.operations(w).items():
        path, what = path.format(pk=pk), f"{method} {path} as {person}"
        with undone():
            if person in w.people:
                response = builders.api_of(w.people[person])(method, path, body)
            else:
                response = Client().generic(method, f"/api/v1{path}")
        expected = refusal(person, least)
        assert response.status_code in ([expected] if expected else [200, 201, 204]), what
        if refusal(person, routes.VIEWER):
            assert b"Secret tower" not in response.content, what


def test_ids_of_another_teams_things_do_nothing_in_a_form(w):
    other = world.build("other-")
    client, pages = builders.client_of(w.people["owner"]), routes.pages(w)
    section, run = {"section": other.section.pk}, other.specimen.run_id
    smuggled = [
        ("project_new", {"name": "New", "team": other.team.pk}),
        ("project_transfer", {"team": other.team.pk}),
        ("project_transfer", {"team": other.team.pk, "move": 1}),
        *((name, section) for name in pages if re.fullmatch(r"member_(new|edit).*", name)),
        ("member_adopt", {"run": run}),
        ("report_new", {"runs": run}),
        ("report_new", {"runs": [w.specimen.run_id, other.study.pk]}),
        ("report_revise", {"runs": run}),
    ]
    for name, data in smuggled:
        with undone() as writes:
            url = reverse(name, args=pages[name].arguments)
            response = client.post(url, {**pages[name].data, **data})
        assert writes == [], name
        assert b"<svg" not in response.content or "preview" not in name, name
    for name, theirs in (("team_revoke", other.invitation), ("team_remove", other.author)):
        assert client.post(reverse(name, args=[w.team.pk, theirs.pk])).status_code == 404
    url = reverse("team_role", args=[w.team.pk, other.author.pk])
    assert client.post(url, {"role": "viewer"}).status_code == 404


def test_ids_of_another_teams_things_do_nothing_in_the_api(w):
    other, call = world.build("other-"), builders.api_of(w.people["owner"])
    member = {"name": "New", "section_id": str(other.section.pk), "values": SPAN}
    report = {"title": "T", "run_ids": [str(w.specimen.run_id)]}
    within = f"/projects/{w.project.pk}"
    responses = [
        call("POST", f"{within}/members", member),
        call("PUT", f"/members/{w.specimen.pk}", {**member, "version": 1}),
        call("POST", f"{within}/reports", {**report, "revises": str(other.report.pk)}),
        call("POST", f"{within}/reports", {**report, "run_ids": [str(other.specimen.run_id)]}),
    ]
    assert [response.status_code for response in responses] == [404, 404, 404, 422]


def test_only_an_owner_moves_a_project(w):
    editor = w.people["editor"]
    own = type(w.team).objects.create_with_owner("Own", editor)
    url = reverse("project_transfer", args=[w.project.pk])
    assert builders.client_of(editor).post(url, {"team": own.pk, "move": 1}).status_code == 403
