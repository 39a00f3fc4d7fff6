"""Content is found where it is put, so that no list has to be kept of it."""

from importlib import import_module
from importlib.util import find_spec
from pkgutil import iter_modules
from types import ModuleType


def content_modules(package: str) -> list[str]:
    """The names of a package's modules, in the order of the alphabet, without the private ones."""
    found = iter_modules(import_module(package).__path__)
    return sorted(module.name for module in found if not module.name.startswith("_"))


def content_module(package: str, name: str) -> ModuleType | None:
    """One of `content_modules`, if there is one of this name. It loads no other, and lists none."""
    if not name.isidentifier() or name.startswith("_") or not find_spec(f"{package}.{name}"):
        return None
    return import_module(f"{package}.{name}")
