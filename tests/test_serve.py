"""The server of `make book` never shares a port with another."""

import socket
import sys
from urllib.parse import urlsplit
from urllib.request import ProxyHandler, build_opener

import pytest

from tools.serve import serving


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "index.html").write_text("the book")
    return tmp_path


def test_it_leaves_a_port_that_is_in_use_and_takes_it_once_it_is_free(folder):
    with socket.create_server(("127.0.0.1", 0)) as other:
        port = other.getsockname()[1]
        with serving(folder, port) as address:
            assert urlsplit(address).port != port
            assert build_opener(ProxyHandler({})).open(address).read() == b"the book"
    with serving(folder, port) as address:
        assert urlsplit(address).port == port


def test_it_leaves_a_port_that_answers_even_where_the_system_would_share_it(folder, monkeypatch):
    monkeypatch.setattr("socketserver.TCPServer.allow_reuse_port", True)
    monkeypatch.setattr("http.server.HTTPServer.allow_reuse_port", True)
    with socket.create_server(("127.0.0.1", 0), reuse_port=True) as other:
        port = other.getsockname()[1]
        with serving(folder, port) as address:
            assert urlsplit(address).port != port


@pytest.mark.parametrize(("platform", "reuses"), [("win32", False), ("linux", True)])
def test_it_asks_to_reuse_an_address_only_where_that_is_safe(folder, monkeypatch, platform, reuses):
    options = []
    monkeypatch.setattr(socket.socket, "setsockopt", lambda _, *given: options.append(given[1]))
    monkeypatch.setattr(sys, "platform", platform)
    with serving(folder):
        assert (socket.SO_REUSEADDR in options) == reuses
