"""Content is found where it is put, so that no list has to be kept of it."""

from importlib import import_module
from pkgutil import iter_modules


def content_modules(package: str) -> list[str]:
    """The names of a package's modules, in the order of the alphabet, without the private ones."""
    found = iter_modules(import_module(package).__path__)
    return sorted(module.name for module in found if not module.name.startswith("_"))
