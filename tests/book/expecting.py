"""Playwright's `expect`, with the same checks and cheaper waits.

Each time that it finds an element missing or hidden, Playwright describes the whole page for a
report that may never be needed, and for a chapter that takes up to a second. It does not do so when
it is given a list of texts, nor in `wait_for`.
"""

from playwright import sync_api

# Generous, because these are waits and not measurements.
PATIENCE = 90_000
sync_api.expect.set_options(timeout=PATIENCE)


class _Expectation:
    def __init__(self, locator):
        self._locator, self._plain = locator, sync_api.expect(locator)

    def __getattr__(self, name):
        return getattr(self._plain, name)

    def to_have_text(self, text, **options):
        __tracebackhide__ = True
        self._plain.to_have_text(text if isinstance(text, list | tuple) else [text], **options)

    def to_contain_text(self, text, **options):
        __tracebackhide__ = True
        if isinstance(text, list | tuple):
            self._plain.to_contain_text(text, **options)
        else:
            self._plain.to_contain_text([text], **options)
            # A list is content with any one of several elements.
            assert self._locator.count() == 1, f"{self._locator} is not one element"

    def to_be_visible(self, timeout=PATIENCE):
        __tracebackhide__ = True
        self._locator.wait_for(state="visible", timeout=timeout)

    def to_be_attached(self, timeout=PATIENCE):
        __tracebackhide__ = True
        self._locator.wait_for(state="attached", timeout=timeout)


expect = _Expectation


def without_shadow_roots(page):
    """The page, whose `locator` no longer looks at every element for a shadow root at each step."""
    locator = page.locator
    page.locator = lambda css, **options: locator(f":light({css})", **options)
    return page
