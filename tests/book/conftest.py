import pytest

from tests.book.reader import Reader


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
def reader(new_reader):
    """A reader who must meet no console error, and ask no other host for anything."""
    started = new_reader()
    yield started
    assert started.faults == []


@pytest.fixture(scope="session")
def open_window(browser, book):
    started = Reader(browser, book)
    yield started
    started.context.close()


@pytest.fixture
def returning_reader(open_window):
    """As `reader`, in a window that is already open and has the book's scripts in its cache."""
    open_window.start_again()
    yield open_window
    assert open_window.faults == []
