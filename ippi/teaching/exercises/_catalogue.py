"""Find the exercises of this package, and draw one by its kind."""

from collections.abc import Callable
from numbers import Integral
from random import Random

from ippi import InputError
from ippi._checks import quoted
from ippi.teaching.kit import Question, content_module, content_modules, draw_question

_PACKAGE = "ippi.teaching.exercises"


def exercise_kinds() -> list[str]:
    """The name of every self-checking exercise, such as "eoq.lot_size"."""
    return [f"{topic}.{name}" for topic in content_modules(_PACKAGE) for name in _generators(topic)]


def _generators(topic: str) -> dict[str, Callable[[Random], Question]]:
    module = content_module(_PACKAGE, topic)
    return {generator.__name__: generator for generator in module.KINDS} if module else {}


def question(kind: str, seed: int = 0) -> Question:
    """One problem of this kind. The same seed always gives the same problem.

    >>> drawn = question("eoq.lot_size", seed=7)
    >>> drawn.mark(f"{drawn.answer:,.1f}")[0], drawn.mark("1")[0]
    (True, False)
    """
    topic, _, name = str(kind).partition(".")
    generate = _generators(topic).get(name)
    if generate is None:
        kinds = ", ".join(exercise_kinds())
        raise InputError(f"There is no exercise {quoted(kind)}. Choose from {kinds}.")
    if isinstance(seed, bool) or not isinstance(seed, Integral):
        raise InputError(f"seed is {quoted(seed)}. Give a whole number.")
    return draw_question(kind, generate, seed)
