"""What each chart, lab and exercise is, as plain data and functions. `ippi.notebook` shows them.

An author writes content, in `figures`, `labs` and `exercises`, with the machinery in `kit`.
`__all__` is public, and so are `figures`, `paper_tables` and `random_plants`. The renderers also
use `kit`, `labs` and `own_plant`, which may change.
"""

from ippi.teaching import plants
from ippi.teaching.classroom import Homework, homework
from ippi.teaching.exercises import exercise_kinds, question
from ippi.teaching.kit import Question

__all__ = ["Homework", "Question", "exercise_kinds", "homework", "plants", "question"]
