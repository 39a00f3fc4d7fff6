"""The browser and the served book, and which tests `make check` leaves to `make test`."""

import re
from functools import cache
from pathlib import Path

import pytest

from tests.book.hosts import CachesForTenMinutes
from tools.serve import serving

collect_ignore = ["other_browsers.py"]  # `make browsers` names it

_UNUSED_FEATURES = (
    # For each new window Chromium would start two more processes: its address bar's, and a spare.
    "InitialWebUI,PreloadTopChromeWebUI,WebUIOmniboxAimPopup,WebUIOmniboxPopup",
    "SpareRendererForSitePerProcess",
    # Playwright turns these off, but Chromium heeds only the last list that it is given.
    "AimEnabled,AvoidCorsURLLoaderRestartOnRedirect,AvoidUnnecessaryBeforeUnloadCheckSync",
    "DestroyProfileOnBrowserClose,HttpsFirstBalancedModeAutoEnable,HttpsUpgrades,LensOverlay",
    "MediaRouter,NetworkTimeServiceQuerying,OptimizationHints,PaintHolding,PreconnectToSearch",
    "SuppressFullscreenFromUnfocusedView,TcpPortRandomizationWin,ThirdPartyStoragePartitioning",
)
# A page lives for seconds, so the last stage of optimising its JavaScript costs more than it saves.
# So does collecting young garbage often.
_JAVASCRIPT = "--js-flags=--wasm-lazy-validation --no-turbofan --min-semi-space-size=32"
_COMMON_OPTIONS = (
    # No test reaches another host. Refusing requests by a route would turn off the cache.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1",
    "--disable-gpu",
    f"--disable-features={','.join(_UNUSED_FEATURES)}",
)
# Optimising Python's WebAssembly pays only where later pages share it: see `book/warm_tab.py`.
_OPTIONS = *_COMMON_OPTIONS, f"{_JAVASCRIPT} --liftoff-only"
_WARM_OPTIONS = *_COMMON_OPTIONS, _JAVASCRIPT, "--process-per-site"


def _reads_the_book(path):
    return path.parent == Path(__file__).with_name("book")


@cache
def _may_have_slow_tests(path):
    asks = r"mark\.slow|[(,]\s*(browser|book)\s*[,)]"
    return _reads_the_book(path) or bool(re.search(asks, path.read_text(encoding="utf-8")))


def pytest_ignore_collect(collection_path, config):
    """Every worker collects for itself, so spare it the files that have no test for it."""
    if collection_path.suffix == ".py" and config.option.markexpr == "slow":
        return not _may_have_slow_tests(collection_path) or None
    if collection_path.suffix == ".py" and config.option.markexpr == "not slow":
        return _reads_the_book(collection_path) or None
    return None


def pytest_itemcollected(item):
    fixtures = {*getattr(item, "fixturenames", ())}
    if _reads_the_book(item.path) or {"browser", "book"} & fixtures:
        item.add_marker(pytest.mark.slow)
    if item.get_closest_marker("slow") and not _may_have_slow_tests(item.path):
        raise pytest.UsageError(f"`make test` would not run {item.nodeid}. Mark it as slow.")
    # In `make test`, one worker runs a whole group, and the groups start before the other tests.
    # This group's worker parses each built page once.
    is_free = not item.get_closest_marker("xdist_group")
    if is_free and item.get_closest_marker("slow") and "browser" not in fixtures:
        item.add_marker(pytest.mark.xdist_group("built-pages"))


@pytest.fixture(scope="session")
def browser():
    from tools.chromium import chromium  # most runs need no Playwright, which is slow to import

    with chromium(*_OPTIONS) as started:
        yield started


@pytest.fixture(scope="session")
def warm_browser(browser):
    from tools.chromium import launched

    with launched(browser.browser_type, *_WARM_OPTIONS) as started:
        yield started


@pytest.fixture(scope="session")
def book():
    """The built book's address. It is under a sub-path, and cached, as on GitHub Pages."""
    with serving(prefix="/course/ippi/", files=CachesForTenMinutes) as address:
        yield address
