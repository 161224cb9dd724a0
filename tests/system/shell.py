"""What someone who runs a server has at hand: its commands, and plain HTTP."""

import http.client
import re
import subprocess
import sys
from http.cookies import SimpleCookie
from types import SimpleNamespace
from urllib.parse import urlencode, urlsplit

PASSWORD = "a long test password"
EMAIL = "owner@example.com"


def run(command, environment, code=0, runner=subprocess.run, **options):
    """Run a command to its end, and check its exit code. A traceback is never an answer."""
    done = runner(
        [str(part) for part in command],
        env=environment,
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        timeout=1200,
        **options,
    )
    assert done.returncode == code, done.stdout + done.stderr
    assert "Traceback" not in done.stderr, done.stderr
    return done


def scfst(environment, *arguments, **options):
    return run([sys.executable, "-m", "scfst_site", *arguments], environment, **options)


class Client:
    """Single requests, following no redirect. Given an `origin`, they come as from a TLS proxy."""

    def __init__(self, port, origin=None):
        self.port, self.cookies, self.headers = port, SimpleCookie(), {}
        if origin:
            self.headers = {
                "Host": urlsplit(origin).netloc,
                "Origin": origin,
                "X-Forwarded-Proto": "https",
                "X-Forwarded-For": "192.0.2.1",
            }

    def open(self, url, form=None):
        """One request, always to the test's own server, whatever host `url` names."""
        cookies = "; ".join(f"{name}={each.coded_value}" for name, each in self.cookies.items())
        headers = {**self.headers, "Cookie": cookies}
        if form is not None:
            headers["Content-Type"] = "application/x-www-form-urlencoded"
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        try:
            method, body = ("GET", None) if form is None else ("POST", urlencode(form))
            connection.request(method, urlsplit(url).path, body, headers)
            response = connection.getresponse()
            content = response.read()
        finally:
            connection.close()
        for cookie in response.headers.get_all("Set-Cookie", []):
            self.cookies.load(cookie)
        text = content.decode(errors="replace")
        return SimpleNamespace(
            status=response.status, headers=response.headers, content=content, text=text
        )

    def get(self, url):
        response = self.open(url)
        assert response.status == 200, (url, response.status)
        return response

    def post(self, url, **form):
        return self.open(url, {"csrfmiddlewaretoken": self.cookies["csrftoken"].value, **form})

    def find(self, url, pattern):
        return re.search(pattern, self.get(url).text)[0]

    def join(self, link, email=EMAIL):
        self.get(link)
        assert self.post(link, name="Test owner", email=email, password=PASSWORD).status == 302

    def log_in(self):
        self.get("/login/")
        assert self.post("/login/", username=EMAIL, password=PASSWORD).status == 302

    def example_member(self):
        project = self.find("/", r"/projects/[0-9a-f-]{36}/")
        return self.find(project, r"/members/[0-9a-f-]{36}/")

    def result_of(self, member):
        """The member's page once a worker has calculated it, and else None."""
        page = self.get(member)
        return page if "<math" in page.text else None
