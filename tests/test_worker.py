"""The Python side of the scratch cell, run here in place of the browser."""

import json
from dataclasses import asdict

import pytest

from ippi.teaching import plants
from web import browser as worker


def in_worker(code):
    arguments = {"code": code, "problem": asdict(plants.lamps())}
    return json.loads(worker.answer(json.dumps({"method": "run", "arguments": arguments})))


@pytest.mark.parametrize(
    ("code", "words"),
    [("1 +", "SyntaxError"), ("plnt", "NameError"), ("raise SystemExit(3)", "SystemExit: 3")],
)
def test_errors_are_readable(code, words):
    error = in_worker(code)["error"]
    assert words in error and "browser.py" not in error


def test_endless_printing_is_cut_short():
    printed = in_worker("for i in range(10**5): print(i)")["printed"]
    assert len(printed) < 51_000 and printed.endswith("(The rest is left out.)\n")
