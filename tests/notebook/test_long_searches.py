"""Chapter 24 quotes two searches that are too long for a reader's browser to run."""

import pytest

import ippi
from ippi.extensions import workshop
from ippi.teaching.plants import lamps
from tests.extensions.test_workshop import plant_of
from tests.notebook.test_chapter_style import ROOT, prose

pytestmark = pytest.mark.slow

CHAPTER = prose(ROOT / "chapters" / "24-uncertain-workshop.ipynb")
LONG = {"fill_rate": 0.99, "duration": 2000}
PAPER = ippi.solve(lamps())


def searched(sigma):
    """The best policy found, and the share that the paper's plan costs more, with its margin."""
    plant = plant_of(sd=sigma)
    best = workshop.solve(plant, **LONG)
    papers = workshop.solve(plant, lot_size=PAPER.lot_size, multiples=PAPER.multiples, **LONG)
    extra = workshop.compare(papers, best, best.implied_shortage_cost).cost
    return best, extra.value / best.cost.value, (extra.high - extra.value) / best.cost.value


def test_the_books_workshop():
    best, extra, margin = searched(100)
    assert best.multiples == PAPER.multiples and extra > margin
    assert f"a lot of {best.lot_size:.0f} with the same multiples" in CHAPTER
    assert f"the paper's lot costs {extra:.2%} ± {margin:.2%} more" in CHAPTER


def test_three_times_the_spread():
    best, extra, _ = searched(300)
    lot = round(best.lot_size, -1)
    assert f"a lot of about {lot:.0f}, and the multiples {best.multiples}" in CHAPTER
    assert f"still loses only about {extra:.0%}." in CHAPTER
