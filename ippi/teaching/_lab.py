"""What a lab is: controls, and a function from their values to charts and key figures."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from importlib import import_module
from urllib.parse import urlencode

from ippi import InputError, Problem
from ippi._checks import quoted
from ippi._problem import checked_problem
from ippi._tables import Table, printable
from ippi.teaching._chart import Line, Panel, Points
from ippi.teaching._controls import Choice, Control, Slider, as_typed
from ippi.teaching._layout import Json, laid_out, trace
from ippi.teaching._words import in_words

# Each lab is the module of that name in `_labs`, and lives on this page. Links hold both names.
LAB_PAGES = {
    "eoq": "01-eoq",
    "epq": "02-epq",
    "backorders": "03-backorders",
    "staircase": "04-staircase",
    "planner": "05-no-shortage",
    "planner_backorders": "06-with-backorders",
    "procedure": "07-worked-example",
    "sensitivity": "08-sensitivity",
    "audit": "09-audit",
    "scallops": "10-exact-optimum",
}


@dataclass(frozen=True)
class View:
    """What a lab shows for one setting of its controls."""

    panels: Sequence[Panel]
    figures: Mapping[str, str]
    note: str = ""
    tables: Sequence[Table] = ()


@dataclass(frozen=True)
class Lab:
    """A lab on one plant.

    `view` takes each control's value by its key, and raises InputError if they make no sense.
    `alt` says what the panels show.
    """

    title: str
    alt: str
    controls: Sequence[Control]
    view: Callable[..., View]
    stacked: bool = False
    _starts: dict[tuple[object, ...], View] = field(default_factory=dict, repr=False, compare=False)

    def state(self, settings: Mapping[str, object] | None = None) -> Json:
        """All that a renderer shows. A setting is a number or typed text, or else its start."""
        positions: dict[str, int] = {}
        try:
            values = self._read(settings or {}, positions)
            view, start = self.view(**values), self._start(values)
        except InputError as error:
            nothing = {"panels": [], "figures": [], "note": "", "tables": ""}
            return {**nothing, "positions": positions, "explanation": in_words(error)}
        pairs = list(zip(view.panels, start.panels, strict=True))
        held = [replace(now, x=first.x, y=first.y) for now, first in pairs]
        panels = laid_out(held)
        for data, (now, first) in zip(panels, pairs, strict=True):
            data["traces"] = [
                trace(mark)
                for mark in first.marks
                if isinstance(mark, Line) and not mark.guide and mark not in now.marks
            ]
        return {
            "panels": panels,
            "figures": [[printable(k), printable(v)] for k, v in view.figures.items()],
            "note": " ".join([view.note, *_markers_out_of_sight(held)]).strip(),
            "tables": "".join(table.html() for table in view.tables),
            "positions": positions,
            "explanation": "",
        }

    def data(self) -> Json:
        """The parts that do not change as the controls move."""
        controls = [control.data() for control in self.controls]
        return {"title": self.title, "alt": self.alt, "stacked": self.stacked, "controls": controls}

    def _read(self, settings: Mapping[str, object], positions: dict[str, int]) -> dict[str, object]:
        """Every control's value. Each good slider's stop goes in `positions`, even on an error."""
        keys = [control.key for control in self.controls]
        errors = [
            f"This lab has no setting {quoted(key)}. It has {', '.join(map(repr, keys))}."
            for key in settings
            if key not in keys
        ]
        values: dict[str, object] = {}
        for control in self.controls:
            try:
                value = values[control.key] = control.read(settings.get(control.key, control.start))
            except InputError as error:
                errors.append(str(error))
            else:
                if isinstance(control, Slider) and not isinstance(value, str):
                    positions[control.key] = control.position(value)
        if errors:
            raise InputError(" ".join(errors))
        return values

    def _start(self, values: Mapping[str, object]) -> View:
        """The view with the sliders at their starts. It fixes the axes until a menu changes."""
        start = {c.key: values[c.key] if isinstance(c, Choice) else c.start for c in self.controls}
        key = tuple(start.values())
        if key not in self._starts:
            self._starts[key] = self.view(**start)
        return self._starts[key]


def _markers_out_of_sight(panels: Sequence[Panel]) -> Iterator[str]:
    """The axes hold still, so a marker can leave them. The reader must be told."""
    for panel in panels:
        for mark in panel.marks:
            if isinstance(mark, Points) and mark.label and not panel.shows(mark.xs[0], mark.ys[0]):
                yield f"The marker “{mark.label}” is beyond the edge of its chart."


def build_lab(name: str, problem: Problem | None = None) -> Lab:
    """The lab of this name, on the given plant or on the book's."""
    if name not in LAB_PAGES:
        raise InputError(f"There is no lab {quoted(name)}. Choose from {', '.join(LAB_PAGES)}.")
    module = import_module(f"ippi.teaching._labs.{name}")
    lab: Lab = module.build(module.PLANT if problem is None else checked_problem(problem))
    return lab


def lab_link(name: str, settings: Mapping[str, object]) -> str:
    """Where these settings open in the online book, from the book's own address."""
    query = urlencode({f"{name}.{key}": as_typed(value) for key, value in settings.items()})
    return f"chapters/{LAB_PAGES[name]}.html?{query}#lab-{name}"
