"""The calculation methods: for each, its inputs, checks, sheet and charts.

A method is a package here that defines `METHOD`, and its key in `KEYS`.
"""

from collections.abc import Iterable
from functools import cache
from importlib import import_module

from calculations.methods.method import Method

KEYS = ("cfst", "sfrc", "biaxial", "column")  # the methods, as commands and routes name them


@cache
def get_method(key: str) -> Method:
    """The method called `key`, imported on first use so that a command loads only its own."""
    if key not in KEYS:
        raise ValueError(f"method is {key!r}; it must be one of {', '.join(KEYS)}")
    return import_module(f"{__name__}.{key}").METHOD


def all_methods() -> list[Method]:
    """Every method, in the order of `KEYS`."""
    return [get_method(key) for key in KEYS]


def offered_methods() -> list[Method]:
    """Every method, in the order of a menu: the whole column first."""
    return sorted(all_methods(), key=lambda method: method.key != "column")


def engine_versions(keys: Iterable[str]) -> str:
    """The versions of these methods, as a title block gives them."""
    used = set(keys)
    return ", ".join(f"{key} {get_method(key).engine_version}" for key in KEYS if key in used)


def warm_up() -> None:
    """Load the solvers' machine code, compiling it first if this computer has none yet."""
    for method in all_methods():
        for example in method.examples:
            rows = method.member(example.name, example.rows).rows
            method.evaluate(rows)
            method.analyse(rows)
