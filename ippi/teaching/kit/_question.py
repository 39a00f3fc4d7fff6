"""What a self-checking exercise is, how one is drawn, and how it is marked."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import combinations
from random import Random

from ippi._tables import rounded
from ippi.teaching.kit._words import readings
from ippi.teaching.kit.charts import Json

_REDRAWS = 200


@dataclass(frozen=True)
class Mistake:
    """The answer that a known slip leads to, and what to tell someone who gives it."""

    value: float
    hint: str


@dataclass(frozen=True)
class Question:
    """A problem with one number for its answer.

    Attributes:
        text: The problem, in plain text.
        answer: The right number.
        unit: What the number counts.
        solution: The worked solution, a step a line.
        mistakes: Wrong answers that have a hint of their own.
        tolerance: The share of the answer that a reply may be off by. 0 asks for it exactly.
    """

    text: str
    answer: float
    unit: str
    solution: Sequence[str]
    mistakes: Sequence[Mistake] = ()
    tolerance: float = 0.005

    def mark(self, reply: str) -> tuple[bool, str]:
        """Whether a typed reply is right, and what to say to it."""
        numbers = readings(str(reply))
        if not numbers:
            return False, "Type one number, without its unit: 1,234.5 or 1234,5, say."
        if any(_matches(number, self.answer, self.tolerance) for number in numbers):
            return True, f"Right: {printed_answer(self)} ({self.unit})."
        for mistake in self.mistakes:
            if any(_matches(number, mistake.value, self.tolerance) for number in numbers):
                return False, f"Not yet. {mistake.hint}"
        side = "high" if numbers[0] > self.answer else "low"
        return False, f"Not yet: that is too {side}. Check each step, or open the solution."


def _matches(number: float, target: float, tolerance: float) -> bool:
    return abs(number - target) <= (tolerance + 1e-12) * abs(target)


def printed_answer(question: Question) -> str:
    """The answer, rounded far more finely than the tolerance."""
    fine = isinstance(question.answer, int) or abs(question.answer) >= 100
    return rounded(question.answer) if fine else f"{question.answer:#.5g}"


def question_data(question: Question) -> Json:
    """What a renderer needs to show it."""
    tolerance = question.tolerance
    rule = f"within {tolerance * 100:g}% of the true value" if tolerance else "exactly"
    prompt = f"Your answer ({question.unit}, {rule})"
    return {"text": question.text, "prompt": prompt, "solution": list(question.solution)}


def draw_question(kind: str, generate: Callable[[Random], Question], seed: int) -> Question:
    """The first draw in which no slip lands on the right answer, or on another slip's."""
    random = Random(f"{kind} {seed}")
    for _ in range(_REDRAWS):
        drawn = generate(random)
        values = [drawn.answer, *(mistake.value for mistake in drawn.mistakes)]
        if not any(_matches(*pair, 2.5 * drawn.tolerance) for pair in combinations(values, 2)):
            return drawn
    raise RuntimeError(f"{kind} cannot tell its mistakes from its answer.")
