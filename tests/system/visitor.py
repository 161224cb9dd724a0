"""A person at a browser, as far as HTTP goes: cookies, forms and redirects, but no scripts."""

import html
import json
import re
import time
import urllib.error
import urllib.request
import uuid
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import urlencode, urlsplit

HTMX = {"HX-Request": "true"}
PASSWORD = "a long test password"


@dataclass(frozen=True)
class Page:
    path: str  # where the redirects ended
    status: int
    body: bytes
    seconds: float

    @cached_property
    def text(self):
        return self.body.decode()

    @property
    def id(self):
        """Of the member, study or report that the page shows."""
        return self.path.split("/")[2]

    @property
    def waiting(self):
        """Whether a browser would go on asking for the page."""
        return 'hx-select="#live"' in self.text

    @property
    def poll_seconds(self):
        """How long a browser would wait before it asks again."""
        number, unit = re.search(r'hx-trigger="[^"]*every (\d+)(m?s)"', self.text).groups()
        return int(number) / (1000 if unit == "ms" else 1)

    def hidden_fields(self):
        tags = re.findall(r'<input type="hidden"[^>]*>', self.text.partition("<main")[2])
        inputs = (dict(re.findall(r'(\w+)="([^"]*)"', tag)) for tag in tags)
        return {each["name"]: html.unescape(each.get("value", "")) for each in inputs}


def member_fields(method, name, section_id, rows):
    """What one types into the member form, given a row of inputs for each load case."""
    own = {column: rows[0].get(column, "") for column in method.inputs.specs("member")}
    cases = {
        f"case-{column}": [row.get(column, "") for row in rows]
        for column in method.inputs.specs("case")
    }
    return {"name": name, "section": section_id, **own, **cases}


class Visitor:
    def __init__(self, address):
        self.address = address
        self.opener = urllib.request.build_opener(
            urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor()
        )

    def request(self, path, data=None, headers=None, method=None):
        start = time.perf_counter()
        request = urllib.request.Request(self.address + path, data, headers or {}, method=method)
        try:
            response = self.opener.open(request, timeout=60)
        except urllib.error.HTTPError as error:
            response = error
        with response:
            body = response.read()
        return Page(urlsplit(response.url).path, response.status, body, time.perf_counter() - start)

    def get(self, path):
        page = self.request(path)
        assert page.status == 200, f"GET {path} gave {page.status}"
        return page

    def send(self, form, to="", *, headers=None, **fields):
        """Send a form of the page `form`, to the page's own address or to `to`."""
        data = urlencode({**form.hidden_fields(), **fields}, doseq=True).encode()
        return self.request(to or form.path, data, headers)

    def upload(self, form, files, **fields):
        """As `send`, with `files`: for each field, a file's name and its bytes."""
        boundary = uuid.uuid4().hex
        parts = [(f'name="{n}"', v.encode()) for n, v in (form.hidden_fields() | fields).items()]
        parts += [(f'name="{n}"; filename="{name}"', data) for n, (name, data) in files.items()]
        body = []
        for head, data in parts:
            body += (f"--{boundary}\r\nContent-Disposition: form-data; {head}\r\n\r\n".encode(),)
            body += (data, b"\r\n")
        headers = {"Content-Type": f"multipart/form-data; boundary={boundary}"}
        return self.request(form.path, b"".join([*body, f"--{boundary}--\r\n".encode()]), headers)

    def awaited(self, page, seconds=120):
        """The page, once it no longer waits for a worker."""
        deadline = time.monotonic() + seconds
        while page.waiting:
            assert time.monotonic() < deadline, f"{page.path} still waits"
            time.sleep(page.poll_seconds)
            page = self.get(page.path)
        return page

    def submit(self, path, /, **fields):
        page = self.send(self.get(path), **fields)
        assert page.status == 200, f"POST {path} gave {page.status}"
        assert page.path != path, f"POST {path} was refused: {page.text.partition('<main')[2]}"
        return page

    def join(self, link, name):
        self.submit(urlsplit(link).path, name=name, email=f"{name}@example.com", password=PASSWORD)

    def invite(self, team_id):
        """A link that makes an editor of whoever follows it."""
        team = f"/teams/{team_id}/"
        page = self.send(self.get(team), f"{team}invite/", role="editor", email="")
        return re.search(r'http[^"\s]+/join/[\w-]+/', page.text)[0]

    @cached_property
    def token(self):
        page = self.send(self.get("/account/tokens/"), name="Test")
        return re.search(r'id="new-token" readonly value="([^"]+)"', page.text)[1]

    def api(self, path, body=None, method=None):
        data = None if body is None else json.dumps(body).encode()
        headers = {"Authorization": f"Bearer {self.token}", "Content-Type": "application/json"}
        page = self.request(f"/api/v1{path}", data, headers, method)
        assert page.status in (200, 201), page.text
        answer = json.loads(page.body)
        return answer.get("items", answer)
