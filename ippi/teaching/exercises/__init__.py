"""The exercises that mark themselves, one module a topic.

A module lists in `KINDS` its functions from a Random to a Question.
"""

from ippi.teaching.exercises._catalogue import exercise_kinds, question

__all__ = ["exercise_kinds", "question"]
