"""What axe finds wrong with the book's own elements."""

from axe_playwright_python.base import AXE_SCRIPT

OURS = ".ippi-own-plant, .ippi-homework, .ippi-exam, .ippi-game, "
OURS += ".ippi-lab, .ippi-check, .ippi-cell, .ippi-figure, .ippi-table, .ippi-download, .ippi-work"

# Text that is still fading in has less contrast than it will have.
# With `preload`, axe fetches the theme's stylesheets again for itself, from the wrong address.
# axe judges only `ours`, but first measures every element of the page, and three in four of those
# are pieces of the prose's formulas and code. It is shown the boxes of these, and not the insides.
_RUN_AXE = """async (ours) => {
    const ending = document.getAnimations().filter((a) => a.effect.getTiming().iterations === 1);
    await Promise.allSettled(ending.map((animation) => animation.finished));
    const boxes = new Set([...document.querySelectorAll(".math, .highlight > pre")]
        .filter((box) => !box.closest(ours)));
    const hide = { value: [], configurable: true };
    for (const box of boxes) Object.defineProperty(box, "childNodes", hide);
    document.createTreeWalker = (root, kinds) => Document.prototype.createTreeWalker.call(
        document, root, kinds,
        (node) => boxes.has(node.parentNode) ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT);
    const { violations } = await axe.run(ours, { preload: false, resultTypes: ["violations"] });
    delete document.createTreeWalker;
    for (const box of boxes) delete box.childNodes;
    return violations.map((fault) => [fault.id, fault.nodes[0].html.slice(0, 200)]);
}"""
# axe spends most of its time on colours. It reads the same few again for every element, and keeps
# each one's fields in weak maps. This map gives the same answers, and is much faster.
_QUICK_MAP = """class {
    #key = Symbol();
    has(owner) { return owner?.[this.#key]?.owner === owner && owner !== undefined; }
    get(owner) { return this.has(owner) ? owner[this.#key].value : undefined; }
    set(owner, value) { owner[this.#key] = { owner, value }; return this; }
    add(owner) { return this.set(owner); }
}"""
_READ_EACH_COLOUR_ONCE = """{
    const { Color } = axe.commons.color;
    const [parse, known] = [Color.prototype.parseString, new Map()];
    Color.prototype.parseString = function (text) {
        if (!known.has(text)) known.set(text, parse.call(new Color(), text));
        const { r, g, b, alpha } = known.get(text);
        return Object.assign(this, { r, g, b, alpha });
    };
}"""
_AXE = (
    f"((WeakMap, WeakSet = WeakMap) => {{ {AXE_SCRIPT}\n}})({_QUICK_MAP});{_READ_EACH_COLOUR_ONCE}"
)


def load_axe(page):
    if page.evaluate("!window.axe"):
        page.add_script_tag(content=_AXE)


def accessibility_faults(page):
    if not page.locator(OURS).count():
        return []
    load_axe(page)
    return page.evaluate(_RUN_AXE, OURS)
