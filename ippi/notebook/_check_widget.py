"""A self-checking exercise as ipywidgets."""

import ipywidgets as widgets

from ippi._tables import as_html
from ippi.notebook._widget_parts import FONT, paragraph
from ippi.teaching import Question, question
from ippi.teaching.kit import question_data


def _solution_html(drawn: Question) -> str:
    """The worked solution, folded."""
    steps = "".join(f"<li>{as_html(step)}</li>" for step in drawn.solution)
    return (
        f'<details style="font-size:{FONT}"><summary>Solution</summary><ol>{steps}</ol></details>'
    )


class CheckWidget:
    """A question, a box for the reply, the verdict and the folded solution."""

    def __init__(self, kind: str, seed: int) -> None:
        self._kind, self.seed = kind, seed
        self.text, self.verdict, self.solution = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self.reply = widgets.Text(
            continuous_update=False,
            style={"description_width": "initial"},
            layout={"width": "auto"},
        )
        self.check = widgets.Button(description="Check", button_style="primary")
        self.another = widgets.Button(description="Another one")
        self.reply.observe(lambda _: self._mark(), "value")
        self.check.on_click(lambda _: self._mark())
        self.another.on_click(lambda _: self._ask(self.seed + 1))
        row = widgets.Box([self.reply, self.check, self.another], layout={"flex_flow": "row wrap"})
        self.box = widgets.VBox([self.text, row, self.verdict, self.solution])
        self.box.add_class("ippi-check")
        self._ask(seed)

    def _ask(self, seed: int) -> None:
        self.seed, self.question = seed, question(self._kind, seed)
        data = question_data(self.question)
        self.text.value = paragraph(data["text"])
        self.reply.description, self.reply.value, self.verdict.value = data["prompt"], "", ""
        self.solution.value = _solution_html(self.question)

    def _mark(self) -> None:
        right, message = self.question.mark(self.reply.value)
        self.verdict.value = paragraph(message, "font-weight:bold" if right else "")
