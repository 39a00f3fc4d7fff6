"""constraints.txt gives a version for all that the book needs, and nothing else."""

from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tools.lock import LOCK, requirements

LOCKED = [Requirement(line) for line in requirements(LOCK.name)]


def applies(requirement, extras=()):
    marker = requirement.marker
    return not marker or any(marker.evaluate({"extra": extra}) for extra in ("", *extras))


def test_every_package_that_is_needed_here_is_installed_at_its_locked_version():
    locked = {canonicalize_name(pin.name): pin.specifier for pin in LOCKED if applies(pin)}
    named = map(Requirement, requirements("requirements.txt", "requirements-dev.txt"))
    waiting, seen = set(filter(applies, named)), set()
    while waiting:
        seen.add(needed := waiting.pop())
        name = canonicalize_name(needed.name)
        assert name in locked, f"{name} is not locked. Run `make lock`."
        assert metadata.version(name) in locked[name], name
        further = map(Requirement, metadata.requires(name) or ())
        waiting |= {each for each in further if applies(each, needed.extras)} - seen


def test_each_line_is_one_version_and_names_no_registry():
    assert {tuple(each.operator for each in pin.specifier) for pin in LOCKED} == {("==",)}
    text = LOCK.read_text(encoding="utf-8")
    assert "://" not in text and "\n-" not in text
