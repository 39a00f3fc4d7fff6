from itertools import pairwise

import pytest

import ippi
from ippi import Material, Problem
from ippi.teaching import figures, plants
from ippi.teaching.kit import phase_times, staircase_pieces
from ippi.teaching.kit.charts import (
    FRAME_WIDTHS,
    PALETTE,
    Axis,
    Label,
    Line,
    Panel,
    Points,
    laid_out,
)
from ippi.teaching.kit.charts._ticks import ticks
from ippi.teaching.labs import build_lab, lab_entries

UNIT = Axis("", 0, 1)


def polygon_area(points):
    pairs = zip(points, [*points[1:], points[0]], strict=True)
    return abs(sum(x0 * y1 - x1 * y0 for (x0, y0), (x1, y1) in pairs)) / 2


def luminance(colour):
    shares = [int(colour[i : i + 2], 16) / 255 for i in (1, 3, 5)]
    linear = [s / 12.92 if s <= 0.04045 else ((s + 0.055) / 1.055) ** 2.4 for s in shares]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize("name", PALETTE)
def test_every_colour_can_be_read_as_text_on_its_page(name):
    for colour, page in zip(PALETTE[name], ("#ffffff", "#14181e"), strict=True):
        darker, lighter = sorted(map(luminance, (colour, page)))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5  # WCAG 2, level AA


@pytest.mark.parametrize("multiple", [1, 2, 5])
def test_the_staircases_pieces_fill_its_area(multiple):
    plan = ippi.evaluate(plants.lamps(), 300, [multiple, 1, 1])
    pieces = [shape for area in staircase_pieces(plan, 0) for shape in area.polygons]
    run, wait = 300 / 4000, 0.98 * 300 / 1000 - 300 / 4000
    area = 0.5 * 300 * (multiple**2 * run + multiple * (multiple - 1) * wait) / 2  # the paper's A.6
    assert sum(map(polygon_area, pieces)) == pytest.approx(area)


def test_the_phases_are_the_papers():
    plan = ippi.evaluate(plants.lamps(backorders=True), 400, [1, 1, 1], 73)
    run = 400 / 4000
    assert phase_times(plan) == pytest.approx([0, 73 / 2920, run, run + 0.219, run + 0.292])


def test_a_chart_of_many_materials_shows_those_that_matter_and_says_so():
    chart = figures.plans.stock_curves(ippi.solve(plants.rover()))
    assert [panel.y.label.split(" (")[0] for panel in chart.panels[1:]] == [
        "wheel",
        "motor",
        "servo",
    ]
    assert "Of 57 materials, these 3" in chart.caption


def test_a_chart_does_not_follow_a_multiple_in_the_millions():
    plan = ippi.solve(Problem(plants.lamps().product, [Material("washer", 1, 300, 1e-13)]))
    assert plan.multiples[0] > 1e6
    lines = [line for p in laid_out(figures.plans.stock_curves(plan).panels) for line in p["lines"]]
    assert max(len(line["xs"]) for line in lines) < 100


def test_labels_keep_apart_and_inside_the_frame():
    marks = [Label(1, 0.5, "first", side="right"), Label(1, 0.5, "second", side="right")]
    marks += [Label(2, 0.5, "outside"), Line([0, 1], [0, 2], label="on the line", label_at=0.25)]
    first, second, on_line = laid_out([Panel(UNIT, UNIT, marks)])[0]["labels"]
    assert first["narrow"]["anchor"] == "end"
    assert abs(first["narrow"]["dy"] - second["narrow"]["dy"]) >= 12
    assert (on_line["x"], on_line["y"]) == (0.25, 0.5)


def labels_on_lines(panel, size, width):
    """Which labels a line runs through, found by stepping along every line pixel by pixel."""
    x, y = (Axis("", panel[a]["low"], panel[a]["high"], log=panel[a]["log"]) for a in "xy")

    def pixels(at_x, at_y):
        return x.share(at_x) * width, y.share(at_y) * panel["height"]

    ink = []
    for line in panel["lines"]:
        for (x0, y0), (x1, y1) in pairwise(map(pixels, line["xs"], line["ys"])):
            steps = 1 + int(abs(x1 - x0) + abs(y1 - y0))
            ink += [(x0 + (x1 - x0) * i / steps, y0 + (y1 - y0) * i / steps) for i in range(steps)]
    crossed = []
    for label in panel["labels"]:
        (left, middle), place = pixels(label["x"], label["y"]), label[size]
        length = 6 * len(label["text"])
        left += place["dx"] - length * {"start": 0, "middle": 0.5, "end": 1}[place["anchor"]]
        if any(left < u < left + length and abs(v - middle - place["dy"]) < 5 for u, v in ink):
            crossed.append(label["text"])
    return crossed


@pytest.mark.parametrize("side", ["above", "below", "left", "right"])
@pytest.mark.parametrize("xs", [[0.45, 0.55], [0.55, 0.45], [0.5, 0.5], [0, 1]])
@pytest.mark.parametrize("ys", [[0, 1], [0.5, 0.5]])
def test_a_label_steps_off_the_line_through_its_point(side, xs, ys):
    marks = [Line(xs, ys), Label(0.5, 0.5, "a label", side=side)]
    assert labels_on_lines(laid_out([Panel(UNIT, UNIT, marks)])[0], "narrow", 250) == []


def rise_of_a_label(*marks):
    panel = Panel(UNIT, UNIT, [*marks, Label(0.5, 0.5, "a label")], height=100)
    return laid_out([panel])[0]["labels"][0]["narrow"]["dy"]


def test_a_label_steps_off_markers_if_there_is_room_but_not_onto_a_line():
    def row_of_markers(rise):
        return Points([k / 50 for k in range(51)], [0.5 + rise / 100] * 51)

    usual = rise_of_a_label()
    assert rise_of_a_label(Points([0.5], [0.5])) == usual  # its own marker
    assert abs(rise_of_a_label(row_of_markers(usual)) - usual) >= 4.5 + 5  # radius, half a letter
    everywhere = [row_of_markers(rise) for rise in range(-40, 41, 5)]
    line = Line([0, 1], [0.5 + usual / 100] * 2)
    assert rise_of_a_label(*everywhere) == usual
    assert rise_of_a_label(*everywhere, line) == rise_of_a_label(line) != usual


def test_only_a_centred_label_stays_on_a_line():
    marks = [Line([0, 1], [0, 1]), Label(0.5, 0.5, "centred", side="centre")]
    assert labels_on_lines(laid_out([Panel(UNIT, UNIT, marks)])[0], "narrow", 250) == ["centred"]


@pytest.mark.parametrize("name", lab_entries())
@pytest.mark.parametrize(("size", "width"), FRAME_WIDTHS.items())
def test_no_line_runs_through_a_label_as_a_lab_starts(name, size, width):
    panels = build_lab(name).state()["panels"]
    assert [text for panel in panels for text in labels_on_lines(panel, size, width)] == []


@pytest.mark.parametrize(
    ("axis", "texts"),
    [
        (Axis("", -0.21, 0.31), ["−0.2", "0", "0.2"]),
        (Axis("", 0, 4.2e6), ["0", "1M", "2M", "3M", "4M"]),
        (Axis("", 0.8, 120, log=True), ["1", "3", "10", "30", "100"]),
    ],
)
def test_ticks_are_round(axis, texts):
    assert [text for _, text in ticks(axis, 5)] == texts


def test_a_given_tick_beyond_the_axis_is_left_out():
    given = [(28, "28"), (40, "40"), (56, "56"), (160, "160"), (224, "224")]
    assert ticks(Axis("", 40, 160, given, log=True), 5) == given[1:4]


def test_the_figure_of_lamps_and_brass_in_older_downloads():
    apart = ippi.Costs(setup=600, holding=270, ordering=800, material_holding=120)
    together = ippi.Costs(setup=400, holding=510, ordering=800)
    chart = figures.dynamic.apart_and_together(apart, together)
    titles = [panel.title for panel in chart.panels]
    assert titles == ["Planned apart: $1,790", "Planned together: $1,710"]
