"""A pytest plugin that checks the stored result of each {eval}, which nbval does not look at.

JupyterLab shows those results until a chapter is run. Each is asked for again in nbval's own
kernel, between the cells that it stands between, so that no chapter has to be run twice.
"""

import pytest

from tools.refresh import expressions_in

_PATIENCE = 120  # seconds


class Prose(pytest.Item):
    def __init__(self, *, cell, **options):
        super().__init__(**options)
        self.cell = cell

    def runtest(self):
        asked = {expression: expression for expression in expressions_in(self.cell.source)}
        client = self.parent.kernel.kc
        reply = client.execute(
            "", silent=True, user_expressions=asked, reply=True, timeout=_PATIENCE
        )
        now = [(e, _text(reply["content"]["user_expressions"][e])) for e in asked]
        stored = self.cell.metadata.get("user_expressions", ())
        assert [(each["expression"], _text(each["result"])) for each in stored] == now

    def reportinfo(self):
        return self.path, 0, f"{self.path.name}::{self.name}"


def _text(result):
    assert result["status"] == "ok", result
    return result["data"]["text/plain"]


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report(collector):
    report = yield
    if report.passed and collector.path.suffix == ".ipynb":
        report.result = list(_with_prose(collector, iter(report.result)))
    return report


def _with_prose(notebook, code_cells):
    for place, cell in enumerate(notebook.nb.cells):
        if cell.cell_type == "code":
            yield next(code_cells)
        elif expressions_in(cell.source) or "user_expressions" in cell.metadata:
            yield Prose.from_parent(notebook, name=f"Prose {place}", cell=cell)
