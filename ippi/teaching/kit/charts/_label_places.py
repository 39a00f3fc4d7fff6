"""Find each label a place near its point, clear of other labels and, if it can be, of marks.

Lengths are CSS pixels from the frame's lower left corner.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ippi.teaching.kit.charts._chart import Label, Line, Panel, Points, Side

_LETTER, _LINE, _GAP = 6.4, 14, 7
_HALF_INK = 5.5  # how far letters reach above and below their middle
_SHARE_BEFORE = {"start": 0, "middle": 0.5, "end": 1}
_RIGHT, _LEFT = ("start", _GAP), ("end", -_GAP)
_OVER = ("middle", 0), ("start", 2), ("end", -2)
_ACROSS = {"right": (_RIGHT, _LEFT), "left": (_LEFT, _RIGHT)}
_RISE = {"above": _LINE - 2, "below": 2 - _LINE}


class Place(NamedTuple):
    """Which end of a label is pinned, and how far from its point. `dy` is upwards."""

    anchor: str
    dx: float
    dy: float


class _Box(NamedTuple):
    left: float
    right: float
    middle: float

    def meets(self, other: "_Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and abs(self.middle - other.middle) < _LINE - 1


def places(panel: Panel, labels: Sequence[Label], width: float) -> list[Place]:
    """A place for each label in a frame of this width. Earlier labels choose first."""
    frame = _Frame(panel, width)
    return [frame.take(label) for label in labels]


class _Frame:
    """A panel at one width, and the room that its labels have taken so far."""

    def __init__(self, panel: Panel, width: float) -> None:
        self._panel, self._width = panel, width
        self._taken: list[_Box] = []
        self._lines = [
            (mark.xs, mark.ys) if mark.xs[0] <= mark.xs[-1] else (mark.xs[::-1], mark.ys[::-1])
            for mark in panel.marks
            if isinstance(mark, Line) and mark.xs
        ]
        self._markers = [mark for mark in panel.marks if isinstance(mark, Points)]

    def take(self, label: Label) -> Place:
        """The nearest clear place, or else one that at least covers no other label."""
        x = self._panel.x.share(label.x) * self._width
        y = self._panel.y.share(label.y) * self._panel.height
        length = len(label.text + label.subscript) * _LETTER

        def box(place: Place) -> _Box:
            left = x + place.dx - length * _SHARE_BEFORE[place.anchor]
            return _Box(left, left + length, y + place.dy)

        chosen = None
        for place in _nearby(label.side):
            if self._is_clear(box(place)):
                chosen = chosen or place  # a marker under a label is better than a line through it
                if not self._covers_a_marker(box(place)):
                    chosen = place
                    break
        if chosen is None:
            ways = [Place(*way, 0) for way in _ACROSS.get(label.side, _OVER)]
            pushed_in = Place("start", max(-x, min(0, self._width - length - x)), 0)
            way = next((way for way in ways if self._fits_across(box(way))), pushed_in)
            tries = [way._replace(dy=dy) for dy in _heights(label.side)]
            inside = [place for place in tries if self._fits_upright(box(place))]
            chosen = next((p for p in inside if self._is_free(box(p))), (inside or tries)[0])
        self._taken.append(box(chosen))
        return chosen

    def _fits_across(self, box: _Box) -> bool:
        return box.left >= 0 and box.right <= self._width + 8

    def _fits_upright(self, box: _Box) -> bool:
        return _LINE / 2 <= box.middle <= self._panel.height + 6 - _LINE / 2

    def _is_free(self, box: _Box) -> bool:
        return not any(map(box.meets, self._taken))

    def _is_clear(self, box: _Box) -> bool:
        if not (self._fits_across(box) and self._fits_upright(box) and self._is_free(box)):
            return False
        left, right, low, high = self._ink(box)
        spans = (_heights_between(*line, left, right) for line in self._lines)
        return not any(span and min(span) < high and max(span) > low for span in spans)

    def _covers_a_marker(self, box: _Box) -> bool:
        for mark in self._markers:
            left, right, low, high = self._ink(box, mark.radius - 1)
            points = zip(mark.xs, mark.ys, strict=True)
            if any(left < x < right and low < y < high for x, y in points):
                return True
        return False

    def _ink(self, box: _Box, margin: float = 0) -> tuple[float, float, float, float]:
        """The left, right, bottom and top of a label's letters, in the units of the axes."""
        x, y, reach = self._panel.x, self._panel.y, _HALF_INK + margin
        return (
            x.value((box.left - margin) / self._width),
            x.value((box.right + margin) / self._width),
            y.value((box.middle - reach) / self._panel.height),
            y.value((box.middle + reach) / self._panel.height),
        )


def _nearby(side: Side) -> Iterator[Place]:
    """The places that still read as beside the point, the wanted one first."""
    if side in _ACROSS:
        for way in _ACROSS[side]:
            yield from (Place(*way, dy) for dy in (0, 7, -7, 12, -12))
        yield from (Place(*way, dy) for dy in _RISE.values() for way in _OVER)
    elif side in _RISE:
        rise = _RISE[side]
        for heights in ((rise, 1.5 * rise), (2.25 * rise,), (-rise, -1.5 * rise)):
            yield from (Place(*way, dy) for way in _OVER for dy in heights)


def _heights(side: Side) -> list[float]:
    """How far up or down a label may be pushed by other labels, the least first."""
    step = -_LINE / 2 if side == "below" else _LINE / 2
    return [_RISE.get(side, 0) + step * n for n in (0, 1, 2, -1, -2, -3, -4, 3, 4, -5, 5, -6, 6)]


def _heights_between(
    xs: Sequence[float], ys: Sequence[float], left: float, right: float
) -> list[float]:
    """The heights of a line's corners from left to right, and where it enters and leaves.

    The line must not double back.
    """
    first, last = bisect_left(xs, left), bisect_right(xs, right)
    heights = list(ys[first:last])
    for i, x in ((first, left), (last, right)):
        if 0 < i < len(xs) and xs[i - 1] < xs[i]:
            heights.append(ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1]))
    return heights
