"""The quicker axe that the other tests use must judge as axe itself does."""

from axe_playwright_python.base import AXE_SCRIPT

from tests.book.accessibility import OURS, load_axe

# Each rule's verdict on each element, with its figures, such as a ratio of contrast.
VERDICTS = """async (ours) => {
    const { passes, violations, incomplete } = await axe.run(ours, { preload: false });
    const figures = (node) => [node.html, ...[...node.any, ...node.all].map((check) => check.data)];
    const judged = (rule) => [rule.id, JSON.stringify(rule.nodes.map(figures))];
    return [passes, violations, incomplete].map((rules) => Object.fromEntries(rules.map(judged)));
}"""


def test_it_gives_the_same_verdicts_and_ratios_of_contrast(reader):
    page = reader.page
    page.emulate_media(color_scheme="dark")
    page.goto(f"{reader.book}labs/eoq.html")
    reader.live().locator(".ippi-skip").click()
    page.add_style_tag(content="output b { color: rgb(90 90 90 / 60%) !important }")
    load_axe(page)
    passes, violations, _ = quick = page.evaluate(VERDICTS, OURS)
    assert "contrastRatio" in passes["color-contrast"] and list(violations) == ["color-contrast"]
    page.evaluate(f"delete window.axe; {AXE_SCRIPT}")
    assert page.evaluate(VERDICTS, OURS) == quick
