"""Proof that a stale number, or a broken callback, cannot get past nbval."""

import subprocess
import sys
from copy import deepcopy
from pathlib import Path
from xml.etree import ElementTree

import nbformat

ROOT = Path(__file__).parents[2]


def make_stale(notebook, stored, stale):
    """Change a stored output, and give the name of its cell's test."""
    for number, cell in enumerate(c for c in notebook.cells if c.cell_type == "code"):
        for output in cell.outputs:
            holder, key = (output, "text") if "text" in output else (output.data, "text/plain")
            if stored in holder[key]:
                holder[key] = holder[key].replace(stored, stale, 1)
                return f"Cell {number}"
    raise AssertionError(f"No output has {stored!r}.")


def make_prose_stale(notebook):
    place, cell = next(pair for pair in enumerate(notebook.cells) if "{eval}" in pair[1].source)
    cell.metadata.user_expressions[0].result.data["text/plain"] += "0"
    return f"Prose {place}"


def add_lab_with_broken_callback(notebook):
    code = [cell for cell in notebook.cells if cell.cell_type == "code"]
    lab = deepcopy(next(cell for cell in code if cell.source.startswith("lab(")))
    lab.id = "broken"
    lab.source = f"ippi.notebook._widget_parts.Results.show = lambda *_: 1 / 0\n{lab.source}"
    notebook.cells.append(lab)
    return f"Cell {len(code)}"


def test_each_fault_fails_its_own_cell_and_no_other(tmp_path):
    notebook = nbformat.read(ROOT / "chapters" / "07-worked-example.ipynb", as_version=4)
    callback = add_lab_with_broken_callback(notebook)
    key_figure = make_stale(notebook, "Total it reports: $112,919.59", "Total it reports: $1")
    printed = make_stale(notebook, "112,919.59", "112,919.58")
    prose = make_prose_stale(notebook)
    nbformat.write(notebook, tmp_path / "copy.ipynb")

    command = [sys.executable, "-m", "pytest", "--nbval", "-c", ROOT / "pyproject.toml"]
    done = subprocess.run([*command, "--junitxml=report.xml", "copy.ipynb"], cwd=tmp_path)
    cases = ElementTree.parse(tmp_path / "report.xml").iterfind(".//testcase[failure]")
    failed = {case.get("name"): case.findtext("failure") for case in cases}
    assert done.returncode == 1
    assert sorted(failed) == sorted([callback, printed, key_figure, prose])
    assert "ZeroDivisionError" in failed[callback]
