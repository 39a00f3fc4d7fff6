"""Find Chromium and start it, for the tests, the benchmark and the PDF."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, BrowserType, sync_playwright

_NAMES = (
    "chromium-headless-shell",  # the same engine without a window's parts, and so a little faster
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
)
_HOW = "Install Chromium or Chrome and put it on PATH, or set IPPI_CHROMIUM to its full path."


@contextmanager
def chromium(*options: str) -> Iterator[Browser]:
    """Start Playwright, and with it the browser."""
    with sync_playwright() as playwright, launched(playwright.chromium, *options) as browser:
        yield browser


def launched(kind: BrowserType, *options: str) -> Browser:
    """The browser that IPPI_CHROMIUM names, or one on PATH, or else Playwright's own."""
    path = _found() or _playwrights_own(kind.executable_path)
    return kind.launch(executable_path=path, args=["--disable-quic", *options])


def _found() -> str | None:
    if setting := os.environ.get("IPPI_CHROMIUM"):
        if path := shutil.which(setting):
            return path
        raise RuntimeError(f"IPPI_CHROMIUM is {setting!r}, which is not a program. {_HOW}")
    return next(filter(None, map(shutil.which, _NAMES)), None)


def _playwrights_own(path: str) -> str:
    if not Path(path).exists():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)
    if not Path(path).exists():
        raise RuntimeError(f"No browser was found, and none could be downloaded. {_HOW}")
    return path
