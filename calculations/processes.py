"""Starting this package's modules in processes of their own."""

import gc
import os
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

Value = TypeVar("Value")
ROOT = Path(__file__).parent.parent


def settle() -> None:
    """In a long-lived process that has loaded its code, make collecting garbage cheap.

    A full collection, and the exit, would walk all of numba. And by default a request or a job
    sets off dozens of small ones.
    """
    gc.freeze()
    gc.set_threshold(20_000)


def start_module(
    module: str, *arguments: str, env: Mapping[str, str], **options: Any
) -> subprocess.Popen[bytes]:
    """`python -m module`, with nothing imported from the current folder. Options are Popen's."""
    paths = [str(ROOT), *env.get("PYTHONPATH", "").split(os.pathsep)]
    path = os.pathsep.join(dict.fromkeys(filter(None, paths)))  # an empty entry means "here"
    command = [sys.executable, "-P", "-m", module, *arguments]
    return subprocess.Popen(command, env={**env, "PYTHONPATH": path}, **options)


def call_apart(
    function: Callable[..., Value], *arguments: Any, env: Mapping[str, str] | None = None
) -> Value:
    """Call a module's function in a new process, so that the memory it takes is given back.

    That process imports the function's module alone, and ends when this one does, even on a kill.
    `env` adds to its environment. Raises ChildProcessError if it fails.
    """
    reading, writing = os.pipe()
    with open(writing, "wb", buffering=0) as lifeline:  # noqa: PTH123
        try:
            process = start_module(
                __name__,
                env={**os.environ, **(env or {})},
                stdin=reading,
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                cwd=ROOT,
            )
        finally:
            os.close(reading)
        with suppress(OSError):  # it has ended already, and says why below
            unsent = memoryview(pickle.dumps((function, arguments)))
            while unsent:
                unsent = unsent[lifeline.write(unsent) :]
        answer, complaint = process.communicate()
    if process.returncode:
        reason = complaint.decode(errors="replace") or "perhaps it ran out of memory"
        raise ChildProcessError(
            f"{function.__module__} ended with code {process.returncode}: {reason}"
        )
    return pickle.loads(answer)


def _end_with_caller() -> None:
    os.read(sys.stdin.fileno(), 1)  # returns when the pipe closes
    os._exit(1)


def _answer_call() -> None:
    # A worker that is told to stop finishes its job first, and signals go to its whole group.
    for each in (signal.SIGINT, signal.SIGTERM):
        signal.signal(each, signal.SIG_IGN)
    function, arguments = pickle.load(sys.stdin.buffer)
    threading.Thread(target=_end_with_caller, daemon=True).start()
    pickle.dump(function(*arguments), sys.stdout.buffer)
    sys.stdout.flush()
    os._exit(0)  # without freeing the memory piece by piece


if __name__ == "__main__":
    _answer_call()
