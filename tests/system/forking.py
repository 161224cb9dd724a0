"""`python -m module` in a process forked from one that has loaded the libraries and the solvers.

Loading them is most of what a short-lived worker or command costs. The fork has its own process
ID, environment and Django settings, so it can be stopped, frozen and killed like any other. The
tests of starting and stopping themselves, and the benchmarks, do not use this.
"""

import atexit
import json
import os
import runpy
import select
import signal
import socket
import subprocess
import sys
import tempfile
from contextlib import suppress
from functools import cache
from importlib import import_module

from calculations.processes import ROOT, start_module
from scfst_site.command import kept_for_good

SOCKET_VARIABLE = "TEST_FORK_SOCKET"  # so that a fork's own forks come from the same process
LIBRARIES = (
    *("calculations.tables", "calculations.sheets.html", "calculations.sheets.pdf"),
    *("celery.apps.worker", "celery.worker.consumer", "kombu.transport.redis"),
    *("kombu.transport.sqlalchemy", "sqlalchemy.dialects.sqlite", "psycopg", "waitress"),
    *("django.db.migrations.executor", "django.core.management", "django.views.generic"),
)


class Forked:
    """As much of `subprocess.Popen` as the tests and the supervisor use."""

    def __init__(self, command, *, env, stdin=subprocess.DEVNULL, stdout=1, stderr=2, **_ignored):
        self.args, self.returncode = [str(part) for part in command], None
        address = os.environ.get(SOCKET_VARIABLE) or _start_origin()
        reading, writing = os.pipe()
        self.stdin = open(writing, "wb")  # noqa: PTH123, SIM115
        if stdin != subprocess.PIPE:
            self.stdin.close()
        self._link = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
        self._link.connect(address)
        order = [self.args[self.args.index("-m") + 1 :], {**env, SOCKET_VARIABLE: address}]
        outputs = [each if isinstance(each, int) else each.fileno() for each in (stdout, stderr)]
        socket.send_fds(self._link, [json.dumps(order).encode()], [reading, *outputs])
        os.close(reading)
        self.pid = int(self._link.recv(32))

    def wait(self, timeout=None):
        if self.returncode is None:
            self._link.settimeout(timeout)
            try:
                self.returncode = int(self._link.recv(32))
            except (TimeoutError, BlockingIOError):
                raise subprocess.TimeoutExpired(self.args, timeout) from None
            self._link.close()
        return self.returncode

    def poll(self):
        with suppress(subprocess.TimeoutExpired):
            return self.wait(0)

    def send_signal(self, number):
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, number)

    def terminate(self):
        self.send_signal(signal.SIGTERM)

    def kill(self):
        self.send_signal(signal.SIGKILL)


# macOS's own libraries do not survive a fork, and Windows has none.
Process = Forked if sys.platform == "linux" else subprocess.Popen


def run(command, *, env, timeout, encoding, errors, **_captured):
    """As `subprocess.run`, with its output captured."""
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        process = Process(command, env=env, stdout=stdout, stderr=stderr)
        try:
            code = process.wait(timeout)
        finally:
            process.kill()
        stdout.seek(0), stderr.seek(0)
        texts = (each.read().decode(encoding, errors) for each in (stdout, stderr))
        return subprocess.CompletedProcess(command, code, *texts)


@cache
def _start_origin():
    """Its socket's path. It ends with this process, when its standard input closes."""
    folder = tempfile.TemporaryDirectory(prefix="scfst-forks-")
    address = f"{folder.name}/socket"
    with socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET) as listener:
        listener.bind(address)
        listener.listen()
        origin = start_module(
            __name__,
            str(listener.fileno()),
            env={k: v for k, v in os.environ.items() if k != "DJANGO_SETTINGS_MODULE"},
            cwd=ROOT,
            stdin=subprocess.PIPE,
            pass_fds=[listener.fileno()],
        )
    atexit.register(lambda: (origin.communicate(), folder.cleanup()))
    return address


def _await_order(listener):
    """Fork for each caller. It returns only in a fork, with the arguments to run."""
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    while listener in select.select([listener, sys.stdin], [], [])[0]:
        with listener.accept()[0] as link:
            if not os.fork():
                listener.close()
                return _follow_order(link)
    os._exit(0)


def _follow_order(link):
    """Fork again, so that this process can tell the caller how the new one ends."""
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    order, streams, *_ = socket.recv_fds(link, 2**18, 3)
    pid = os.fork()
    for number, stream in enumerate(streams):
        if not pid:
            os.dup2(stream, number)
        os.close(stream)
    if pid:
        with suppress(OSError):  # the caller has been killed
            link.send(b"%d" % pid)
            link.send(b"%d" % os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
        os._exit(0)
    arguments, variables = json.loads(order)
    os.environ.clear()
    os.environ.update(variables)
    sys.path[:0] = filter(None, variables.get("PYTHONPATH", "").split(os.pathsep))
    return arguments


if __name__ == "__main__":
    with kept_for_good():
        for name in LIBRARIES:
            import_module(name)
        import_module("calculations.methods").warm_up()
    sys.argv = _await_order(socket.socket(fileno=int(sys.argv[1])))
    runpy.run_module(sys.argv[0], run_name="__main__", alter_sys=True)
