import pytest

from tests.book.reader import Reader
from tests.book.warm_tab import open_warm_tab


@pytest.fixture
def new_reader(browser, book):
    readers = []

    def start(**settings):
        readers.append(Reader(browser, book, **settings))
        return readers[-1]

    yield start
    for reader in readers:
        reader.context.close()


@pytest.fixture
def newcomer(new_reader):
    """As `reader`, in a new window with an empty cache. A test may change that window at will."""
    started = new_reader()
    yield started
    assert started.faults == []


@pytest.fixture(scope="session")
def open_window(warm_browser, book):
    started = Reader(warm_browser, book)
    open_warm_tab(started)
    yield started
    started.context.close()


@pytest.fixture
def reader(open_window):
    """A reader who must meet no console error, and ask no other host for anything.

    The tests share this window and its cache, so one that adds a route or a script must remove it.
    """
    open_window.start_again()
    yield open_window
    faults = open_window.faults.copy()
    open_window.leave()
    assert faults == []
