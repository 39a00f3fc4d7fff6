"""A tab that spares the other pages of its window the compiling of their scripts and styles.

Chromium shares what it has compiled between the pages of one process, for as long as one of them
holds it. That includes Python's WebAssembly, with all that has been optimised in it so far.
"""

import re

from tests.book.accessibility import load_axe
from tools.serve import BOOK

_HOLD = """async ([python, drawing, sheets]) => {
    const wasm = (await fetch(python)).body.pipeThrough(new DecompressionStream("gzip"));
    const headers = { "Content-Type": "application/wasm" };
    window.python = await WebAssembly.compileStreaming(new Response(wasm, { headers }));
    const load = (tag, properties) => new Promise((onload, onerror) => document.head.append(
        Object.assign(document.createElement(tag), properties, { onload, onerror })));
    await load("script", { src: drawing });
    await Promise.all(sheets.map((href) => load("link", { rel: "stylesheet", href })));
    await Promise.all([...document.fonts].map((font) => font.load()));
}"""


def open_warm_tab(reader):
    assets = BOOK / "_static" / "ippi"
    (python,), (drawing,) = assets.glob("python.*.bin"), assets.glob("drawing.*.js")
    chapter = (BOOK / "chapters" / "01-eoq.html").read_text(encoding="utf-8")
    sheets = [f"..{each}" for each in re.findall(r'"\.\./_static(/[^"]*\.css[^"]*)"', chapter)]
    tab = reader.context.new_page()
    reader.lasting.append(tab)
    tab.goto(f"{reader.book}_static/ippi/notices.txt")
    tab.evaluate(_HOLD, [python.name, drawing.name, sheets])
    load_axe(tab)
