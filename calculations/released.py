"""Keeps modules, and the names in them, importable from where an earlier release had them."""

import sys
from collections.abc import Callable, Mapping, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_MOVED: dict[str, list[str]] = {}


def moved(package: str, modules: Mapping[str, str | Sequence[str]]) -> None:
    """Let each old module of `package` be imported, with the names of its successors.

    A successor is named within the package, or in full if its name has a dot.
    """
    for old, new in modules.items():
        names = [new] if isinstance(new, str) else new
        _MOVED[f"{package}.{old}"] = [n if "." in n else f"{package}.{n}" for n in names]


def forwarding(*successors: ModuleType) -> Callable[[str], object]:
    """The `__getattr__` of a module that still exists, for the names that have left it."""

    def find(name: str) -> object:
        for module in successors:
            if name in vars(module) and not name.startswith("_"):
                return vars(module)[name]
        raise AttributeError(name)

    return find


class _Finder(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in _MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        for successor in reversed(_MOVED[module.__name__]):
            names = vars(import_module(successor))
            vars(module).update({k: v for k, v in names.items() if not k.startswith("__")})


sys.meta_path.append(_Finder())
