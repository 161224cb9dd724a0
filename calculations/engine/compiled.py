"""The decorator that compiles the solvers' inner loops."""

import hashlib
import os
import re
import uuid
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from platformdirs import user_cache_path

Function = TypeVar("Function", bound=Callable[..., Any])
SOLVER_IMPORT = re.compile(r"^(?:from|import) calculations\.engine\.(\w+)", re.MULTILINE)


def solver_sources(solver: Path) -> list[Path]:
    """The files in a solver's folder, and in those of the solvers that it imports from."""
    folders, sources = [solver], []
    for folder in folders:
        for source in sorted(folder.glob("*.py")):
            sources.append(source)
            for name in SOLVER_IMPORT.findall(source.read_text(encoding="utf-8")):
                if (other := solver.parent / name) not in folders and other.is_dir():
                    folders.append(other)
    return sources


@cache
def _cache_folder(solver: Path) -> str | None:
    """Where a solver's machine code is kept, or None if that place cannot be written to."""
    sources = [Path(__file__), *solver_sources(solver)]
    digest = hashlib.sha256(b"".join(source.read_bytes() for source in sources)).hexdigest()
    try:
        root = Path(os.environ.get("NUMBA_CACHE_DIR") or user_cache_path("scfst", appauthor=False))
        folder = root / f"{solver.name}-{digest[:16]}"
        folder.mkdir(parents=True, exist_ok=True)
        # Not tempfile: on Windows, Python 3.11 and 3.12 retry a refusal for hours.
        probe = folder / f".probe-{uuid.uuid4().hex}"
        probe.touch()
        probe.unlink()
    except (OSError, RuntimeError):  # RuntimeError: the user has no home at all
        return None
    return str(folder)


def kernel(function: Function, inline: bool = False) -> Function:
    """Compile with numba on first use, and keep the machine code for later processes.

    numba notices a change to a function's own file, but not to a function that it calls in
    another, and would go on giving the old numbers. So the cache folder is named after
    `solver_sources`. Where it cannot be written to, each process compiles for itself.
    """
    folder = _cache_folder(Path(function.__code__.co_filename).parent)
    config: Any = numba.config
    previous = config.CACHE_DIR
    config.CACHE_DIR = folder or previous
    try:
        compiler = numba.njit(
            cache=folder is not None,
            error_model="numpy",
            nogil=True,
            forceinline=inline,
            # Fused multiplications and shared reciprocals change only the last digit.
            fastmath={"contract", "arcp"} if inline else False,
        )
        return cast(Function, compiler(function))
    finally:
        config.CACHE_DIR = previous


def inlined(function: Function) -> Function:
    """A kernel that is copied into its callers, which then work out only the fields they read."""
    return kernel(function, inline=True)
