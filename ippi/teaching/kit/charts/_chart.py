"""What a chart is: panels of lines, areas, points and labels. Nothing here draws."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import log
from typing import Literal

from ippi.teaching.kit.charts._palette import Colour

Side = Literal["above", "below", "left", "right", "centre"]
Dash = Literal["solid", "dashed", "dotted"]
Point = tuple[float, float]


@dataclass(frozen=True)
class Axis:
    """A scale. Its label carries the unit. Without `ticks`, round numbers are chosen.

    In a lab, an axis grows to hold its marks. Lines and areas may run past one that is
    `open_ended`, as time goes on, and as a cost curve rises without limit.
    """

    label: str
    low: float
    high: float
    ticks: Sequence[tuple[float, str]] | None = None
    log: bool = False
    open_ended: bool = False

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        if self.log:
            return log(value / self.low) / log(self.high / self.low) if value > 0 else -1.0
        return (value - self.low) / (self.high - self.low)

    def value(self, share: float) -> float:
        """The value that lies this far along the axis."""
        if self.log:
            return self.low * float((self.high / self.low) ** share)
        return self.low + (self.high - self.low) * share


@dataclass(frozen=True)
class _Mark:
    """A `spoiler` answers a lab's prediction, so it is hidden until the reader has made one."""

    spoiler: bool = field(default=False, kw_only=True)


@dataclass(frozen=True)
class Line(_Mark):
    """Points joined by straight lines, and cut off at the panel's frame.

    `label` is written on one `side` of the line, where x is `label_at`, or else at its right end.
    In a lab a line's starting position stays as a faint trace, unless the line is a `guide`.
    """

    xs: Sequence[float]
    ys: Sequence[float]
    colour: Colour = "ink"
    label: str = ""
    label_at: float | None = None
    side: Side = "above"
    dash: Dash = "solid"
    width: float = 2.0
    guide: bool = False


@dataclass(frozen=True)
class Area(_Mark):
    """Shaded polygons. Two opacities tell two areas apart even in grey."""

    polygons: Sequence[Sequence[Point]]
    colour: Colour
    opacity: float = 0.25
    outline: bool = False


@dataclass(frozen=True)
class Points(_Mark):
    """Markers. `label` is written beside the first."""

    xs: Sequence[float]
    ys: Sequence[float]
    colour: Colour = "ink"
    label: str = ""
    side: Side = "above"
    shape: Literal["dot", "ring", "square", "diamond"] = "dot"
    radius: float = 4.5


@dataclass(frozen=True)
class Label(_Mark):
    """Text beside a point. It gives way to earlier labels and, unless centred, to marks.

    A phone has room for about 40 letters across a panel. A `subscript` follows the text.
    """

    x: float
    y: float
    text: str
    colour: Colour = "ink"
    side: Side = "above"
    subscript: str = ""


Mark = Line | Area | Points | Label


def spoilers(*marks: Mark) -> list[Mark]:
    """These marks, each made a spoiler."""
    return [replace(mark, spoiler=True) for mark in marks]


@dataclass(frozen=True)
class Panel:
    """One pair of axes. `height` is that of the frame, in CSS pixels."""

    x: Axis
    y: Axis
    marks: Sequence[Mark]
    title: str = ""
    height: int = 220

    def shows(self, x: float, y: float) -> bool:
        """Whether a point is within the frame."""
        return all(-1e-9 <= share <= 1 + 1e-9 for share in (self.x.share(x), self.y.share(y)))


@dataclass(frozen=True)
class Chart:
    """Panels two abreast where there is room, or `stacked` one above another.

    The last of an odd number has a row to itself. The caption states the chart's one point.
    The alt text says what can be seen in it.
    """

    panels: Sequence[Panel]
    caption: str
    alt: str
    stacked: bool = False
